"""The tables of loads and of combinations, read into load cases."""

from collections.abc import Iterator

from addin.typed.combinations import read_combination
from addin.typed.options import quoted
from addin.typed.tables import Names, Rows, distinct
from addin.typed.truss_tables import COMBINATIONS
from calc_engine import InputError
from calc_engine.errors import require
from calc_engine.truss import model
from calc_engine.truss.model import (
    Combination,
    LoadCase,
    MemberLoad,
    NodeLoad,
    PointLoad,
    Truss,
)
from calc_engine.units import (
    FOOT,
)

MOST_POINT_LOADS = 500
_ROUNDED = 0.25  # a typed length may be this far past the end of its member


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
