"""Reference design values, from Tables 4A, 4B, 4D, 5A and 5B of the NDS Supplement or from the user."""

import csv
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, get_args

from calc_engine.errors import OutOfRange, require
from calc_engine.nds import sizes
from calc_engine.nds.sizes import Size
from calc_engine.nds.species import HARDWOODS, SPECIES
from calc_engine.references import NDS_SUPPLEMENT, NDS_SUPPLEMENT_2024, Reference
from calc_engine.units import within

Kind = Literal["dimension", "timber", "glulam"]

KIND_OF_TABLE: dict[str, Kind] = {
    "4A": "dimension",
    "4B": "dimension",
    "4D": "timber",
    "5A": "glulam",
    "5B": "glulam",
}
SAWN_GRADES = (
    *("Select Structural", "No. 1", "No. 2", "No. 3"),
    *("Dense Select Structural", "No. 1 Dense", "No. 2 Dense"),
)
GLULAM_GRADES = ("24F-V3", "24F-V4", "24F-V8", *(f"Combination {number}" for number in (2, 3, 5, 47, 50)))
VALUES = ("Fb", "Ft", "Fv", "Fc_perp", "Fc", "E", "Emin")
# What glulam has besides, each with the value that stands for it in sawn lumber.
GLULAM_VALUES = {"Fb_neg": "Fb", "Fb_y": "Fb", "Fv_y": "Fv", "Fc_perp_y": "Fc_perp", "Emin_y": "Emin"}

_SOUTHERN_PINE = "Southern Pine"
_KIND_NAMES = {"dimension": "dimension lumber (2 to 4 in thick)", "timber": "timbers (5x5 and larger)"}
_OWN_INSTEAD = "or give your own values as a range in place of the species"


@dataclass(frozen=True)
class Wood:
    """The reference design values of one species, grade and size class, in psi."""

    species: str
    grade: str
    kind: Kind
    table: str  # whose size factors apply; empty where the user's own values name none
    Fb: float
    Ft: float
    Fv: float
    Fc_perp: float
    Fc: float
    E: float
    Emin: float
    G: float
    Fb_neg: float  # hogging, with the top of an unbalanced glulam in tension
    Fb_y: float  # these four: loaded across the plane of the truss, along a glulam's glue lines
    Fv_y: float
    Fc_perp_y: float
    Emin_y: float
    own: bool = False
    one_source: bool = False  # a transcription of the 2024 Supplement, with no other to confirm it

    @property
    def name(self) -> str:
        """The species and the grade."""
        return f"{self.species} {self.grade}".strip()

    @property
    def is_laid_up_for_bending(self) -> bool:
        """Whether it is a glulam with stronger outer laminations. Given values show that by being strongest in sagging."""
        return self.table == "5A" or (not self.table and min(self.Fb_neg, self.Fb_y) < self.Fb)

    @property
    def is_southern_pine(self) -> bool:
        """Whether Southern Pine's own rules apply."""
        return self.species == _SOUTHERN_PINE

    @property
    def is_hardwood(self) -> bool:
        """Whether it is a hardwood for NDS Table 12.5.1A. Of the user's own species, only an oak is."""
        return self.species in HARDWOODS or self.species.endswith("Oak")

    @property
    def reference(self) -> Reference:
        """Where the values come from."""
        if self.one_source:
            return NDS_SUPPLEMENT_2024.at(f"Table {self.table} (one source)")
        return Reference("Given") if self.own else NDS_SUPPLEMENT.at(f"Table {self.table}")


def _wood(species: str, grade: str, kind: Kind, table: str, values: dict[str, float], own: bool) -> Wood:
    alike = {name: values[sawn] for name, sawn in GLULAM_VALUES.items()}
    return Wood(species, grade, kind, table, own=own, one_source=False, **(alike | values))


@cache
def _tables() -> dict[tuple[str, str], dict[str, Wood]]:
    """By species and grade, then by size class."""
    gravity = {species.name: species.G for species in SPECIES}
    found: dict[tuple[str, str], dict[str, Wood]] = {}
    for name in ("sawn_values.csv", "glulam_values.csv"):
        for row in csv.DictReader(Path(__file__).with_name(name).read_text("utf-8").splitlines()):
            table, species, size_class, grade = map(row.pop, ("table", "species", "size_class", "grade"))
            one_source = row.pop("one_source") == "yes"
            values = {column: float(figure) for column, figure in row.items()} | {"G": gravity[species]}
            wood = _wood(species, grade, KIND_OF_TABLE[table], table, values, own=False)
            found.setdefault((species, grade), {})[size_class] = replace(wood, one_source=one_source)
    return found


def tabulated() -> list[Wood]:
    """Every row of the Supplement's tables that is held here."""
    return [wood for classes in _tables().values() for wood in classes.values()]


def _size_classes(species: str, grade: str | None, size: Size | None = None) -> dict[str, Wood]:
    if classes := _tables().get((species, grade or "")):
        return classes
    # A refusal offers only what comes in this size.
    kinds = {_sawn_kind(size), *["glulam"] * (size.nominal is None)} if size else get_args(Kind)
    woods = [wood for wood in tabulated() if wood.kind in kinds]
    grades = ", ".join(dict.fromkeys(wood.grade for wood in woods if wood.species == species))
    if not grades:
        known = ", ".join(sorted({wood.species for wood in woods}))
        raise OutOfRange(
            f"has no design values here{' in this size' * bool(size)}; choose from {known}, {_OWN_INSTEAD}",
            "species",
        )
    raise OutOfRange(
        f"must be one of the grades of {species} listed here ({grades}), {_OWN_INSTEAD}", "grade"
    )


@lru_cache(maxsize=4096)
def wood_values(species: str | Wood, grade: str | None, size: Size) -> Wood:
    """The Supplement's values for this size. The user's own go in place of `species`, with no grade."""
    if isinstance(species, Wood):
        return _own_for_size(species, size)
    classes = _size_classes(species, grade, size)
    if grade in GLULAM_GRADES:
        return _glulam(classes, size, species == _SOUTHERN_PINE)
    if size.is_timber:
        size_class = "beams" if size.is_beam else "posts"
    elif species == _SOUTHERN_PINE:
        width = size.lumber_class[1]
        size_class = f"to {next((listed for listed in (4, 6, 8, 10) if width <= listed), 12)} wide"
    else:
        size_class = "dimension"
    require(
        size_class in classes,
        "size",
        f"the tables here have no {species} {grade} {_KIND_NAMES[_sawn_kind(size)]}; change the size or "
        f"the grade, {_OWN_INSTEAD}",
    )
    return classes[size_class]


def _sawn_kind(size: Size) -> Kind:
    return "timber" if size.is_timber else "dimension"


def _require_glulam_size(size: Size) -> None:
    require(size.plies == 1, "size", "must be a single piece for glulam")
    require(
        size.nominal is None,
        "size",
        'must be an actual size for glulam, such as "5 1/8 x 12" or "5x11 in actual"',
    )


def _glulam(classes: dict[str, Wood], size: Size, southern_pine: bool) -> Wood:
    _require_glulam_size(size)
    lamination = sizes.SOUTHERN_LAMINATION if southern_pine else sizes.WESTERN_LAMINATION
    count = min(int((size.d + sizes.SLACK) / lamination), 4)
    wood = classes.get(f"{count} laminations")
    if wood is None:
        fewest = min(classes)
        raise OutOfRange(f"must be at least {fewest} of {lamination:g} in deep for this combination", "size")
    if wood.table == "5A":
        return wood
    # The footnotes of Table 5B.
    bending = wood.Fb * (0.88 if size.d > 15 + sizes.SLACK else 1)
    return replace(wood, Fb=bending, Fb_neg=bending, Fv_y=wood.Fv_y * {2: 0.84, 3: 0.95, 4: 1}[count])


def own_wood(
    values: dict[str, float], species: str = "", grade: str = "", kind: Kind | None = None, table: str = ""
) -> Wood:
    """The user's own values. With no `kind` or `table` they are sawn, and take no tabulated size factor."""
    kind = kind or KIND_OF_TABLE.get(table, "dimension")
    require(KIND_OF_TABLE.get(table, kind) == kind, "species", f"Table {table} is not for the kind {kind}")
    needed = (*VALUES, "G", *(GLULAM_VALUES if kind == "glulam" else ()))
    missing, spare = [name for name in needed if name not in values], sorted(set(values) - set(needed))
    require(not missing, "species", f"the range of design values lacks {', '.join(missing)}")
    require(not spare, "species", f"only glulam has {', '.join(spare)}; add a row kind, glulam")
    require(within(values["G"], 0.2, 1.2), "species", "G must be from 0.2 to 1.2")
    for name in needed:
        # Wide enough for any wood, and narrow enough to catch psi given as MPa, or E in ksi.
        low, high = (1e5, 5e6) if name.startswith("E") else (20, 1e4)
        require(
            name == "G" or within(values[name], low, high),
            "species",
            f"{name} must be from {low:,.0f} to {high:,.0f} psi; check its unit",
        )
    require(max(values["Emin"], values.get("Emin_y", 0)) < values["E"], "species", "Emin must be less than E")
    require(
        table != "4A" or not grade.lower().startswith(("stud", "const", "stand", "util")),
        "species",
        f"{grade} has size factors of its own: include them in the values, and leave out the row table",
    )
    return _wood(species or "Given values", grade, kind, table, values, own=True)


def _own_for_size(wood: Wood, size: Size) -> Wood:
    if wood.kind == "glulam":
        _require_glulam_size(size)
        return wood
    kind = _sawn_kind(size)
    require(
        not wood.table or kind == wood.kind,
        "size",
        f"does not suit values from Table {wood.table}, which are for {_KIND_NAMES[wood.kind]}",
    )
    return replace(wood, kind=kind)


def stock_sizes(species: str | Wood, grade: str | None, full_sawn: bool = False) -> tuple[Size, ...]:
    """The single-ply stock sizes that have design values, lightest first. Glulam is never full sawn."""
    woods = [species] if isinstance(species, Wood) else list(_size_classes(species, grade).values())
    kinds = {wood.kind for wood in woods}
    if not woods[0].table and "glulam" not in kinds:
        kinds = {"dimension", "timber"}
    stock = {
        "dimension": sizes.lumber_sizes(),
        "timber": sizes.timber_sizes(),
        "glulam": sizes.glulam_sizes(woods[0].is_southern_pine),
    }
    found = [size for kind in kinds for size in stock[kind]]
    if full_sawn:
        found = [sizes.full_sawn_size(*size.nominal) if size.nominal else size for size in found]
    return tuple(sorted(found, key=lambda s: (s.area, s.b)))
