"""Numbers as engineers write them: 18,215 lb, 0.8109 in, 108.43°."""

from decimal import ROUND_HALF_UP, Context, Decimal

from calc_engine.units import ANGLE, RATIO, Measure, Quantity, System
from calc_engine.working.entries import Note, Schedule, Table

_SIGNIFICANT = 4
_CALCULATOR = Context(prec=400, rounding=ROUND_HALF_UP)


def decimals_for(number: float, measure: Measure | None = None) -> int:
    if measure is RATIO:
        places = 3
        # A failing ratio must not read as 1.000.
        while number > 1 and rounded(number, places) == 1 and places < 12:
            places += 1
        return places
    exact = Decimal(f"{number:.12g}")
    places = max(2 if measure is ANGLE else 0, _SIGNIFICANT - 1 - exact.adjusted())
    # Sixteenths of an inch, such as 1.1875, are left whole.
    return max(places, 4) if abs(number) < 100 and (exact * 16) % 1 == 0 else places


def rounded(number: float, decimals: int) -> Decimal:
    """Halves go away from zero, as on a calculator."""
    digits = f"{number:.14g}" if decimals < 12 else repr(number)
    return Decimal(digits).quantize(Decimal(1).scaleb(-decimals), context=_CALCULATOR) + 0


def format_number(number: float, measure: Measure | None = None, decimals: int | None = None) -> str:
    text = f"{rounded(number, decimals_for(number, measure) if decimals is None else decimals):,f}"
    return text.rstrip("0").rstrip(".") if "." in text and measure is not RATIO else text


def with_unit(number: str, label: str) -> str:
    return f"{number}{label}" if label in ("", "°") else f"{number} {label}"


def format_quantity(quantity: Quantity | str, system: System) -> str:
    if isinstance(quantity, str):
        return quantity
    return with_unit(
        format_number(quantity.number(system), quantity.measure), quantity.measure.unit(system).label
    )


def format_note(note: Note, system: System) -> str:
    return note.text.format(*(format_quantity(quantity, system) for quantity in note.quantities))


def format_cells(table: Table | Schedule, system: System) -> list[list[str]]:
    """Its header, and then its rows."""
    return [
        [
            format_note(cell, system) if isinstance(cell, Note) else format_quantity(cell, system)
            for cell in row
        ]
        for row in (table.header, *table.rows)
    ]
