"""One chord panel under several pairs of end moments, as Kasal tabulates it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calc_engine.chord import bending, capacity, comparison, indices, member
from calc_engine.chord.exact import Panel
from calc_engine.chord.indices import Index
from calc_engine.chord.member import Method
from calc_engine.units import MOMENT, RATIO, Quantity
from calc_engine.working.entries import Note, Row, Table
from calc_engine.working.sheet import Working

_KASAL: tuple[Index, ...] = "36", "37"
_INDICES = "Eq. 36", "Eq. 37", "NDS, le", "NDS, L", "NDS, 0.8 L"
_FORCES = "P by Eq. 36", "P by Eq. 37", "P by NDS, le"


class Case(NamedTuple):
    """A named pair of end moments."""

    name: str
    M1: float
    M2: float


def tabulate(work: Working, panel: Panel, cases: Sequence[Case], le: float | None, method: Method) -> Table:
    """Each case's indices, and the axial forces at which they reach 1. Only the first case is worked, since the
    others differ in nothing but their numbers. Follows `indices.allow`."""
    found: list[tuple[Case, Row, Row]] = []
    warnings: list[Note] = []
    for case in cases:
        work.given({member.M_1: case.M1, member.M_2: case.M2})
        loaded, trial = replace(panel, M1=case.M1, M2=case.M2), work.scratch()
        found.append((case, _indices(trial, loaded, le, method), _forces(trial, loaded, le, method)))
        warnings += trial.warnings
    work.begin("Indices for each pair of end moments")
    work.note(
        "Eqs. 36 and 37 are Kasal's, from the largest second-order moment. The NDS columns are Eq. 3.9-3 of 1991, from "
        "the first-order moment at midspan, for three effective lengths. An index above 1 is a failure. The first case "
        "is worked below."
    )
    rows = ((case.name, Quantity(case.M1, MOMENT), Quantity(case.M2, MOMENT), *row) for case, row, _ in found)
    work.show(Table(("Case", "M_1", "M_2", *_INDICES), tuple(rows)))
    work.begin("Axial force at an index of 1")
    work.note(
        "P is raised, with the other loads unchanged, until the index is 1. It is 0 where bending alone fails."
    )
    work.show(Table(("Case", *_FORCES), tuple((case.name, *row) for case, _, row in found)))

    first = cases[0]
    work.given({member.M_1: first.M1, member.M_2: first.M2})
    _work_indices(work, replace(panel, M1=first.M1, M2=first.M2), le, method)
    # Of warnings that differ only in a force, the first says it all.
    distinct = {(n.text, *(q for q in n.quantities if isinstance(q, str))): n for n in reversed(warnings)}
    work.warnings = [note for note in dict.fromkeys(warnings) if note in distinct.values()]
    return Table(
        ("case", *_INDICES, *_FORCES), tuple((case.name, *row, *forces) for case, row, forces in found)
    )


def _work_indices(work: Working, panel: Panel, le: float | None, method: Method) -> list[float]:
    bending.find_moment(work, member.solution_by(method, panel))
    return [*indices.find_indices(work, *_KASAL).values(), _nds_index(work, panel, le)]


def _nds_index(work: Working, panel: Panel, le: float | None) -> float:
    comparison.find_stability(work, comparison.Column(le, None), "1991")
    return comparison.find_nds_index(work, panel, "midspan", "1991")


def _indices(work: Working, panel: Panel, le: float | None, method: Method) -> Row:
    found = _work_indices(work, panel, le, method) + [_nds_index(work, panel, K * panel.L) for K in (1, 0.8)]
    return tuple(Quantity(index, RATIO) for index in found)


def _forces(work: Working, panel: Panel, le: float | None, method: Method) -> Row:
    found = []
    for index in _KASAL:
        capacity.greatest_by_kasal(work, panel, index, method)
        found.append(work.quantity(capacity.P_max))
    capacity.greatest_by_nds(work, replace(panel, P=0.0), comparison.Column(le, None, "midspan"), "1991")
    return (*found, work.quantity(capacity.P_max))
