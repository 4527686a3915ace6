"""The contract's tables of nodes, members, supports and loads, and the truss that the first three give."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from typing import Any, NamedTuple, TypeVar, get_args

from addin.typed.options import Options, key
from addin.typed.quantities import read_quantity
from addin.typed.size import read_size
from addin.typed.species import SPECIES_NAMES
from addin.typed.steel import ROD_GRADES
from addin.typed.tables import Column, Layout, Names, Rows, distinct, read_name
from addin.typed.wood import read_grade
from calc_engine import InputError, OutOfRange
from calc_engine.errors import require
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import Size
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod, Stock, bare_section
from calc_engine.truss import model
from calc_engine.truss.model import (
    Member,
    Node,
    Support,
    Truss,
)
from calc_engine.units import (
    AREA,
    DIMENSION,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    STRESS,
    System,
)

T = TypeVar("T")
TENSION_ONLY, STEEL = "tension-only", "steel"


def _choice(names: Any, aliases: dict[str, str] | None = None, required: bool = True) -> Column:
    options = Options(get_args(names) or names, aliases)
    return Column(lambda cell, _: options.read(cell), required)


def _as_given(cell: object, system: System) -> tuple[object, System]:
    """A size or a grade means nothing until the species is known."""
    read_name(cell)
    return cell, system


_NODE = Column(read_name, aliases=("joint",))
_MEMBER = Column(read_name, aliases=("bar",))
_CASE = Column(read_name, False, ("load case",))
NODES = Layout({"node": _NODE, "x": Column(LENGTH), "y": Column(LENGTH)})
MEMBERS = Layout(
    {
        "member": _MEMBER,
        "from": Column(read_name, aliases=("start",)),
        "to": Column(read_name),
        "E": Column(STRESS, False),
        "A": Column(AREA, False),
        "I": Column(INERTIA, False),
        "size": Column(_as_given, False),
        "species": Column(read_name, False),
        "grade": Column(_as_given, False),
        "ends": _choice(model.ENDS, {"pinned-pinned": "pinned", "rigid-rigid": "rigid"}, required=False),
        "type": _choice((TENSION_ONLY, "normal"), required=False),
        "group": Column(read_name, False),
    }
)
SUPPORTS = Layout({"node": _NODE, "type": _choice(model.SupportKind, {"pinned": "pin", "hinge": "pin"})})
LOADS = Layout({"node": _NODE, "Fx": Column(FORCE), "Fy": Column(FORCE), "case": _CASE})
MEMBER_LOADS = Layout(
    {"member": _MEMBER, "w": Column(LINE_LOAD), "direction": _choice(model.Direction), "case": _CASE}
)
POINT_LOADS = Layout(
    {"member": _MEMBER, "at": Column(LENGTH, aliases=("distance",))}
    | {"Fx": Column(FORCE, False), "Fy": Column(FORCE, False), "M": Column(MOMENT, False), "case": _CASE}
)
SIZES = Layout(
    {"group": Column(read_name), "size": Column(_as_given, False)}
    # TRUSS_SIZE's own columns are passed over.
    | dict.fromkeys(("ratio", "status", "governed by"), Column(lambda cell, _: None, False))
)
COMBINATIONS = Layout({"combination": Column(read_name), "CD": Column(NUMBER, False)}, Column(NUMBER, False))


class Listed(NamedTuple):
    """What a member's own row says that it is made of. A rod's size is its diameter."""

    size: Size | float | None = None
    species: str | None = None
    grade: str | None = None


def _listed(size: Any, species: str | None, grade: Any) -> Listed:
    if species and key(species) == STEEL:
        return Listed(
            size and read_quantity(size[0], DIMENSION, size[1]), STEEL, grade and ROD_GRADES.read(grade[0])
        )
    return Listed(
        size and read_size(*size), species and SPECIES_NAMES.read(species), grade and read_grade(grade[0])
    )


def _stock(*row: Any) -> Stock | None:
    size, species, grade = _listed(*row)
    if isinstance(size, float):
        return Rod(size, grade or "A36")
    if size is None or not (species or grade):
        return size
    if not species or not grade:
        raise InputError("needs both a species and a grade")
    return Timber(size, wood_values(species, grade, size))


def _each_row(members: Rows, read: Callable[..., T]) -> list[T]:
    seen: dict[Any, T] = {}
    rows = list(zip(*map(members.column, ("size", "species", "grade")), strict=True))
    for number, row in zip(members.numbers, rows, strict=True):
        try:
            if row not in seen:
                seen[row] = read(*row)
        except InputError as error:
            given = ", ".join(str(cell[0] if isinstance(cell, tuple) else cell) for cell in row if cell)
            error.args, error.argument = (f"row {number}, {given}: {error}",), "members"
            raise
    return [seen[row] for row in rows]


def read_listed(members: Rows) -> list[Listed]:
    return _each_row(members, _listed)


def read_stocks(members: Rows) -> list[Stock | None]:
    """What each member is made of, where the table gives a size."""
    return _each_row(members, _stock)


def _sections(members: Rows) -> list[Sequence[float]]:
    """E, A and I: as typed, or else from the size, or else 0."""
    implied: Iterable[Sequence[float]] = [[0.0] * len(members.numbers)] * 3
    if "size" in members.columns:
        stocks = read_stocks(members)
        implied = zip(*(bare_section(stock) if stock else (0.0, 0.0, 0.0) for stock in stocks), strict=True)
    sections: list[Sequence[float]] = []
    for name, fallback in zip("EAI", implied, strict=True):
        typed = members.columns.get(name)
        if typed is None or (None not in typed and min(typed) > 0):
            sections.append(typed or fallback)
            continue
        for number, value in zip(members.numbers, typed, strict=True):
            if value is not None and (value < 0 or (value == 0 and name != "I")):
                raise OutOfRange(f"row {number}, {name}: must be greater than zero", "members")
        sections.append([value or other for value, other in zip(typed, fallback, strict=True)])
    return sections


def read_truss(nodes: Rows, members: Rows, supports: Rows | None = None) -> Truss:
    for name, rows, most in (("nodes", nodes, model.MOST_NODES), ("members", members, model.MOST_MEMBERS)):
        if not rows.numbers:
            raise InputError("has no rows", name)
        require(len(rows.numbers) <= most, name, f"has more than {most:,} rows, the limit")
    places = distinct(nodes, "node", "nodes")
    distinct(members, "member", "members")
    ends = [model.ENDS[kind or "pinned"] for kind in members.column("ends")]
    rods = [kind == TENSION_ONLY for kind in members.column("type")]
    if "species" in members.columns:
        rods = [
            rod or key(name or "") == STEEL for rod, name in zip(rods, members.column("species"), strict=True)
        ]
    for number, rigid in compress(zip(members.numbers, ends, strict=True), rods):
        if any(rigid):
            raise InputError(f"row {number}: a rod or other tension-only member must be pinned", "members")
    truss = Truss(
        model.records(Node, *map(nodes.column, ("node", "x", "y"))),
        model.records(
            Member,
            members.column("member"),
            places.find_all(members, "from", "members"),
            places.find_all(members, "to", "members"),
            *_sections(members),
            *zip(*ends, strict=True),
            rods,
            [group or "" for group in members.column("group")],
        ),
        _supports(supports, places) if supports else (),
    )
    model.require_connected(truss.nodes, truss.members)
    return truss


def _supports(supports: Rows, nodes: Names) -> tuple[Support, ...]:
    if not supports.numbers:
        raise InputError("has no rows", "supports")
    held = nodes.find_all(supports, "node", "supports")
    names = list(nodes.places)
    distinct(Rows(supports.numbers, {"node": [names[node] for node in held]}), "node", "supports")
    return tuple(map(Support, held, supports.column("type")))
