"""Each member under the combination that governs it."""

from functools import lru_cache
from typing import NamedTuple

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.joint_type import SectionLoss
from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.design.framing import Framing
from calc_engine.design.member_forces import MemberForces
from calc_engine.nds.member import Actions, WoodMember
from calc_engine.nds.member_checks import check_member, governing_ratio
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.steel.rods import check_rod
from calc_engine.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Quantity
from calc_engine.working.entries import Subject
from calc_engine.working.sheet import Working


class _Demand(NamedTuple):
    actions: Actions
    CD: float
    amplified: bool
    row: int

    def covers(self, other: "_Demand") -> bool:
        """Whether it is at least as large in every action, and lasts at least as long."""
        mine, theirs = self.actions, other.actions
        return (
            self.CD <= other.CD
            and self.amplified == other.amplified
            and mine.N * theirs.N > 0
            and abs(mine.N) >= abs(theirs.N)
            and mine.sagging >= theirs.sagging
            and mine.hogging >= theirs.hogging
            and mine.V >= theirs.V
        )


@lru_cache(maxsize=1024)
def _demands(forces: MemberForces, index: int, holes: tuple[SectionLoss, SectionLoss]) -> list[_Demand]:
    """Those that could govern. Kept, because a search tries many sizes under one set of forces."""
    demands = []
    columns = (forces.end_forces, forces.end_moments, forces.highest, forces.lowest, forces.V)
    for row, (axial, (M1, M2), high, low, V) in enumerate(
        zip(*(c[:, index].tolist() for c in columns), strict=True)
    ):
        M1, M2 = M1 * holes[0].weakening, M2 * holes[1].weakening
        sagging, hogging = max(0.0, high, M1, M2), max(0.0, -low, -M1, -M2)
        # A force that changes sign along the member is checked once each way.
        for N in axial if axial[0] * axial[1] < 0 else [max(axial, key=abs)]:
            demands.append(
                _Demand(Actions(N, sagging, hogging, V), forces.CD[row], forces.amplified[row], row)
            )
    kept: list[_Demand] = []
    for demand in sorted(demands, key=lambda demand: (-abs(demand.actions.N), demand.CD)):
        if not any(other.covers(demand) for other in kept):
            kept.append(demand)
    return kept


def timber_check(
    basis: DesignBasis,
    framing: Framing,
    forces: MemberForces,
    index: int,
    timber: Timber,
    holes: tuple[SectionLoss, SectionLoss],
) -> DesignCheck:
    """NDS chapter 3, with the largest N, M and V along the member acting together. `holes` are at its two ends."""
    size = timber.size
    # Holes that leave no wood have already failed their joint.
    lost = min(max(end.area for end in holes), 0.9 * size.area)
    lengths = *framing.unbraced[index], framing.piece_length(index)
    members = {
        amplified: WoodMember(timber.wood, size, basis.service, *lengths, lost, not amplified)
        for amplified in set(forces.amplified)
    }
    ratio, (actions, CD, amplified, row) = max(
        (
            (governing_ratio(members[demand.amplified], demand.actions, demand.CD)[0], demand)
            for demand in _demands(forces, index, holes)
        ),
        key=lambda found: found[0],
    )

    def record(work: Working, label: Subject) -> None:
        check_member(work, members[amplified], actions, CD, label)
        moments = forces.end_moments[row, index].tolist()
        if work.recording and (actions.sagging or actions.hogging):
            work.note(
                "From the analysis, over a length of {}: the load across the member is {}, the end moments are {} "
                "and {}, and the end forces are {} and {}.",
                Quantity(framing.lengths[index], LENGTH),
                Quantity(float(forces.responses[row].q[index]), LINE_LOAD),
                *(Quantity(moment, MOMENT) for moment in moments),
                *(Quantity(N, FORCE) for N in forces.end_forces[row, index].tolist()),
            )
        if forces.is_second_order and forces.responses[row].analysis == "first-order":
            work.note(
                "These actions are the first-order ones, since no relief is taken from the second-order analysis."
            )
        if lost:
            work.note(
                "A_h = {} is the most that the holes of one joint take from a section.", Quantity(lost, AREA)
            )
        for end, moment, name in zip(holes, moments, ("start", "end"), strict=True):
            if moment and end.weakening > 1:
                work.note(
                    "The moment of {} at the member's {} acts where holes take {}. It was multiplied by {}, "
                    "the gross section modulus over the net.",
                    Quantity(moment, MOMENT),
                    name,
                    Quantity(end.area, AREA),
                    Quantity(end.weakening, NUMBER),
                )

    moment = actions.sagging if actions.sagging > actions.hogging else 0.0 - actions.hogging
    details = (Quantity(actions.N, FORCE), Quantity(moment, MOMENT), Quantity(actions.V, FORCE))
    return DesignCheck(Subject(basis.truss.members[index].name, forces.names[row]), ratio, record, details)


def rod_check(basis: DesignBasis, forces: MemberForces, index: int, rod: Rod) -> DesignCheck:
    """AISC D2 and J3.6, under the greatest tension."""
    row = int(forces.end_forces[:, index, 0].argmax())
    tension = max(0.0, float(forces.end_forces[row, index, 0]))
    return measured(
        basis.truss.members[index].name,
        forces.names[row],
        lambda work, label: check_rod(work, tension, rod.diameter, rod.grade, label),
        (Quantity(tension, FORCE), "", ""),
    )
