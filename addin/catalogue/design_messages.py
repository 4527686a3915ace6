"""The one worksheet function that answers bad input with text, so that a sheet can show the cause."""

from collections.abc import Callable, Sequence

from addin.catalogue.arguments import Units
from addin.catalogue.arguments.trusses import Loads, MemberLoads
from addin.catalogue.design import (
    TRUSS_CHECK,
    TRUSS_SIZE,
    DesignSettings,
    OwnMembers,
    OwnNodes,
    OwnSupports,
    OwnValues,
    PointLoads,
    Sizes,
    checked_design,
)
from addin.catalogue.design_input.shape import Tables
from addin.catalogue.function import Calculation, Function
from addin.printing.numbers import format_note
from addin.typed.cells import IncomingError
from calc_engine import InputError
from calc_engine.working.entries import Table
from calc_engine.working.sheet import Working

COLUMNS = "level", "setting", "message"


class _Explaining(Function):
    def calculate(self, given: Sequence[object], recording: bool = False) -> Calculation:
        try:
            return super().calculate(given, recording)
        except InputError as error:
            if isinstance(error, IncomingError) and error.argument == "sizes":
                error = _cause_in_sizing(given, error)
            message = str(error).partition(": ")[2].removeprefix("design: ")
            row = "error", error.setting or error.argument or "", message[0].upper() + message[1:]
            return Calculation("US", [], Working(), Table(COLUMNS, (row,)))


def _cause_in_sizing(given: Sequence[object], incoming: IncomingError) -> InputError:
    """An error in place of the sizes usually comes from TRUSS_SIZE on the same design, which knows why."""
    try:
        TRUSS_SIZE.calculate([given[0], "same", *given[2:]])
    except InputError as error:
        if error.argument != "thickness":
            return error
    return InputError(f"{incoming} If it comes from TRUSS_SIZE, check the thickness.", "sizes")


def _function(body: Callable[..., Table]) -> Function:
    return _Explaining(body, "", TRUSS_CHECK.example)


@_function
def DESIGN_MESSAGES(
    work: Working,
    design: DesignSettings,
    sizes: Sizes = None,
    nodes: OwnNodes = None,
    members: OwnMembers = None,
    supports: OwnSupports = None,
    loads: Loads = None,
    member_loads: MemberLoads = None,
    units: Units = "US",
    own_values: OwnValues = None,
    point_loads: PointLoads = None,
) -> Table:
    """A table of what TRUSS_CHECK would say beside its checks: the error in a bad input, or else the warnings, advice
    on what fails, and what is not checked."""
    from calc_engine.design.advice import advice, best_change  # numpy and scipy are slow to import

    sheet = Working()
    found = checked_design(
        sheet,
        design,
        sizes,
        Tables(nodes, members, supports, loads, member_loads, point_loads),
        own_values,
        "summary",
    )
    remedies = [*filter(None, [best_change(found, units)]), *advice(found)]
    rows = [
        (level, note.setting, format_note(note, units))
        for level, notes in (("warning", sheet.warnings), ("advice", remedies))
        for note in notes
    ]
    rows += [("not checked", "", text) for text in sheet.unchecked]
    return Table(COLUMNS, tuple(dict.fromkeys(rows)))
