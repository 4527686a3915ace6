"""Truss analysis: the engine, and the worksheet functions that read tables."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from addin.catalogue import CATALOGUE
from addin.catalogue.design_input.basis import read_basis
from addin.catalogue.design_input.settings import SettingsArgument
from addin.catalogue.design_input.shape import Tables
from benchmarks import peers
from benchmarks.calls import WINDY
from benchmarks.measuring import Row, cost_of_call, duration, fastest, figure, growth, require_agreement
from benchmarks.pratt import A, E, Pratt, pratt, tables
from calc_engine.design.model import DesignModel
from calc_engine.truss.model import Combination, LoadCase, Member, Node, NodeLoad, Support, Truss, records
from calc_engine.truss.solver.analysis import solve


def _engine(given: Pratt) -> Any:
    count = len(given.bars)
    uniform = [[value] * count for value in Member("", 0, 0, E, A)[3:]]
    truss = Truss(
        records(Node, given.node_names, *zip(*given.points, strict=True)),
        records(Member, given.bar_names, *zip(*given.bars, strict=True), *uniform),
        (Support(given.pin, "pin"), Support(given.roller, "roller")),
    )
    cases = [LoadCase("", records(NodeLoad, *zip(*loads, strict=True))) for loads in given.cases]
    combinations = [Combination("", factors) for factors in given.combinations]
    return solve(truss, cases, combinations).N


def _beside(peer: str, theirs: float, ours: float) -> str:
    return f"{peer} {duration(theirs)} ({figure(theirs / ours)}×)"


def engine() -> Iterator[Row]:
    solvers = (_engine, peers.opensees, peers.opensees_superposed)
    for panels in (6, 20, 100, 1000):
        for shuffled in (False, True):
            truss = pratt(panels, cases=4, combinations=16, shuffled=shuffled)
            work = f"Engine, 16 combinations, {panels:,} panels{', shuffled' * shuffled}"
            for peer in solvers[1:]:
                # A plain stiffness solve loses digits as the fourth power of the span.
                require_agreement(work, _engine(truss), peer(truss), 1e-10 + 1e-16 * panels**4)
            ours, theirs, superposed = fastest(*(partial(solver, truss) for solver in solvers))
            lead = 10 if panels == 1000 else 1
            yield Row(
                work,
                duration(ours),
                f"{_beside('OpenSeesPy', theirs, ours)}; {_beside('superposed', superposed, ours)}",
                f"{lead}× OpenSeesPy" if lead > 1 else "ahead of OpenSeesPy",
                theirs > lead * ours,
            )


def many_combinations() -> Iterator[Row]:
    """As many cases and combinations as a gable has with snow and the wind from its speed."""
    model = DesignModel(read_basis(SettingsArgument("", "").read(WINDY, "US"), Tables()))
    cases, combinations = len(model.cases), len(model.combinations)
    for panels in (6, 20, 100, 1000):
        truss = pratt(panels, cases, combinations)
        work = f"Engine, {cases} cases in {combinations} combinations, {panels:,} panels"
        require_agreement(work, _engine(truss), peers.opensees_superposed(truss), 1e-10 + 1e-16 * panels**4)
        ours, theirs = fastest(partial(_engine, truss), partial(peers.opensees_superposed, truss))
        yield Row(work, duration(ours), _beside("superposed", theirs, ours), "ahead of it", theirs > ours)


def from_tables() -> Iterator[Row]:
    truss, work = pratt(100), "TRUSS_FORCES from tables, 100 panels"
    call: Any = partial(CATALOGUE["TRUSS_FORCES"], *tables(truss))
    solvers = {
        "anaStruct": peers.anastruct,
        "anaStruct's naked solve": peers.anastruct_naked,
        "PyNite": peers.pynite,
    }
    for name, peer in solvers.items():
        require_agreement(f"{work}, {name}", [N for _, N in call()[1:]], peer(truss), 1e-6)
        (ours,), (theirs,) = fastest(call), fastest(partial(peer, truss))
        yield Row(work, duration(ours), _beside(name, theirs, ours), f"100× {name}", theirs >= 100 * ours)


def scaling() -> Iterator[Row]:
    for name, change, trusses in (
        ("TRUSS_FORCES", "100 to 1,000 panels", (pratt(100), pratt(1000))),
        ("TRUSS_ENVELOPE", "20 to 200 load cases", (pratt(100, cases=20), pratt(100, cases=200))),
    ):
        yield growth(
            f"{name}, {change}", *(cost_of_call(partial(CATALOGUE[name], *tables(t))) for t in trusses)
        )
