"""Problems that several tests use."""

from intplane import Problem

BOX = ["-9 <= x <= 9", "-9 <= y <= 9"]

# To solve it is to factor a number of 59 digits, so it ends only when it is stopped.
ENDLESS = Problem("x + y", [f"x*y = {(2**89 - 1) * (2**107 - 1)}", "2 <= x <= 1e40", "2 <= y <= 1e40"])

# A Pell form: it ends soon, but costs enough for the cache to keep it.
COSTLY = Problem("(x^2 - 61*y^2)^2", ["1 <= x <= 1e6", "1 <= y <= 1e6"])
