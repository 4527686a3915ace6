"""The lightest stock sizes that pass, one for each group of members."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from calc_engine.design.basis import CandidateSections, DesignBasis
from calc_engine.design.connections.joint_type import Slip
from calc_engine.design.design_check import DesignCheck
from calc_engine.design.member_forces import line_weight
from calc_engine.design.truss_design import DesignModel, Scope, TrussDesign, best_bolted
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod

Choices = Mapping[str, Sequence[Timber | Rod]]  # for each group, lightest first
Picks = dict[str, int]

_FREE_ROUNDS = 3  # after these, sizes may only grow, so that the search cannot cycle
_SCREEN = 1.25  # a size this far over, under the forces of another, is not worth a new analysis
_SAMPLES, _NEARLY = 4, 1.05
_HOPELESS_STEEL = 1.5  # no larger timber gives a plate this much more strength


def _within(checks: Iterable[DesignCheck], limit: float = 1.0) -> bool:
    return all(check.ratio <= limit for check in checks)


class _Search:
    def __init__(
        self, model: DesignModel, choices: Choices, scope: Scope, least: Picks | None = None
    ) -> None:
        """No size below `least` is tried."""
        self.model, self.choices, self.scope = model, choices, scope
        self.least = least or dict.fromkeys(choices, 0)
        self._screened: dict[tuple[object, ...], TrussDesign] = {}
        self._assessed: dict[tuple[int, ...], TrussDesign] = {}

    def sections(self, picks: Picks) -> tuple[Timber | Rod, ...]:
        return tuple(
            self.choices[member.group][picks[member.group]] for member in self.model.basis.truss.members
        )

    def assess(self, picks: Picks) -> TrussDesign:
        key = tuple(picks.values())
        if key not in self._assessed:
            self._assessed[key] = TrussDesign(self.model, self.sections(picks))
        return self._assessed[key]

    def screen(self, picks: Picks, group: str, pick: int) -> Iterable[DesignCheck]:
        current = self.assess(picks)
        if pick != picks[group]:
            key = *picks.values(), group, pick
            if key not in self._screened:
                self._screened[key] = TrussDesign(
                    self.model, self.sections(picks | {group: pick}), current.forces
                )
            current = self._screened[key]
        return current.of_group(group, self.scope)

    def lightest(self, picks: Picks, group: str, first: int) -> int:
        """The first size that passes under the present forces, or the one that comes nearest."""
        sizes = range(first, len(self.choices[group]))
        passing = next((pick for pick in sizes if _within(self.screen(picks, group, pick))), None)
        if passing is not None:
            return passing
        sample: list[int] = [*sizes[: -1 : len(sizes) // _SAMPLES + 1], sizes[-1]]
        ratios = {pick: max(check.ratio for check in self.screen(picks, group, pick)) for pick in sample}
        # A far larger size that is hardly better would only burden the joints of its neighbours.
        return next(pick for pick in sample if ratios[pick] <= _NEARLY * min(ratios.values()))

    def for_strength(self, picks: Picks, free_rounds: int) -> Picks:
        while True:
            found = {
                g: self.lightest(picks, g, (self.least if free_rounds > 0 else picks)[g])
                for g in self.choices
            }
            if found == picks:
                return picks
            picks, free_rounds = found, free_rounds - 1

    def _slip(self, picks: Picks) -> Slip | None:
        return self.assess(picks).slip if self.scope.joints else None

    def excess(self, picks: Picks, joints_of: Picks | None = None) -> float:
        """Of deflection and buckling. A trial may borrow the slip of other sizes."""
        design = self.assess(picks)
        own = self.scope.joints and joints_of in (None, picks)
        moved = design.deflections if own else design.moved(self._slip(joints_of or picks)).checks()
        return sum(max(check.ratio - 1, 0) for check in (*moved, *design.buckling))

    def stiffer(self, picks: Picks) -> Picks | None:
        """The one change that removes the most excess deflection for its weight."""
        best, best_gain, excess = None, 1e-9, self.excess(picks)
        for group, sizes in self.choices.items():
            far_off = excess > 0.5
            steps = (len(sizes) // 4 + 1, len(sizes)) if far_off else (1, 2, 3, 4)
            for pick in sorted({min(picks[group] + step, len(sizes) - 1) for step in steps} - {picks[group]}):
                trial = picks | {group: pick}
                added = _weight(self.assess(trial)) - _weight(self.assess(picks))
                gain = (excess - self.excess(trial, picks)) / max(added, 1e-6)
                if gain > best_gain:
                    best, best_gain = trial, gain
        return best

    def passes(self, picks: Picks, first: str) -> bool:
        groups = sorted(self.choices, key=lambda group: group != first)
        strong = all(_within(self.assess(picks).of_group(group, self.scope)) for group in groups)
        return strong and not self.excess(picks)

    def trimmed(self, picks: Picks) -> Picks:
        """Until no one group can be made lighter."""
        for group in self.choices:
            for pick in range(self.least[group], picks[group]):
                if _within(self.screen(picks, group, pick), _SCREEN) and self.passes(
                    picks | {group: pick}, group
                ):
                    return self.trimmed(picks | {group: pick})
        return picks

    def _can_be_stiffened(self, picks: Picks) -> bool:
        """No size takes the slip out of the joints."""
        larger = (
            {group: pick + (len(self.choices[group]) - 1 - pick) * part // 3 for group, pick in picks.items()}
            for part in (3, 2, 1)
        )
        return not self.assess(picks).slip or any(not self.excess(trial, picks) for trial in larger)

    def run(self) -> Picks:
        picks = self.for_strength(self.least, _FREE_ROUNDS)
        if self.excess(picks) and not self._can_be_stiffened(picks):
            return picks
        while self.excess(picks) and (stiffer := self.stiffer(picks)):
            picks = stiffer if self.excess(stiffer) else self.for_strength(stiffer, 0)
        return self.trimmed(picks) if self.passes(picks, "") else picks

    def ratio(self, picks: Picks) -> float:
        """The worst that it counts, or 1 if all pass."""
        design = self.assess(picks)
        checks = (check.ratio for group in self.choices for check in design.of_group(group, self.scope))
        return max(1 + self.excess(picks), *checks)


def _weight(design: TrussDesign) -> float:
    weights = {section: line_weight(design.basis, section) for section in set(design.sections)}
    return sum(
        weights[section] * L for section, L in zip(design.sections, design.framing.lengths, strict=True)
    )


class _Found(NamedTuple):
    ratio: float  # 1 if it passes
    weight: float
    design: TrussDesign


def _with_joints(model: DesignModel, choices: Choices, least: Picks, seats: bool) -> _Found:
    """First as if the plates were strong enough, which they mostly are."""
    search = _Search(model, choices, Scope(True, False, seats), least)
    picks = search.run()
    in_wood, search.scope = search.ratio(picks), Scope(True, True, seats)
    if in_wood <= 1 < search.ratio(picks) <= _HOPELESS_STEEL:
        picks = min(picks, search.run(), key=search.ratio)
    design = search.assess(picks)
    clashes = (check.ratio for check in design.clashes)
    return _Found(max([search.ratio(picks), *clashes]), _weight(design), design)


def _best(model: DesignModel, alternatives: tuple[CandidateSections, ...], seats: bool) -> TrussDesign:
    """Joints only ever add to a timber, so the members alone give a weight that each set of sizes cannot beat."""
    bounds = []
    for choices in map(dict, alternatives):
        search = _Search(model, choices, Scope(False, False, False))
        least = search.for_strength(search.least, _FREE_ROUNDS)
        strength = max(
            1.0, *(c.ratio for g in choices for c in search.assess(least).of_group(g, search.scope))
        )
        bounds.append((strength, _weight(search.assess(least)), choices, least))
    best: _Found | None = None
    for strength, weight, choices, least in sorted(bounds, key=lambda bound: bound[:2]):
        for each in model.choices():
            if best and (strength, weight) >= best[:2]:
                break
            # One size less, because a lighter neighbour may relieve it.
            found = _with_joints(
                each, choices, {group: max(pick - 1, 0) for group, pick in least.items()}, seats
            )
            if not best or found[:2] < best[:2]:
                best = found
    assert best
    return (
        best_bolted(model, best.design.sections, best.design.forces)
        if len(model.choices()) > 1
        else best.design
    )


@lru_cache(maxsize=8)
def size_truss(basis: DesignBasis, alternatives: tuple[CandidateSections, ...]) -> TrussDesign:
    """The lightest passing result among the alternatives, or failing that the one with the lowest ratio.

    Rods that go slack play no part in the search, which would otherwise choose timbers as ballast.
    """
    model = DesignModel(basis)
    found = _best(model, alternatives, seats=True)
    if _within(check for _, check in found.supports):
        return found
    # No timber cures a short seat, so size for everything else.
    return _best(model, alternatives, seats=False)
