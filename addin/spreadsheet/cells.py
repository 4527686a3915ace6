"""What a live cell shows."""

import logging
from collections.abc import Sequence

from addin.catalogue.function import CellValue, Function
from addin.typed.cells import error_code
from calc_engine import InputError


def cell_result(function: Function, given: Sequence[object]) -> CellValue | str:
    """The value, or the name of an error value, which the spreadsheet must not leave as text."""
    try:
        return function.calculate(given).cell_value()
    except Exception as error:
        if not isinstance(error, InputError):
            logging.getLogger(__name__).exception("%s failed", function.name)
        return error_code(error)
