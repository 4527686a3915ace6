"""Finds a clear place for each label. One that has none is left out, and never printed over another."""

import cmath
import math
from collections.abc import Iterable, Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from addin.drawing.marks import Area, Circle, Label, Line, Mark, corners_of, exploded
from calc_engine.joints.geometry.lines import path
from calc_engine.joints.geometry.parts import polygon

_GAPS = 0.03, 0.07, 0.13, 0.2, 0.3, 0.42, 0.56, 0.75
_NEEDS_LEADER = 0.1
_TURNS = [cmath.rect(1, math.radians(side * angle)) for angle in range(0, 181, 20) for side in (1, -1)][1:-1]
_MARGIN = 0.012


def _shape(mark: Line | Area | Circle | Label) -> BaseGeometry:
    if isinstance(mark, Line):
        return path(mark.points + mark.points[:1] * mark.closed)
    return polygon(corners_of(mark))


class Labeller:
    """Adds labels to a list of marks. With `on_tint`, they may lie on a piece, between its lines."""

    def __init__(self, marks: list[Mark], on_tint: bool = True) -> None:
        self.marks = marks
        inked = [mark for mark in exploded(marks) if not (on_tint and isinstance(mark, Area))]
        self._ink = shapely.STRtree(list(map(_shape, inked)))
        self._words = [_shape(mark) for mark in inked if isinstance(mark, Label)]
        self._leaders: list[BaseGeometry] = []

    def first_clear(self, places: Iterable[tuple[Label, Line | None]]) -> bool:
        for label, leader in places:
            box = _shape(label)
            if len(self._ink.query(box, "dwithin", _MARGIN)):
                continue
            if shapely.dwithin(box, self._words + self._leaders, 2 * _MARGIN).any():
                continue
            if leader:
                if shapely.intersects(_shape(leader), self._words).any():
                    continue
                self.marks.append(leader)
                self._leaders.append(_shape(leader))
            self.marks.append(label)
            self._words.append(box)
            return True
        return False

    def near(self, label: Label, toward: complex, leader: bool = False) -> bool:
        """Beside the label's own point, in that direction if it can be. With `leader`, always at the end of one."""
        return self.first_clear(_around(label, toward, leader))


def _around(label: Label, toward: complex, leader: bool) -> Iterator[tuple[Label, Line | None]]:
    half = complex(label.width / 2, 0.55 * label.size)
    tries = ((gap, turn) for gap in _GAPS for turn in _TURNS if gap > _NEEDS_LEADER or not leader)
    for gap, turn in sorted(tries, key=lambda each: each[0] + 0.08 * abs(cmath.phase(each[1]))):
        way = toward * turn
        tip = label.at + gap * way
        sides = complex(min(max(2 * way.real, -1), 1) * half.real, min(max(2 * way.imag, -1), 1) * half.imag)
        line = Line((label.at, tip - 0.015 * way), "DIMENSION") if gap > _NEEDS_LEADER else None
        yield label._replace(at=tip + sides), line
