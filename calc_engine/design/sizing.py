"""The lightest stock sizes that pass, one for each group of members."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from calc_engine.design.basis import CandidateSections, DesignBasis
from calc_engine.design.design_check import DesignCheck
from calc_engine.design.member_forces import line_weight
from calc_engine.design.truss_design import DesignModel, TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod

Choices = Mapping[str, Sequence[Timber | Rod]]  # for each group, lightest first
Picks = dict[str, int]

_FREE_ROUNDS = 3  # after these, sizes may only grow, so that the search cannot cycle
_SCREEN = 1.25  # a size this far over, under the forces of another, is not worth a new analysis
_SAMPLES, _NEARLY = 8, 1.05


def _within(checks: Iterable[DesignCheck], limit: float = 1.0) -> bool:
    return all(check.ratio <= limit for check in checks)


class _Search:
    def __init__(self, model: DesignModel, choices: Choices, seated: bool) -> None:
        self.model, self.choices, self.seated = model, choices, seated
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
            current = TrussDesign(self.model, self.sections(picks | {group: pick}), current.forces)
        return current.of_group(group, self.seated)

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
            found = {g: self.lightest(picks, g, 0 if free_rounds > 0 else picks[g]) for g in self.choices}
            if found == picks:
                return picks
            picks, free_rounds = found, free_rounds - 1

    def excess(self, picks: Picks) -> float:
        design = self.assess(picks)
        return sum(max(check.ratio - 1, 0) for check in (*design.deflections, *design.buckling))

    def stiffer(self, picks: Picks) -> Picks | None:
        """The one change that removes the most excess deflection for its weight."""
        best, best_gain = None, 1e-9
        for group, sizes in self.choices.items():
            far_off = self.excess(picks) > 0.5
            steps = (len(sizes) // 4 + 1, len(sizes)) if far_off else (1, 2, 3, 4)
            for pick in sorted({min(picks[group] + step, len(sizes) - 1) for step in steps} - {picks[group]}):
                trial = picks | {group: pick}
                added = _weight(self.assess(trial)) - _weight(self.assess(picks))
                gain = (self.excess(picks) - self.excess(trial)) / max(added, 1e-6)
                if gain > best_gain:
                    best, best_gain = trial, gain
        return best

    def passes(self, picks: Picks, first: str) -> bool:
        groups = sorted(self.choices, key=lambda group: group != first)
        return not self.excess(picks) and all(
            _within(self.assess(picks).of_group(group, self.seated)) for group in groups
        )

    def trimmed(self, picks: Picks) -> Picks:
        """Until no one group can be made lighter."""
        for group in self.choices:
            for pick in range(picks[group]):
                if _within(self.screen(picks, group, pick), _SCREEN) and self.passes(
                    picks | {group: pick}, group
                ):
                    return self.trimmed(picks | {group: pick})
        return picks

    def run(self) -> TrussDesign:
        picks = self.for_strength(dict.fromkeys(self.choices, 0), _FREE_ROUNDS)
        while self.excess(picks) and (stiffer := self.stiffer(picks)):
            picks = stiffer if self.excess(stiffer) else self.for_strength(stiffer, 0)
        return self.assess(self.trimmed(picks) if self.passes(picks, "") else picks)


def _weight(design: TrussDesign) -> float:
    weights = {section: line_weight(design.basis, section) for section in set(design.sections)}
    return sum(
        weights[section] * L for section, L in zip(design.sections, design.framing.lengths, strict=True)
    )


def _governing(design: TrussDesign, seated: bool = True) -> float:
    checks = [check for group in design.model.groups for check in design.of_group(group, seated)]
    return max(check.ratio for check in (*checks, *design.deflections, *design.buckling))


def _best(model: DesignModel, alternatives: tuple[CandidateSections, ...], seated: bool) -> TrussDesign:
    best, best_rank = None, (math.inf, math.inf)
    for choices in map(dict, alternatives):
        search = _Search(model, choices, seated)
        if best_rank[0] <= 1 and _weight(search.assess(dict.fromkeys(choices, 0))) >= best_rank[1]:
            continue
        found = search.run()
        rank = max(_governing(found, seated), 1.0), _weight(found)
        if rank < best_rank:
            best, best_rank = found, rank
    assert best
    return best


@lru_cache(maxsize=8)
def size_truss(basis: DesignBasis, alternatives: tuple[CandidateSections, ...]) -> TrussDesign:
    """The lightest passing result among the alternatives, or failing that the one with the lowest ratio.

    Rods that go slack play no part in the search, which would otherwise choose timbers as ballast.
    """
    model = DesignModel(basis)
    found = _best(model, alternatives, seated=True)
    if _within(check for _, check in found.supports):
        return found
    # No timber cures a short seat, so size for everything else.
    return _best(model, alternatives, seated=False)
