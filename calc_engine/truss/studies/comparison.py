"""One truss and one load, modelled pinned, with continuous chords, and rigid."""

from collections.abc import Sequence
from typing import get_args

from calc_engine.errors import OutOfRange
from calc_engine.truss.geometry.forms import Model
from calc_engine.truss.geometry.standard import with_groups, with_joints
from calc_engine.truss.model import Analysis, Combination, LoadCase, Truss
from calc_engine.truss.output.description import show_loads, show_truss
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.cautions import review
from calc_engine.units import DIMENSION, FORCE, MOMENT, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table, titled

MODELS: tuple[Model, ...] = get_args(Model)


def compare_models(
    work: Working, truss: Truss, cases: Sequence[LoadCase], combination: Combination, analysis: Analysis
) -> list[Row]:
    """For each member: its name, N in each model, then its largest moment in each."""
    from calc_engine.truss.solver.analysis import solve  # numpy and scipy are slow to import

    grouped = with_groups(truss)
    with_joints(grouped, "rigid").require_stiffness("comparing the models needs")
    responses = []
    for model in MODELS:
        try:
            responses.append(solve(with_joints(grouped, model), cases, [combination], analysis)[0])
        except OutOfRange as error:
            if not truss.is_pinned:  # it may stand as it was given
                error.args = (f'the models cannot be compared, because in the "{model}" one {error}',)
            raise
    for response in responses:
        review(work, response)
    forces = [response.largest_forces() for response in responses]
    rows: list[Row] = [
        (
            member.name,
            *(Quantity(N[index], FORCE) for N in forces),
            *(Quantity(bending.extremes(response, index)[0], MOMENT) for response in responses),
        )
        for index, member in enumerate(truss.members)
    ]
    if work.recording:
        show_truss(work, truss)
        show_loads(work, truss, cases)
        work.begin(titled("Three models of the joints", combination.name))
        work.note(
            "Pinned: every end is hinged. Continuous: each chord runs through its nodes, and the webs are pinned "
            "to it. Rigid: every end is fixed to its node. Rods are pinned in all three. M is the largest moment "
            "along the member, sagging positive."
        )
        show_table(work, ("Member", *(f"{x}, {model}" for x in "NM" for model in MODELS)), rows)
        members = range(len(truss.members))
        sags = (max(-shift.imag for i in members for shift in bending.shifts(r, i)) for r in responses)
        work.note(
            "The greatest downward deflections, in the same order, are {}, {} and {}.",
            *(Quantity(sag + 0.0, DIMENSION) for sag in sags),
        )
    return rows
