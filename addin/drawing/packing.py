"""Arranges drawings on a page, in the order of reading."""

import math
from collections.abc import Iterable, Sequence

from addin.drawing.marks import Mark, hung, size_of


class Page:
    """A rectangle that hangs from the origin. Each drawing goes as high, and then as far left, as there is room."""

    def __init__(self, width: float, height: float = math.inf, gap: float = 0.2) -> None:
        self.width, self.height, self.gap = width, height, gap
        self.marks: list[Mark] = []
        self._taken: list[tuple[float, float, float]] = []  # left, right, and depth below the top

    def add(self, marks: Sequence[Mark], whole_width: bool = False) -> bool:
        """False if it does not fit. An empty page takes anything."""
        size = size_of(marks)
        indent = (self.width - size.real) / 2 * whole_width
        size += 2 * indent
        places = [
            (round(self._depth(left, left + size.real + self.gap), 1), left)
            for left in (0.0, *(right for _, right, _ in self._taken))
            if left == 0 or left + size.real <= self.width + 1e-6
        ]
        left = min(places)[1]
        top = self._depth(left, left + size.real + self.gap)
        if self._taken and top + size.imag > self.height:
            return False
        self._taken.append((left, left + size.real + self.gap, top + size.imag + self.gap))
        self.marks += hung(marks, complex(left + indent, -top))
        return True

    def _depth(self, left: float, right: float) -> float:
        return max((d for a, b, d in self._taken if a < right - 1e-6 and b > left + 1e-6), default=0.0)


def packed(drawings: Iterable[Sequence[Mark]], width: float, gap: float = 0.2) -> list[Mark]:
    page = Page(width, gap=gap)
    for marks in drawings:
        page.add(marks)
    return page.marks
