"""A truss to scale on the paper, with its supports, the forces on it and its labels."""

import math
from collections.abc import Callable, Iterable, Sequence
from statistics import median

from matplotlib.axes import Axes

from addin.drawing.lettering import short
from addin.figures.canvas import INK, STEEL, WIDTH
from addin.figures.paper import FAR, NEAR, Paper, Pen, Text
from addin.figures.places import Segment, dot, unit
from calc_engine.truss.model import Support, Truss

GREY, PALE, BROWN = "#777777", "#c4c4c4", "#7a5426"
COMPRESSION, TENSION, IDLE = Pen(BROWN, 2.8), Pen(STEEL, 0.9), Pen(GREY, 0.7, dashed=True)
_MOST_LABELLED, _MOST_GOVERNING = 100, 8
_SHORTEST_LABELLED = 0.3
_MANY, _PAGE_WIDTH = 20, 7.0


def paper_for(axes: Axes, truss: Truss) -> Paper:
    """A truss of many members takes the whole width of the page, for their labels."""
    return Paper(axes, _PAGE_WIDTH if len(truss.members) >= _MANY else WIDTH)


def under(case: str) -> str:
    return f" under {case}" if case else ""


def pen_for(force: float) -> Pen:
    return COMPRESSION if force < 0 else TENSION if force else IDLE


def round_scales(value: float) -> tuple[float, float]:
    """The scales of an engineer's rule that lie next below and next above a value."""
    power = 10.0 ** math.floor(math.log10(value))
    scales = [step * power for step in (0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15)]
    return max(s for s in scales if s <= value), min(s for s in scales if s >= value)


def bounds(points: Sequence[complex]) -> Segment:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def fit(size: complex, room: complex) -> float:
    """The scale at which something of a size fills the room."""
    return 1 / max(size.real / room.real, size.imag / room.imag)


class Elevation:
    def __init__(self, paper: Paper, truss: Truss, margin: float = 0.6, also: Sequence[complex] = ()) -> None:
        """`also` holds other points that must be in the picture."""
        self.paper, self.truss = paper, truss
        points = [truss.point(node) for node in range(len(truss.nodes))]
        low, high = bounds([*points, *also])
        self._middle = (low + high) / 2
        # A simple truss does not need the whole page.
        self.scale = fit(
            high - low, complex(paper.width - 2 * margin, 1.7 if len(truss.members) < 12 else 2.6)
        )
        self.nodes = [self.place(point) for point in points]
        self.members = [(self.nodes[member.start], self.nodes[member.end]) for member in truss.members]
        self._spokes: list[list[complex]] = [[] for _ in points]
        for member, (start, end) in zip(truss.members, self.members, strict=True):
            self._spokes[member.start].append(unit(end - start))
            self._spokes[member.end].append(unit(start - end))
        usual = median(abs(end - start) for start, end in self.members)
        self.crowded = len(self.members) > _MOST_LABELLED or usual < _SHORTEST_LABELLED
        self.tight = usual < 0.6
        self.fineness = max(0.25, min(1.0, usual / 0.65))  # lines are thinner in a crowded truss
        self.grounds: dict[int, complex] = {}  # the side of each node on which its support is drawn

    def place(self, point: complex) -> complex:
        return (point - self._middle) * self.scale

    def outwards(self, node: int) -> complex:
        away = -sum(self._spokes[node])
        return unit(away if abs(away) > 1e-6 else self.nodes[node])

    def draw_members(self, pens: Iterable[Pen | None], faint: bool = False) -> None:
        by_pen: dict[Pen, list[Segment]] = {}
        for pen, segment in zip(pens, self.members, strict=True):
            if pen:
                by_pen.setdefault(pen, []).append(segment)
        for pen in sorted(by_pen, key=lambda pen: pen.width):
            self.paper.lines(by_pen[pen], pen._replace(width=pen.width * self.fineness), faint)

    def draw_joints(self) -> None:
        """A hinge is an open circle: on the node, or on the member's end where others are rigid there."""
        if self.fineness < 0.5:
            return
        ends = [
            end
            for member, (a, b) in zip(self.truss.members, self.members, strict=True)
            for end in ((member.start, member.rigid_start, b - a), (member.end, member.rigid_end, a - b))
        ]
        rigid = {node for node, is_rigid, _ in ends if is_rigid}
        hinges = [point for node, point in enumerate(self.nodes) if node not in rigid]
        hinges += [
            self.nodes[node] + unit(reach) * min(0.1, abs(reach) / 4)
            for node, is_rigid, reach in ends
            if node in rigid and not is_rigid
        ]
        self.paper.dots(hinges, 3.8 * self.fineness)
        self.paper.dots([self.nodes[node] for node in sorted(rigid)], 3.6 * self.fineness, INK, "s")

    def draw_supports(self) -> None:
        for support in self.truss.supports:
            at, down = self.nodes[support.node], self._ground(support)
            self.grounds[support.node] = down
            depth = {"fixed": 0.0, "pin": 0.12}.get(support.kind, 0.125)
            if support.kind == "pin":
                self.paper.shape([at, at + down * (depth + 0.065j), at + down * (depth - 0.065j)], "white")
            elif support.kind != "fixed":
                wheel = [at + down * (0.07 + 0.055 * 1j ** (step / 4)) for step in range(16)]
                self.paper.shape(wheel, "white")
            hatching = [(depth + 0.04j * step, depth + 0.04 + 0.04j * (step - 1)) for step in range(-1, 3)]
            ground = [(depth - 0.1j, depth + 0.1j), *hatching]
            self.paper.lines([(at + down * a, at + down * b) for a, b in ground], Pen(INK, 0.6))

    def _ground(self, support: Support) -> complex:
        """The side on which a support is drawn: under its node, unless members are in the way."""
        sides = {"roller": (-1j, 1j), "roller-x": (-1, 1)}.get(support.kind, (-1j, -1, 1, 1j))
        clear = 0.1 if support.kind == "fixed" else 0.85
        return min(sides, key=lambda side: max(clear, *(dot(side, s) for s in self._spokes[support.node])))

    def governing(self, values: Sequence[float]) -> list[int]:
        """The members with the largest value of each sign in each group, the largest first."""
        largest: dict[tuple[str, bool], int] = {}
        for index in sorted(range(len(values)), key=lambda index: -abs(values[index])):
            if values[index]:
                largest.setdefault((self.truss.members[index].group, values[index] > 0), index)
        return list(largest.values())[:_MOST_GOVERNING]

    def label_members(self, text_of: Callable[[int], Text], governing: Sequence[int] = ()) -> bool:
        """Labels the governing members, then all others that there is room for; returns whether that was all."""
        paper, members = self.paper, self.truss.members
        if self.crowded:
            for index in governing:
                text = text_of(index)
                named = text._replace(words=f"{short(members[index].name)}: {text.words}")
                paper.label_lead(named, sum(self.members[index]) / 2, FAR, self._outside(index))
            return False
        # Short members have the least choice, and leaders come last, so as to take no member's own place.
        by_length = sorted(range(len(members)), key=lambda index: round(self.truss.length(members[index]), 6))
        left = []
        for index in dict.fromkeys([*governing, *by_length]):
            texts = [text_of(index)._replace(points=size) for size in ((6,) if self.tight else (7, 6))]
            line, outside = self.members[index], self._outside(index)
            if not any(
                paper.label_beside(text, line, outside) or paper.label_over(text, line) for text in texts
            ):
                left.append((texts[0], sum(line) / 2, FAR, outside))
        return sum(paper.label_lead(*label) for label in left) == len(left)

    def _outside(self, index: int) -> complex:
        member = self.truss.members[index]
        return self.outwards(member.start) + self.outwards(member.end) + 0.01 * sum(self.members[index])

    def label_nodes(self, nodes: Iterable[int]) -> bool:
        """Returns whether there was room for all of them."""
        left = [
            node
            for node in nodes
            if not self.paper.label_point(
                Text(short(self.truss.nodes[node].name), bold=True),
                self.nodes[node],
                self.outwards(node),
                NEAR,
            )
        ]
        return not left
