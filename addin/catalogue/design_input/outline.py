"""Warns where the chords of a truss that is given as tables had to be guessed from its outline."""

from __future__ import annotations

from typing import TYPE_CHECKING

from addin.typed.options import key
from addin.typed.tables import Rows
from calc_engine.truss.geometry.standard import is_called_web, over_ceiling
from calc_engine.truss.model import Truss, cross
from calc_engine.working.sheet import Working

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign

_TOP = {key(name) for name in ("top chord", "top chords", "rafter", "rafters")}
_BOTTOM = {key(name) for name in ("bottom chord", "bottom chords", "tie", "ties", "tie beam")}


def _slopes(truss: Truss, members: list[int]) -> int:
    """How many directions the members have."""
    found: list[complex] = []
    for index in members:
        direction = truss.outward(index, truss.members[index].start)
        if all(abs(cross(direction, other)) > 0.01 for other in found):
            found.append(direction)
    return len(found)


def warn_of_guessed_chords(work: Working, design: TrussDesign, members: Rows) -> None:
    """The roof, the ceiling and their bracing go to whatever is seen from above and below. That needs no warning where
    the groups say so, or for a plain gable in compression over a level tie."""
    basis, framing = design.basis, design.framing
    truss, loads, groups = basis.truss, basis.loads, [key(name or "") for name in members.column("group")]
    top = [index for index in sorted(framing.top) if not truss.members[index].tension_only]
    roofed = (
        loads.dead
        or loads.live != 0
        or loads.snow
        or loads.roof_snow
        or loads.winds
        or loads.site
        or basis.bracing.top is not None
    )
    if roofed and (guessed := [index for index in top if groups[index] not in _TOP]):
        dead = design.forces.N[0]
        hanging = any(dead[index] > 1 and index not in framing.tails for index in guessed)
        if (
            hanging
            or _slopes(truss, top) > 2
            or any(is_called_web(truss.members[index]) for index in guessed)
        ):
            work.warn(
                "The roof is taken to lie on {}, as seen from above. If any is a hanger or a web that the roof does "
                'not touch, set the roof\'s loads to 0 and give them as tables. The group "top chord" confirms it.',
                truss.member_names(guessed),
            )
    under = {*over_ceiling(truss)} if loads.ceiling else set()
    if basis.bracing.bottom is not None:
        under |= framing.bottom & framing.braced
    timbers = [index for index in sorted(under) if not truss.members[index].tension_only]
    is_level = all(
        abs(truss.outward(index, truss.members[index].start).imag) < 0.01 for index in framing.bottom
    )
    if not is_level and (guessed := [index for index in timbers if groups[index] not in _BOTTOM]):
        work.warn(
            "The ceiling load or the bottom chord bracing is taken to go to {}, as seen from below. The group "
            '"bottom chord" confirms it. The group "braces" keeps the bracing off a member, and the ceiling too if a '
            "chord lies behind it.",
            truss.member_names(guessed),
            setting="bottom chord bracing",
        )
