"""What a truss does to its walls: the spread if one support slides, and the thrust if both are held."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calc_engine.design.deflection import Movements
from calc_engine.design.member_forces import MemberForces
from calc_engine.design.model import HELD, DesignModel
from calc_engine.design.truss_design import TrussDesign
from calc_engine.errors import OutOfRange
from calc_engine.truss.model import Support, Truss
from calc_engine.units import DIMENSION, FORCE, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table


class AtWalls(NamedTuple):
    """Each with the combination that gives it. There is no spread if the truss cannot stand on a roller."""

    thrust: tuple[Quantity, str]
    spread: tuple[Quantity, str] | None


def _forces_on(design: TrussDesign, truss: Truss) -> tuple[DesignModel, MemberForces]:
    model = DesignModel(replace(design.basis, truss=truss, walls=None, analysis="first-order"))
    return model, MemberForces(model, design.sections)


def _spread(design: TrussDesign) -> tuple[Quantity, str] | None:
    truss = design.basis.truss
    if truss != truss.held:
        check = design.deflections[-1]
    else:
        first, (roller, _) = truss.supports
        try:
            model, forces = _forces_on(design, truss._replace(supports=(first, Support(roller, "roller"))))
        except OutOfRange:
            return None
        check = Movements(model.basis, model.framing, forces, design.sections, None).spread(roller)
    return check.worked(Working()).demand, check.subject.combination


def stands_between_walls(design: TrussDesign) -> bool:
    """Whether it is on two supports, and has had its walls named or is an open frame with no tie between them."""
    truss, framing = design.basis.truss, design.framing
    if sorted(kind for _, kind in truss.supports) not in (["pin", "roller"], ["pin", "pin"]):
        return False
    first, last = (
        {tuple(framing.piece_of[index]) for index in framing.meeting[node]} for node, _ in truss.supports
    )
    return bool(design.basis.walls) or (framing.is_open and first.isdisjoint(last))


def at_walls(design: TrussDesign) -> AtWalls | None:
    """For a truss that stands between walls."""
    basis, forces = design.basis, design.forces
    if not stands_between_walls(design):
        return None
    if basis.truss != basis.truss.held and basis.walls != "either":
        _, forces = _forces_on(design, basis.truss.held)
    thrusts = np.abs(np.array(list(forces.reactions.values())).real).max(axis=0)
    row = int(thrusts.round(6).argmax())
    return AtWalls(
        (Quantity(float(thrusts[row]), FORCE), forces.names[row].replace(HELD, "")), _spread(design)
    )


def warn_of_walls(work: Working, design: TrussDesign) -> None:
    """Gives both results, and says which way the truss is checked."""
    if not (found := at_walls(design)):
        return
    sliding = design.basis.truss != design.basis.truss.held
    checked = (
        "with one sliding" if sliding else "with both held, and stands as checked only if neither wall moves"
    )
    work.warn(
        "If both walls are held, each must resist up to {} horizontally, under {}. "
        + (
            "If one slides, they spread {}, under {}. "
            if found.spread
            else "The truss cannot stand if one slides. "
        )
        + "The truss is checked {}. The walls and their connections are not designed.",
        *found.thrust,
        *(found.spread or ()),
        "both ways" if design.basis.walls == "either" else f"only {checked}",
        setting="walls",
    )


def show_walls(work: Working, design: TrussDesign) -> None:
    """Prints both results."""
    if not (found := at_walls(design)):
        return
    sliding = design.basis.truss != design.basis.truss.held
    spread, combination = found.spread or ("cannot stand", "")
    rows: list[Row] = [
        ("One slides", "", spread, combination, "Yes" if sliding else "No"),
        (
            "Both are held",
            found.thrust[0],
            Quantity(0.0, DIMENSION),
            found.thrust[1],
            "No" if sliding and design.basis.walls != "either" else "Yes",
        ),
    ]
    work.begin("Thrust and spread at the walls")
    show_table(work, ("Supports", "Thrust", "Spread", "Combination", "Truss checked"), rows)
    work.note(
        "The spread includes creep" + (", and the slip of the joints." if sliding and design.slip else ".")
    )
