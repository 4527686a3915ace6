"""The axial force at which an index of a chord panel first reaches 1."""

from collections.abc import Callable
from dataclasses import replace

from calc_engine.chord import comparison, indices
from calc_engine.chord.approximate import iteration_limit
from calc_engine.chord.bending import M, find_moment
from calc_engine.chord.exact import Panel
from calc_engine.chord.indices import F_c, Index
from calc_engine.chord.member import P_E, A, Method, P, solution_by
from calc_engine.chord.roots import root_between
from calc_engine.references import Reference
from calc_engine.units import FORCE, ROUNDING
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

P_max = Symbol("P_max", FORCE, "Greatest axial compression")

# Compression can shrink a moment before it enlarges it, so the search climbs from zero in steps.
_STEPS = 16


def _search(work: Working, index_at: Callable[[Working], float], limit: float, reference: Reference) -> None:
    """Sets P and P_max. `limit` is the force at which the method stops applying."""
    trial = work.scratch()

    def excess(force: float) -> float:
        trial.given({P: force})
        return index_at(trial) - 1

    crushing = work[F_c] * work[A]
    top = min(crushing, limit * (1 - 2 * ROUNDING))
    force, below = 0.0, excess(0.0)
    work.begin("Greatest axial force")
    if below >= 0:
        work.note("Bending alone gives an index of 1 or more, so the panel can take no axial force.")
    else:
        for step in range(1, _STEPS + 1):
            last, force = force, top * step / _STEPS
            if (above := excess(force)) >= 0:
                force = root_between(excess, last, force, below, above)
                break
            below = above
        if above < 0 and top < crushing:
            work.note("The index stays below 1 up to the limit of stability, which therefore governs.")
        else:
            work.note("P is raised, with the other loads unchanged, until the index is 1, as worked below.")
    work.given({P: force})
    work.take(P_max, force, reference)


def greatest_by_kasal(work: Working, panel: Panel, index: Index, method: Method) -> None:
    """Finds P_max, at which Kasal's index reaches 1, and works the index there. Follows `indices.allow`."""
    equation = indices.EQUATIONS[index]

    def index_at(trial: Working) -> float:
        trial.given({M: solution_by(method, replace(panel, P=trial[P])).largest_moment()[1]})
        return trial.solve(*indices.STRESSES, equation)

    limit = iteration_limit(panel) if method == "iterative" else work[P_E]
    _search(work, index_at, limit, equation.reference)
    find_moment(work, solution_by(method, replace(panel, P=work[P])))
    indices.find_indices(work, index)


def greatest_by_nds(
    work: Working, panel: Panel, column: comparison.Column, edition: comparison.Edition
) -> None:
    """Finds P_max, at which NDS Eq. (3.9-3) reaches 1, and works the index there. Follows `indices.allow`."""

    def index_at(trial: Working) -> float:
        return comparison.find_nds_index(trial, panel, column.moment, edition)

    comparison.find_stability(work, column, edition)
    _search(work, index_at, work[P_E], comparison.INTERACTION[edition].reference)
    index_at(work)
