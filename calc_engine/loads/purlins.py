"""Purlins at a spacing, which pass the roof's load to the top chord at points."""

from itertools import pairwise
from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.standard import in_line
from calc_engine.truss.model import LoadCase, PartLoad, PointLoad
from calc_engine.units import FOOT, LENGTH, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

MOST_PURLINS = 400
_LEAST_GAP = 0.5  # a purlin nearer than this to the ridge's own is that one


class _Panel(NamedTuple):
    """A member of a straight run of the roof. Distances are along that run, from its lower end."""

    member: int
    start: float  # of the member's own start
    stop: float


class Purlins:
    """One at each end of each straight slope, and the rest at the spacing, measured up it from its lower end. On a
    level roof they are measured from both ends. The deck spans simply between them."""

    def __init__(self, roof: Roof, spacing: float) -> None:
        self.truss, self.spacing = roof.truss, spacing
        length = sum(self.truss.length(self.truss.members[member]) for member in roof.members)
        require(spacing >= FOOT / 2, "purlin spacing", "must be 6 in (0.15 m) or more")
        require(length / spacing <= MOST_PURLINS, "purlin spacing", f"gives more than {MOST_PURLINS} purlins")
        self.runs = [
            (panels, self._places(panels)) for panels in map(self._measured, self._straight_runs(roof))
        ]

    def _straight_runs(self, roof: Roof) -> list[list[int]]:
        """The members of each, from left to right."""
        truss, runs = self.truss, list[list[int]]()
        for member in sorted(
            roof.members, key=lambda m: sum(truss.nodes[n].x for n in truss.members[m].nodes)
        ):
            shared = set(truss.members[member].nodes) & set(truss.members[runs[-1][-1]].nodes if runs else ())
            if shared and in_line(truss, shared.pop(), member, runs[-1][-1]):
                runs[-1].append(member)
            else:
                runs.append([member])
        return runs

    def _measured(self, run: list[int]) -> list[_Panel]:
        truss = self.truss
        ends = [truss.point(node) for member in run for node in truss.members[member].nodes]
        foot = min(ends, key=lambda point: (round(point.imag, 6), point.real))
        return [_Panel(m, *(abs(truss.point(node) - foot) for node in truss.members[m].nodes)) for m in run]

    def _places(self, panels: list[_Panel]) -> list[float]:
        length = max(max(panel.start, panel.stop) for panel in panels)
        is_level = abs(self.truss.member_vector(self.truss.members[panels[0].member]).imag) < 1e-6
        reach = length / 2 if is_level else length
        places = [step * self.spacing for step in range(max(int((reach - _LEAST_GAP) / self.spacing), 0) + 1)]
        if not is_level:
            return [*places, length]
        middle = [reach] if length - 2 * places[-1] > self.spacing + 1e-6 else []
        return [*places, *middle, *(length - place for place in reversed(places))]

    def carrying(self, case: LoadCase) -> LoadCase:
        """The same load, on the purlins."""
        truss, points = self.truss, []
        whole = (PartLoad(load, 0.0, truss.length(truss.members[load.member])) for load in case.member_loads)
        parts = [*whole, *case.part_loads]
        for panels, places in self.runs:
            forces, of_member = [0j] * len(places), {panel.member: panel for panel in panels}
            for load, *stretch in parts:
                if not (panel := of_member.get(load.member)):
                    continue
                low, high = sorted(
                    panel.start + at * (1 if panel.stop > panel.start else -1) for at in stretch
                )
                for gap, (a, b) in enumerate(pairwise(places)):
                    if (covered := min(b, high) - max(a, low)) > 0:
                        force, share = (
                            load.components(truss) * covered,
                            (max(a, low) + covered / 2 - a) / (b - a),
                        )
                        forces[gap] += force * (1 - share)
                        forces[gap + 1] += force * share
            points += [
                PointLoad(*_on(panels, at), F.real, F.imag) for at, F in zip(places, forces, strict=True) if F
            ]
        return LoadCase(case.name, case.node_loads, (), (), (*case.point_loads, *points))

    def show(self, work: Working) -> None:
        """Lists where they are taken to be."""
        work.note(
            "The purlins are {} apart, measured up each slope, with one at each of its ends. The deck spans simply "
            "between them, so each takes a line load times half of the gap on each side of it. They are taken to lie at these distances from the start of each member.",
            Quantity(self.spacing, LENGTH),
        )
        found: dict[int, list[float]] = {}
        for panels, places in self.runs:
            for member, at in (_on(panels, place) for place in places):
                found.setdefault(member, []).append(at)
        rows: list[Row] = [
            (
                self.truss.members[member].name,
                str(len(places)),
                *(Quantity(round(pick(places), 6), LENGTH) for pick in (min, max)),
            )
            for member, places in sorted(found.items())
        ]
        show_table(work, ("Member", "Purlins", "First", "Last"), rows)


def _on(panels: list[_Panel], place: float) -> tuple[int, float]:
    """The member under a purlin, and the distance from its start."""
    panel = min(
        panels, key=lambda p: round(abs(place - p.start) + abs(place - p.stop) - abs(p.stop - p.start), 6)
    )
    return panel.member, min(abs(place - panel.start), abs(panel.stop - panel.start))
