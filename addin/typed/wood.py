"""Species, grades, and the user's own design values as a range of names and values."""

import re
from collections.abc import Mapping
from typing import Any, cast, get_args

from addin.typed.cells import ERROR_CODES, as_entered, is_empty, number_or_text
from addin.typed.options import Options, key
from addin.typed.quantities import read_quantity, unit_named
from addin.typed.species import SPECIES_NAMES, TIMBERS_ONLY
from calc_engine import InputError
from calc_engine.nds import materials
from calc_engine.nds.materials import Kind, Wood
from calc_engine.units import NUMBER, STRESS, System

_LAMINATIONS = {2: "L2", 3: "L2D", 5: "L1", 47: "N2M12", 50: "N1D14"}


class _Grades(Options):
    def offers(self) -> Mapping[str, str]:
        conditions = {}
        for grade in self.names:
            woods = [wood for wood in materials.tabulated() if wood.grade == grade]
            species = " or ".join(dict.fromkeys(wood.species for wood in woods))
            conditions[grade] = {
                ("dimension", "timber"): "",
                ("dimension",): "in lumber 2 to 4 in thick",
                ("timber",): f"for {species} {TIMBERS_ONLY}",
                ("glulam",): f"for {species} glulam",
            }[tuple(sorted({wood.kind for wood in woods}))]
        return conditions


GRADE_NAMES = _Grades(
    (*materials.SAWN_GRADES, *materials.GLULAM_GRADES),
    dict.fromkeys(("SS", "Sel Str", "Sel Struct", "Select Struct", "Select Str"), "Select Structural")
    | {f"{prefix}{number}": f"No. {number}" for number in (1, 2, 3) for prefix in ("#", "Number ", "Grade ")}
    # A mixed parcel has the values of its lowest grade. No. 1 & Btr has values of its own, which are not held here.
    | {
        f"{prefix}2 {better}": "No. 2"
        for prefix in ("#", "No. ")
        for better in ("& Btr", "and Btr", "& Better", "and Better", "or Better")
    }
    | dict.fromkeys(
        ("DSS", "Dense SS", "SS Dense", "Dense Sel Str", "Select Structural Dense"), "Dense Select Structural"
    )
    # The western rules put "Dense" first, and the southern ones last.
    | {
        spelling: f"No. {number} Dense"
        for number in (1, 2)
        for spelling in (f"Dense No. {number}", f"Dense #{number}", f"#{number} Dense")
    }
    | dict.fromkeys(("No. 1/No. 2", "#1/#2"), "No. 2")
    | {
        spelling: f"Combination {number}"
        for number, lamination in _LAMINATIONS.items()
        for spelling in (f"Comb. {number}", lamination)
    },
)
HEADER = ("property", "value")

_WORDS = {
    "species": SPECIES_NAMES,
    "grade": GRADE_NAMES,
    "kind": Options(get_args(Kind)),
    "table": Options(materials.KIND_OF_TABLE),
}
_ROWS = Options((*_WORDS, *materials.VALUES, "G", *materials.GLULAM_VALUES))
_NAME_AND_UNIT = re.compile(r"(.*?) ?(?:\((.*)\))?")


def read_grade(given: object) -> str:
    entry = number_or_text(given)
    if not isinstance(entry, str) and entry not in (1, 2, 3):
        raise InputError('is not a grade; give 1, 2 or 3, or a name such as "SS" or "24F-V4"')
    return GRADE_NAMES.read(given)


def read_species(given: Any, system: System) -> str | Wood:
    """A species by name, or the values in a range laid out as WOOD_VALUES spills them."""
    if hasattr(given, "columns"):
        given = given.astype(object).where(given.notna(), None).to_numpy().tolist()
    return _own_values(given, system) if isinstance(given, list | tuple) else SPECIES_NAMES.read(given)


def _own_values(rows: list[Any] | tuple[Any, ...], system: System) -> Wood:
    words: dict[str, str] = {}
    values: dict[str, float] = {}
    for row in rows:
        if not isinstance(row, list | tuple) or len(row) != 2:
            raise InputError("must be a species, or a range of two columns laid out as WOOD_VALUES gives it")
        label, cell = row
        if is_empty(cell) or key(str(cell)) == HEADER[1]:
            continue
        try:
            name, unit = _name_and_unit(label)
            if name in words or name in values:
                raise InputError("appears twice")
            if isinstance(cell, str) and cell in ERROR_CODES:
                raise InputError(f"is the error {cell}")
            if name in _WORDS:
                words[name] = _word(name, cell)
            else:
                values[name] = (
                    _value(cell, unit, system) if name != "G" else read_quantity(cell, NUMBER, system)
                )
        except InputError as error:
            raise type(error)(f'the row "{as_entered(label)[:40]}" {error}') from None
    kind = cast(Kind | None, words.pop("kind", None))
    return materials.own_wood(values, kind=kind, **words)


def _name_and_unit(label: object) -> tuple[str, str | None]:
    parts = _NAME_AND_UNIT.fullmatch(str(number_or_text(label)).replace("⊥", "_perp"))
    assert parts
    if "'" in parts[1] or "*" in parts[1]:
        raise InputError("is an adjusted value; give reference values")
    return _ROWS.read(parts[1]), parts[2]


def _word(name: str, cell: object) -> str:
    try:
        return _WORDS[name].read(cell)
    except InputError:
        # A species or a grade of the user's own may have any name.
        if name in ("kind", "table") or not str(number_or_text(cell)).isprintable():
            raise
        return " ".join(as_entered(cell).split())


def _value(cell: object, unit: str | None, system: System) -> float:
    if unit is None:
        return read_quantity(cell, STRESS, system)
    spelling = unit_named(unit)
    if spelling is None or spelling.family != "a stress":
        raise InputError("must name a unit of stress, such as psi or MPa")
    entry = number_or_text(cell)
    if not isinstance(entry, str):
        return entry * spelling.size
    return read_quantity(
        f"{entry} {unit}" if entry[-1].isdigit() and "/" not in entry else entry, STRESS, system
    )
