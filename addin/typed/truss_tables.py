"""The contract's tables of nodes, members, supports and loads, read into a truss."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress
from typing import Any, NamedTuple, TypeVar, get_args

from addin.typed.combinations import read_combination
from addin.typed.options import Options, key, quoted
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
    Combination,
    LoadCase,
    Member,
    MemberLoad,
    Node,
    NodeLoad,
    PointLoad,
    Support,
    Truss,
)
from calc_engine.units import (
    AREA,
    DIMENSION,
    FOOT,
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
MOST_POINT_LOADS = 500
_ROUNDED = 0.25  # a typed length may be this far past the end of its member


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


def read_cases(
    truss: Truss, loads: Rows | None, member_loads: Rows | None, point_loads: Rows | None = None
) -> tuple[LoadCase, ...]:
    """In the order in which they first appear. Loads with no case column make one case, with no name."""
    found: dict[str, tuple[str, list[NodeLoad], list[MemberLoad], list[PointLoad]]] = {}

    def case_named(name: str | None) -> tuple[str, list[NodeLoad], list[MemberLoad], list[PointLoad]]:
        folded = (name or "").casefold()
        return found.get(folded) or found.setdefault(folded, (name or "", [], [], []))

    if loads:
        nodes = Names([node.name for node in truss.nodes], "node").find_all(loads, "node", "loads")
        read = model.records(NodeLoad, nodes, loads.column("Fx"), loads.column("Fy"))
        for name, load in zip(loads.column("case"), read, strict=True):
            case_named(name)[1].append(load)
    if member_loads:
        places = Names([member.name for member in truss.members], "member")
        members = places.find_all(member_loads, "member", "member_loads")
        spread = map(MemberLoad, members, member_loads.column("w"), member_loads.column("direction"))
        for number, name, along in zip(
            member_loads.numbers, member_loads.column("case"), spread, strict=True
        ):
            _require_loadable(truss, along, number)
            case_named(name)[2].append(along)
    if point_loads:
        for name, point in zip(point_loads.column("case"), _read_points(truss, point_loads), strict=True):
            case_named(name)[3].append(point)
    if not found:
        raise InputError("has no rows, and there are no member loads", "loads")
    require(len(found) <= model.MOST_CASES, "loads", f"has more than {model.MOST_CASES} cases, the limit")
    cases = {
        folded: LoadCase(name, tuple(on_nodes), tuple(along), point_loads=tuple(points))
        for folded, (name, on_nodes, along, points) in found.items()
    }
    if "" in cases and len(cases) > 1:
        raise InputError(
            "has loads with no case, while other loads have one; give every load its case", cases[""].table
        )
    return tuple(cases.values())


def _read_points(truss: Truss, rows: Rows) -> Iterator[PointLoad]:
    require(
        len(rows.numbers) <= MOST_POINT_LOADS,
        "point_loads",
        f"has more than {MOST_POINT_LOADS} rows, the limit",
    )
    members = Names([member.name for member in truss.members], "member").find_all(
        rows, "member", "point_loads"
    )
    for number, index, at, *sizes in zip(
        rows.numbers, members, *map(rows.column, ("at", "Fx", "Fy", "M")), strict=True
    ):
        member, length = truss.members[index], truss.length(truss.members[index])
        if member.tension_only:
            cause = f"member {member.name} is tension-only; put the load on a node"
        elif not -_ROUNDED <= at <= length + _ROUNDED:
            cause = f"at must be from 0 to the length of {member.name}, {length / FOOT:.3f} ft ({length * 0.0254:.3f} m)"
        elif sizes == [None] * 3:
            cause = "needs Fx, Fy or M"
        else:
            yield PointLoad(index, min(max(at, 0.0), length), *(size or 0.0 for size in sizes))
            continue
        raise InputError(f"row {number}: {cause}", "point_loads")


def _require_loadable(truss: Truss, load: MemberLoad, row: int) -> None:
    member = truss.members[load.member]
    if member.tension_only and load.w:
        cause = "is tension-only and cannot carry a load along its length; put the load on its nodes"
    elif load.direction in ("normal", "projected") and model.is_vertical(truss.member_vector(member)):
        cause = 'is vertical, so it has no upper face and no length on plan; use "x" or "gravity"'
    else:
        return
    raise InputError(f"row {row}: member {member.name} {cause}", "member_loads")


def chosen_combination(cases: tuple[LoadCase, ...], text: str | None) -> Combination:
    names = [case.name for case in cases]
    if text is None:
        loaded = [case for case in cases if case.is_loaded] or cases[:1]
        if len(loaded) == 1:
            return model.each_alone(cases)[cases.index(loaded[0])]
        raise InputError(
            f"needs a value, because the loads hold several cases; give {quoted(names)}, "
            f'or a combination such as "{names[0]} + 0.75 {names[1]}"',
            "case",
        )
    try:
        return read_combination(text, names)
    except InputError as error:
        raise InputError(str(error), "case") from None


def read_combinations(cases: tuple[LoadCase, ...], table: Rows | None) -> tuple[Combination, ...]:
    """From a column of sums, or from a column of factors for each case. With no table, each case acts alone."""
    names = [case.name for case in cases]
    if table is None:
        return model.each_alone(cases)
    require(
        0 < len(table.numbers) <= model.MOST_CASES, "combinations", f"must have 1 to {model.MOST_CASES} rows"
    )
    distinct(table, "combination", "combinations")
    headers = [header for header in table.columns if header not in COMBINATIONS.columns]
    combinations = []
    for row, name in enumerate(table.column("combination")):
        try:
            if not headers:
                combinations.append(read_combination(name, names))
                continue
            factors = [0.0] * len(names)
            for header in headers:
                factors[Names(names, "load case").find(header)] += table.column(header)[row] or 0.0
            combinations.append(Combination(name, tuple(factors)))
        except InputError as error:
            raise InputError(f'row {table.numbers[row]}, "{name}": {error}', "combinations") from None
    return tuple(combinations)
