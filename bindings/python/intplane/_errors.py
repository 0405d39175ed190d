"""The exceptions."""


class Error(Exception):
    """The base of intplane's exceptions."""


class InputError(Error, ValueError):
    """Input with no meaning, such as NaN, a third variable or a damaged buffer."""


class TooLargeError(InputError):
    """Input that passes a stated limit."""


class ForkError(Error, RuntimeError):
    """This process was forked after its parent loaded the library."""


class FileError(Error, OSError):
    """A cache or a dump could not be opened or written."""
