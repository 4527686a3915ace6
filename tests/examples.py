import re

from addin.catalogue import CATALOGUE
from addin.files import shipped

# The SI design has the formulas of the US one, so slow tests of formulas pass over it.
DISTINCT_WORKBOOKS = sorted(
    path for path in shipped("workbooks").glob("*.xlsx") if path.stem != "truss-design-si"
)


def example_arguments(function):
    """A function's example as Python values. An array constant, {1, 2; 3, 4}, becomes a list of rows."""
    rows = re.sub(r"\{(.*?)\}", lambda array: f"[[{array[1].replace(';', '], [')}]]", function.example)
    return eval(f"[{rows}]", dict(CATALOGUE))
