"""How a pair of planks and the timber between them are cut. They overlap, so neither is cut to clear the other."""

import math
from collections.abc import Sequence

from calc_engine.joints.geometry.ends import End, dot
from calc_engine.joints.geometry.meeting import Meeting, Seat, Stub
from calc_engine.truss.model import cross
from calc_engine.working.stages import LEAST_MEASURE

_FLATTEST = math.sin(math.radians(5))
_LEVEL = 1e-6


def obstacle(stubs: Sequence[Stub], on_seat: bool) -> str | None:
    """Why these timbers cannot be lapped, if they cannot."""
    pairs, others = ([stub for stub in stubs if stub.is_pair == wanted] for wanted in (True, False))
    if len(pairs) != 1:
        return "the planks do not run on in one piece, and a splice is not designed"
    if len(others) != 1:
        return f"{len(others)} timbers meet the planks, and only one can lie between them"
    (planks,), (main,) = pairs, others
    if abs(cross(planks.outward, main.outward)) < _FLATTEST:
        return "the planks meet the other timber at less than 5°"
    if on_seat and (planks.runs_through or main.runs_through):
        return "a timber runs on past the support, and the seat that it would need there is not designed"
    if on_seat and not -_LEVEL < planks.outward.imag < main.outward.imag:
        return "the other timber must rise from the support more steeply than the planks, which must not fall"
    return None


def _seated(planks: End, main: End, length: float) -> tuple[End, End, Seat]:
    """The main member is cut level to bear on the support, and no higher than the underside of the planks."""
    rise, run, inward = main.outward.imag, abs(main.outward.real), math.copysign(1, planks.outward.real)
    level = -(planks.depth + length * planks.outward.imag) / (2 * abs(planks.outward.real))
    if run > _LEVEL:
        level = min(level, (length * rise - main.depth) / (2 * run))
    main = main.cut(1j, level)
    if planks.outward.imag > _LEVEL:
        planks = planks.cut(1j, level)
    if inward * main.outward.real > _LEVEL:  # a plumb cut takes off the feather edge beyond the planks
        tip = min(inward * point.real for point in planks.outline(240))
        main = main.cut(inward, min(tip, -length / 2))
    low, high = main.along_line(1j * level, 1)
    # Only what is centred under the work point counts, so that the reaction stays there.
    return planks, main, Seat(length, level, max(min(length, 2 * high, -2 * low), LEAST_MEASURE))


def cut_to_lap(stubs: Sequence[Stub], seat: float | None) -> Meeting:
    """Planks that end here are cut to the far edge of the main member, which is the host."""
    host = next(place for place, stub in enumerate(stubs) if not stub.is_pair)
    planks, main = (End(stubs[place].outward, stubs[place].depth) for place in (1 - host, host))
    sin, resting = cross(main.outward, planks.outward), None
    if not stubs[1 - host].runs_through:
        planks = planks.cut(1j * main.outward * math.copysign(1, sin), -main.depth / 2)
    if seat is not None:
        planks, main, resting = _seated(planks, main, seat)
    elif not stubs[host].runs_through:
        covering = (planks.depth + main.depth * abs(dot(main.outward, planks.outward))) / (2 * abs(sin))
        main = main.cut(main.outward, -covering)
    return Meeting((planks, main) if host else (main, planks), host, resting)
