"""Checks a member. The recorded checks and the quick ratio for searches evaluate the same equations."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from calc_engine.errors import OutOfRange
from calc_engine.nds import beams, stresses
from calc_engine.nds.adjusted import state_source
from calc_engine.nds.interaction import LEAST_DENOMINATOR, Interaction
from calc_engine.nds.member import Actions, WoodMember
from calc_engine.nds.resistance import Acting, Resistance
from calc_engine.units import MOMENT, NUMBER, RATIO, Quantity, at_most, settled
from calc_engine.working.entries import Check, Label, Step, Subject, subject_of
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

# In lb or in-lb. An analysis leaves less than this in an unloaded member, which must not become a column.
NEGLIGIBLE = 1e-3
_LARGEST = 1e15
_UNITY = Quantity(1.0, RATIO)

Values = dict[Symbol, float]
Evaluate = Callable[[Values], float]

_ASSUMED = "Members: allowable stress design; straight, of constant section, and loaded on their axes."
_HOLES = "Members: holes are near braced points, and reduce the area. They reduce the section modulus only where the working says so."
_PLIES = "Built-up members: full-length plies in contact, nailed or bolted together to NDS 15.3.3 or 15.3.4."
_REPETITIVE = (
    "Repetitive members: three or more, at most 24 in (610 mm) apart, joined by a deck that shares load."
)
_GLULAM = "Glulam: an unbalanced layup has its tension laminations at the bottom."
_OWN = "Given design values are reference values for the size to which they are applied."
_UNCHECKED = (
    "Members: notches that are not shown, torsion, fire, and the strength and stiffness of the bracing."
)


class _Plan(NamedTuple):
    resistance: Resistance
    stresses: tuple[tuple[Symbol, Evaluate], ...]
    ratios: tuple[tuple[str, Evaluate], ...]
    too_slender: tuple[float, str]  # the worst limit of slenderness that fails, if any does


@lru_cache(maxsize=4096)
def _plan(member: WoodMember, CD: float, acting: tuple[bool, ...]) -> _Plan:
    resistance = Resistance(Working(), member, CD, Acting(*acting))
    proportions = [limit for limit in resistance.limits if _is_proportion(limit)]
    strengths = [limit for limit in resistance.limits if not _is_proportion(limit)]
    found = [(limit.ratio.value_from(resistance.values), limit.name) for limit in proportions]
    return _Plan(
        resistance,
        tuple((stress.symbol, stress.value_from) for stress in resistance.stresses),
        tuple((limit.name, limit.ratio.value_from) for limit in strengths),
        max((each for each in found if not at_most(each[0], 1)), key=itemgetter(0), default=(-1.0, "")),
    )


def _is_proportion(limit: Criterion | Interaction) -> bool:
    return isinstance(limit, Criterion) and limit.is_proportion


def _hogging_covers_sagging(member: WoodMember, sagging: float, hogging: float) -> bool:
    """As in most rafters: the larger moment acts where the edge is no better braced and no stronger."""
    return (
        hogging >= sagging and member.lu_top in (0, member.lu_bottom) and member.wood.Fb_neg <= member.wood.Fb
    )


def _sorted(member: WoodMember, actions: Actions) -> tuple[tuple[bool, ...], Values]:
    """Which actions there are, in the order of `Acting`, and the size of each."""
    N = actions.N
    axial, sagging, hogging, V, M_2, V_2 = map(abs, actions)
    total = axial + sagging + hogging + V + M_2 + V_2
    # NaN is not greater than NEGLIGIBLE, so it would pass as no load.
    if not total < _LARGEST:
        raise OutOfRange("the actions on a member are too large to check")
    others = (
        N < -NEGLIGIBLE,
        sagging > NEGLIGIBLE and not _hogging_covers_sagging(member, sagging, hogging),
        hogging > NEGLIGIBLE,
        V > NEGLIGIBLE,
        M_2 > NEGLIGIBLE,
        V_2 > NEGLIGIBLE,
    )
    # A member with no load at all still gets a row: tension, at a ratio of 0.
    return (N > NEGLIGIBLE or not any(others), *others), {
        stresses.T: N if N > NEGLIGIBLE else 0.0,
        stresses.P: axial,
        beams.EITHER.M: sagging if sagging > hogging else hogging,
        beams.SAGGING.M: sagging,
        beams.HOGGING.M: hogging,
        stresses.V: V,
        stresses.M_2: M_2,
        stresses.V_2: V_2,
    }


def governing_ratio(member: WoodMember, actions: Actions, CD: float) -> tuple[float, str]:
    """The greatest ratio that `check_member` would record, and the name of its check. A slenderness counts
    only if it fails."""
    acting, magnitudes = _sorted(member, actions)
    plan = _plan(member, CD, acting)
    values = plan.resistance.values | magnitudes
    for symbol, evaluate in plan.stresses:
        values[symbol] = evaluate(values)
    worst, governing = plan.too_slender
    for name, evaluate in plan.ratios:
        ratio = evaluate(values)
        if ratio > worst:
            worst, governing = ratio, name
    return settled(worst), governing


def check_member(work: Working, member: WoodMember, actions: Actions, CD: float, label: Label) -> list[Check]:
    """Adds the checks of NDS 3.3 to 3.9 that these actions call for to `work`, and returns them."""
    acting, magnitudes = _sorted(member, actions)
    if work.recording:
        sheet = Working(recording=True)
        resistance = Resistance(sheet, member, CD, Acting(*acting))
        work.blocks += sheet.blocks
    else:
        resistance = _plan(member, CD, acting).resistance
    work.given(resistance.values)
    work.given(magnitudes)
    _state_assumptions(work, member)

    first = len(work.checks)
    work.begin(f"Checks: {label}")
    if member.second_order and actions.N < -NEGLIGIBLE and magnitudes[beams.EITHER.M] > NEGLIGIBLE:
        work.note("The moment in plane is from a second-order analysis, so it is not amplified again.")
    lesser, greater = sorted((magnitudes[beams.SAGGING.M], magnitudes[beams.HOGGING.M]))
    if lesser > NEGLIGIBLE and beams.EITHER.F_star in resistance.values:
        sense = "hogging" if greater == magnitudes[beams.HOGGING.M] else "sagging"
        work.note("The {} moment governs; the other is {}.", sense, Quantity(lesser, MOMENT))
    work.solve(*resistance.stresses)
    for limit in resistance.limits:
        _check(work, limit, subject_of(label))
    return work.checks[first:]


def _check(work: Working, limit: Criterion | Interaction, subject: Subject) -> None:
    equation = limit.ratio
    operands = work.operands(equation)
    ratio = equation.evaluate(*operands)
    if isinstance(limit, Criterion):
        demand, capacity = work.quantity(limit.demand), work.quantity(limit.capacity)
    elif ratio < 0:
        return  # Eq. (3.9-2), where the tension leaves no edge in compression
    else:
        demand, capacity = Quantity(settled(ratio), RATIO), _UNITY
        if limit.as_written:
            equation = _printed_form(work, limit.as_written, equation)
    step = Step(equation, operands, settled(ratio))
    check = Check(subject, limit.name, demand, capacity, step, _is_proportion(limit))
    work.checks.append(check)
    work.show(check)


def _printed_form(work: Working, as_written: Equation, held: Equation) -> Equation:
    """The code's own form of Eq. (3.9-3), unless a denominator has had to be held."""
    operands = work.operands(held)
    with suppress(ZeroDivisionError):
        if as_written.evaluate(*operands) == held.evaluate(*operands):
            return as_written
    work.note(
        "The member has reached its buckling load, where a denominator of Eq. (3.9-3) falls to zero. "
        "It is held at {}, so the sum below is no measure of strength.",
        Quantity(LEAST_DENOMINATOR, NUMBER),
    )
    return held


def _state_assumptions(work: Working, member: WoodMember) -> None:
    wood = member.wood
    for text, applies in (
        (_ASSUMED, True),
        (_HOLES, member.holes > 0),
        (_PLIES, member.size.piece.plies > 1),
        (_REPETITIVE, member.service.repetitive and wood.kind == "dimension"),
        (_OWN, wood.own),
        (_GLULAM, wood.Fb_neg != wood.Fb),
    ):
        if applies and text not in work.assumptions:
            work.assumptions.append(text)
    state_source(work, wood)
    if _UNCHECKED not in work.unchecked:
        work.unchecked.append(_UNCHECKED)
