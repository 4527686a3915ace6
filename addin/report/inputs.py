"""The inputs as they were read, traced back through the workbook's own formulas."""

from addin.catalogue.arguments import UNITS
from addin.typed.cells import as_entered, is_empty
from addin.workbook.address import Address, Area
from addin.workbook.book import Book
from addin.workbook.labels import label_of, shown
from addin.workbook.outcome import Call, Outcome

# A longer range is a look-up table, and is named in the formula that uses it.
_LONGEST_RANGE = 12
_LONGEST_ENTRY = 200


def _precedents(outcome: Outcome, address: Address, tables: set[Area | None]) -> list[Address]:
    areas = outcome.formulas[address].references if address in outcome.formulas else []
    listed = (
        area for area in areas if area.shape[0] * area.shape[1] <= _LONGEST_RANGE and area not in tables
    )
    return [at for area in listed for at in area.addresses()]


def trace(outcome: Outcome) -> list[Address]:
    """The cells that call our functions and all that feed them, each after the cells that it uses.

    The cells of a table argument are left out, because the working prints the table.
    """
    tables = {
        area
        for formula in outcome.formulas.values()
        for site in formula.sites
        for parameter, area in zip(site.function.parameters, site.areas, strict=False)
        if parameter.argument.is_table
    }
    ordered: list[Address] = []
    seen = set()
    calling = {call.address for call in outcome.calls}
    stack = [(address, False) for address in reversed(outcome.formulas) if address in calling]
    while stack:
        address, ready = stack.pop()
        if ready:
            ordered.append(address)
        elif address not in seen:
            seen.add(address)
            stack += [
                (address, True),
                *((at, False) for at in reversed(_precedents(outcome, address, tables))),
            ]
    return ordered


def input_rows(book: Book, outcome: Outcome, calls: list[Call]) -> list[dict[str, str]]:
    readings: dict[Address, dict[str, None]] = {}
    in_formulas: dict[tuple[str, str, str, str], str] = {}
    names = {call.function.name for call in calls}
    for call in calls:
        arguments = zip(
            call.function.parameters, call.calculation.arguments, call.written, call.given, strict=False
        )
        for parameter, value, written, given in arguments:
            echo = "not given" if value is None else parameter.argument.echo(value, call.calculation.system)
            area = book.area(written, call.address.sheet)
            if area and parameter.argument.is_table:
                cells = area.first.prefix + area.cells
                in_formulas.setdefault((parameter.argument.label, written, echo, cells), cells)
            elif area:
                readings.setdefault(area.first, {})[echo] = None
            elif parameter.argument.is_table and any(f"{name}(" in written.upper() for name in names):
                continue  # its own arguments are listed
            elif isinstance(value, str) and written == f'"{echo}"':
                continue  # a word that was read as it was typed, which the working states
            elif not is_empty(given) and parameter.argument is not UNITS:
                in_formulas.setdefault((parameter.argument.label, written, echo, ""), f"in {call.address}")

    rows = []
    sheets = list(book.sheets)
    for address in sorted(trace(outcome), key=lambda at: (sheets.index(at.sheet), at.column, at.row)):
        formula = outcome.formulas.get(address)
        if formula and formula.calls_ours:
            continue
        entered = f"={book.cells[address].formula}" if formula else shown(book, address) or "(empty)"
        read = "; ".join(readings.get(address, [as_entered(book.value(address))]))
        rows.append(
            {"label": label_of(book, address), "cell": str(address), "entered": entered, "read": read}
        )
    for (label, written, echo, _), cell in in_formulas.items():
        entered = written if len(written) <= _LONGEST_ENTRY else f"{written[:_LONGEST_ENTRY]}…"
        rows.append({"label": label, "cell": cell, "entered": entered, "read": echo})
    return rows
