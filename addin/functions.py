"""Every worksheet function as a plain Python callable: `functions.KR_TENSION(480, 24, 8, 4)`.

A function gives a number or a ResultTable. It raises calc_engine.InputError for input that it refuses, and issues
each of its warnings as a calc_engine.DesignWarning.
"""

from addin.catalogue import MODULE_OF, function_named
from addin.catalogue.result_table import ResultTable as ResultTable

__all__ = list(MODULE_OF)


def __dir__() -> list[str]:
    return __all__


def __getattr__(name: str) -> object:
    """A function is imported when it is first used, so that a script starts quickly."""
    if function := function_named(name):
        return globals().setdefault(name, function)
    raise AttributeError(f"there is no worksheet function {name}")
