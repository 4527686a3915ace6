"""The lightest stock sizes that pass, one for each group of members."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from calc_engine.design.basis import CandidateSections, DesignBasis, MemberSections
from calc_engine.design.design_check import DesignCheck
from calc_engine.design.model import DesignModel
from calc_engine.design.properties import line_weight
from calc_engine.design.truss_design import TrussDesign, best_bolted
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod

Choices = Mapping[str, Sequence[Timber | Rod]]  # for each group, lightest first
Picks = dict[str, int]

_FREE_ROUNDS = 3  # after these, sizes may only grow, so that the search cannot cycle
_SCREEN = 1.25  # a size this far over, under the forces of another, is not worth a new analysis
_SAMPLES, _NEARLY = 4, 1.05


def _within(checks: Iterable[DesignCheck], limit: float = 1.0) -> bool:
    return all(check.ratio <= limit for check in checks)


class _Search:
    """Joints are slow to lay out, so sizes are tried only at the `watched` nodes, which are those that have failed.

    Without `steel`, the plates and the seats are taken to be strong enough.
    """

    def __init__(self, model: DesignModel, choices: Choices, watched: list[int], steel: bool) -> None:
        self.model, self.choices, self.watched, self.steel = model, choices, watched, steel
        self._designs: dict[tuple[object, ...], TrussDesign] = {}

    def sections(self, picks: Picks) -> MemberSections:
        return tuple(self.choices[m.group][picks[m.group]] for m in self.model.basis.truss.members)

    def weight(self, picks: Picks) -> float:
        basis, lengths = self.model.basis, self.model.framing.lengths
        return sum(
            line_weight(basis, self.choices[group][pick])
            * sum(lengths[index] for index in self.model.groups[group])
            for group, pick in picks.items()
        )

    def assess(self, picks: Picks) -> TrussDesign:
        key = tuple(picks.values())
        if key not in self._designs:
            self._designs[key] = TrussDesign(self.model, self.sections(picks))
        return self._designs[key]

    def screen(self, picks: Picks, group: str, pick: int, steel: bool = True) -> Iterable[DesignCheck]:
        """One group's checks at another size, under the present forces."""
        design, key = self.assess(picks), (*picks.values(), group, pick)
        if pick != picks[group]:
            if key not in self._designs:
                self._designs[key] = TrussDesign(
                    self.model, self.sections(picks | {group: pick}), design.forces
                )
            design = self._designs[key]
        members = self.model.groups[group]
        yield from (design.member(index, ()) for index in members)
        if self.watched:
            yield from design.of_group(group, self.watched, self.steel and steel)

    def ratio(self, picks: Picks) -> float:
        """Of the members and the watched joints."""
        return max(check.ratio for group, pick in picks.items() for check in self.screen(picks, group, pick))

    def lightest(self, picks: Picks, group: str, first: int) -> int:
        """The first size that passes under the present forces, or the one that comes nearest."""
        sizes = range(first, len(self.choices[group]))
        in_steel: tuple[float, int] | None = None  # the best so far of the sizes that fail only there
        for pick in sizes:
            if not (
                failing := next((each for each in self.screen(picks, group, pick) if each.ratio > 1), None)
            ):
                return pick
            if self.steel and _within(self.screen(picks, group, pick, steel=False)):
                # A deeper timber seldom helps a plate or a seat, so this goes on only while it does.
                if in_steel and failing.ratio * _NEARLY > in_steel[0] and failing.ratio > _NEARLY:
                    return in_steel[1]
                in_steel = failing.ratio, pick
        sample: list[int] = [*sizes[: -1 : len(sizes) // _SAMPLES + 1], sizes[-1]]
        ratios = {pick: max(check.ratio for check in self.screen(picks, group, pick)) for pick in sample}
        # A far larger size that is hardly better would only burden the joints of its neighbours.
        return next(pick for pick in sample if ratios[pick] <= _NEARLY * min(ratios.values()))

    def for_strength(self, picks: Picks, free_rounds: int = 0) -> Picks:
        while True:
            found = {g: self.lightest(picks, g, 0 if free_rounds > 0 else picks[g]) for g in self.choices}
            if found == picks:
                return picks
            picks, free_rounds = found, free_rounds - 1

    def watches_more(self, picks: Picks) -> bool:
        """Whether a joint that was not watched fails, or makes a member fail. It is then watched."""
        design, framing = self.assess(picks), self.model.framing
        members = design.basis.truss.members
        unwatched = [node for node in framing.timber_nodes if node not in self.watched]
        # The supports, and then the joints with the most timbers that end there, are the likeliest.
        unwatched.sort(
            key=lambda n: (n not in design.forces.reactions, n in framing.through, -len(framing.meeting[n]))
        )
        for node in unwatched:
            if not _within(check for _, check in design.at_node(node, self.steel)):
                self.watched.append(node)
                return True
        for index in (index for index, check in enumerate(design.members) if check.ratio > 1):
            for near in ([index], framing.piece_of[index]):
                if nodes := [n for n in unwatched if any(n in members[each].nodes for each in near)]:
                    self.watched += nodes
                    return True
        return False

    def excess(self, picks: Picks, joints_of: Picks | None = None) -> float:
        """Of deflection and buckling. A trial may borrow the slip of other sizes."""
        design = self.assess(picks)
        moved = design.deflections_with(self.assess(joints_of).slip) if joints_of else design.deflections
        return sum(max(check.ratio - 1, 0) for check in (*moved, *design.buckling))

    def can_be_stiffened(self, picks: Picks) -> bool:
        """No size takes the slip out of the joints."""
        larger = (
            {group: pick + (len(self.choices[group]) - 1 - pick) * part // 3 for group, pick in picks.items()}
            for part in (3, 2, 1)
        )
        return not self.assess(picks).slip or any(not self.excess(trial, picks) for trial in larger)

    def stiffer(self, picks: Picks, joints_of: Picks) -> Picks | None:
        """The one change that removes the most excess deflection for its weight."""
        best, best_gain, excess = None, 1e-9, self.excess(picks, joints_of)
        for group, sizes in self.choices.items() if excess else ():
            steps = (len(sizes) // 4 + 1, len(sizes)) if excess > 0.5 else (1, 2, 3, 4)
            for pick in sorted({min(picks[group] + step, len(sizes) - 1) for step in steps} - {picks[group]}):
                trial = picks | {group: pick}
                gain = (excess - self.excess(trial, joints_of)) / max(
                    self.weight(trial) - self.weight(picks), 1e-6
                )
                if gain > best_gain:
                    best, best_gain = trial, gain
        return best

    def passes(self, picks: Picks) -> bool:
        strong = all(_within(self.screen(picks, group, pick)) for group, pick in picks.items())
        return (
            strong
            and not self.watches_more(picks)
            and not self.excess(picks)
            and not self.assess(picks).clashes
        )

    def trimmed(self, picks: Picks) -> Picks:
        """Until no one group can be made lighter."""
        for group in self.choices:
            for pick in range(picks[group]):
                trial = picks | {group: pick}
                hopeful = _within(self.screen(picks, group, pick), _SCREEN)
                if hopeful and 1 + self.excess(trial, picks) <= _SCREEN and self.passes(trial):
                    return self.trimmed(trial)
        return picks

    def run(self, picks: Picks, heaviest: float) -> tuple[float, Picks]:
        """Grows from `picks`. Gives 1 with sizes that pass; or else the ratio at which it gave up."""
        while self.weight(picks := self.for_strength(picks)) < _SCREEN * heaviest:
            if (ratio := self.ratio(picks)) > 1:
                return ratio, picks
            if self.watches_more(picks):
                continue
            if not (excess := self.excess(picks)):
                clashes = [check.ratio for check in self.assess(picks).clashes]
                return (max(clashes), picks) if clashes else (1.0, self.trimmed(picks))
            start = picks
            while (picks != start or self.can_be_stiffened(start)) and (
                stiffer := self.stiffer(picks, start)
            ):
                picks = stiffer
            if picks == start:
                return 1 + excess, picks
        return math.inf, picks


def _best(
    model: DesignModel, starts: list[tuple[float, float, Choices, Picks]], steel: bool
) -> tuple[float, TrussDesign]:
    watched: list[int] = []
    best: tuple[float, float, _Search, Picks] | None = None
    for strength, weight, choices, least in starts:
        for each in model.choices():
            if best and (strength, weight) >= best[:2]:
                break
            search = _Search(each, choices, watched, steel)
            ratio, picks = search.run(least, best[1] if best and best[0] <= 1 else math.inf)
            # A search that failed has not seen every joint, so only a clear gain counts.
            if not best or (ratio, search.weight(picks)) < (best[0] / (_NEARLY if ratio > 1 else 1), best[1]):
                best = ratio, search.weight(picks), search, picks
    assert best
    return best[0], best[2].assess(best[3])


@lru_cache(maxsize=8)
def size_truss(basis: DesignBasis, alternatives: tuple[CandidateSections, ...]) -> TrussDesign:
    """The lightest passing result among the alternatives, or failing that the one with the lowest ratio.

    Rods that go slack play no part in the search, which would otherwise choose timbers as ballast.
    """
    model, starts = DesignModel(basis), list[tuple[float, float, Choices, Picks]]()
    # Joints only add to a timber, so the members alone give the least weight that each alternative can have.
    for choices in map(dict, alternatives):
        search = _Search(model, choices, [], False)
        least = search.for_strength(dict.fromkeys(choices, 0), _FREE_ROUNDS)
        starts.append((max(search.ratio(least), 1.0), search.weight(least), choices, least))
    starts.sort(key=lambda start: start[:2])
    ratio, found = _best(model, starts, steel=True)
    if ratio > 1:  # no timber cures a short seat or a thin plate, so size for everything else
        _, found = _best(model, starts, steel=False)
    return best_bolted(model, found.sections, found.forces) if len(model.choices()) > 1 else found
