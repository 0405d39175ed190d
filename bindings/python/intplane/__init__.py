"""The exact optimum of a polynomial over the integer points of a region in the plane.

>>> result = minimize("x^2 + y^2 - 3x - 5y", ["0 <= x <= 9", "x + y <= 2"])
>>> result.status, result.value
(<Status.OPTIMAL: 'optimal'>, -6)

Importing this package does not load the native library; the first solve does.
"""

from . import scip as scip
from ._errors import Error, FileError, ForkError, InputError, TooLargeError
from ._handle import Options, Progress
from ._model import Model
from ._oneshot import maximize, minimize, solve, solve_many
from ._problem import Problem
from ._result import Candidate, Result, Status
from ._solver import Solver

__version__ = "0.1.0"

__all__ = [
    "Candidate",
    "Error",
    "FileError",
    "ForkError",
    "InputError",
    "Model",
    "Options",
    "Problem",
    "Progress",
    "Result",
    "Solver",
    "Status",
    "TooLargeError",
    "maximize",
    "minimize",
    "solve",
    "solve_many",
]

# Pickles name a class by its module, and must outlast any move of a private one.
for _name in __all__:
    globals()[_name].__module__ = __name__
