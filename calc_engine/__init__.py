"""Mechanics and code rules: numbers in, results and their working out.

Every number is in pounds, inches and degrees. Nothing here knows of Office.
"""

from calc_engine.errors import DesignWarning, InputError, OutOfRange

__all__ = ["DesignWarning", "InputError", "OutOfRange"]
