"""Rectangular sections: nominal and actual sizes, and the sizes that are stocked."""

import math
from dataclasses import dataclass, replace
from functools import cache

from calc_engine.errors import require
from calc_engine.units import MILLIMETRE, within

MOST_PLIES = 5  # NDS 15.3.1
WESTERN_LAMINATION, SOUTHERN_LAMINATION = 1.5, 1.375
# 38 x 89 mm is a 2x4, though it is not exactly 1.5 x 3.5 in.
SLACK = 1.25 * MILLIMETRE

PAIR = "pair of "

_LUMBER_WIDTHS = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16)
_THINNEST_TIMBER = 4.5


@dataclass(frozen=True)
class Size:
    """A rectangular section of one or more plies, by its actual dimensions."""

    name: str
    b: float  # the thickness of all plies together, across the plane of the truss
    d: float  # the depth, in that plane
    plies: int = 1
    nominal: tuple[int, int] | None = None  # of one ply, as b by d; None where the actual size was given
    is_pair: bool = False  # of two plies that stand apart, and so act separately

    def paired(self) -> "Size":
        """Two planks of this size, one on each face of the truss."""
        return replace(self, name=PAIR + self.name, b=2 * self.b, plies=2, is_pair=True)

    @property
    def piece(self) -> "Size":
        """One plank of a pair; or else the whole section."""
        if not self.is_pair:
            return self
        return replace(self, name=self.name.removeprefix(PAIR), b=self.ply, plies=1, is_pair=False)

    @property
    def area(self) -> float:
        """The gross area."""
        return self.b * self.d

    @property
    def inertia(self) -> float:
        """The second moment of area, for bending in the plane of the truss."""
        return self.b * self.d**3 / 12

    @property
    def ply(self) -> float:
        """The thickness of one ply."""
        return self.b / self.plies

    @property
    def is_dressed(self) -> bool:
        """Whether it was given as a nominal size, and is surfaced to less than that."""
        return self.nominal is not None and self.d < self.nominal[1]

    @property
    def is_flat(self) -> bool:
        """Whether a load in the plane of the truss meets the wide face."""
        return self.ply > self.d + SLACK

    @property
    def is_timber(self) -> bool:
        """Whether a sawn piece of this size is 5x5 or larger (NDS 4.1.3)."""
        return min(self.ply, self.d) >= _THINNEST_TIMBER - SLACK

    @property
    def is_beam(self) -> bool:
        """Whether a sawn piece is graded as Beams and Stringers, not Posts and Timbers (NDS 4.1.3)."""
        return self.is_timber and abs(self.d - self.ply) > 2 + SLACK

    @property
    def lumber_class(self) -> tuple[int, int]:
        """The nominal thickness and width under which the tables of dimension lumber list one ply."""
        thickness, width = (math.ceil(side - SLACK) for side in sorted((self.ply, self.d)))
        return min(thickness, 4), next((listed for listed in _LUMBER_WIDTHS if width <= listed), width)


def _built_up(name: str, b: float, d: float, plies: int, nominal: tuple[int, int] | None) -> Size:
    require(1 <= plies <= MOST_PLIES, "size", f"must have from 1 to {MOST_PLIES} plies (NDS 15.3.1)")
    require(plies == 1 or b <= d, "size", "must have its plies face to face: give the thickness first")
    return Size(name if plies == 1 else f"({plies}) {name}", plies * b, d, plies, nominal)


def nominal_size(b: int, d: int, plies: int = 1) -> Size:
    """The dressed size, from NDS Supplement Table 1B."""
    require(
        min(b, d) >= 2 and max(b, d) <= 24,
        "size",
        'must be from 2 to 24 in nominal each way; give an actual size with its unit, such as "38x89 mm"',
    )
    is_lumber = min(b, d) <= 4
    require(
        not is_lumber or max(b, d) in _LUMBER_WIDTHS,
        "size",
        'is not a nominal size of dimension lumber; give an actual size such as "3x11 in actual"',
    )
    dressed_b, dressed_d = (side - (0.75 if is_lumber and side >= 8 else 0.5) for side in (b, d))
    return _built_up(f"{b}x{d}", dressed_b, dressed_d, plies, (b, d))


def _require_sides(b: float, d: float) -> None:
    require(
        all(within(side, 1.5 - SLACK, 96) for side in (b, d)),
        "size",
        "must be from 1 1/2 to 96 in (38 to 2,438 mm) each way",
    )


def actual_size(b: float, d: float, plies: int = 1, metric: bool = False) -> Size:
    """A size by its actual dimensions. `b` is the thickness of one ply; `metric` sets the name's unit."""
    _require_sides(b, d)
    if metric:
        name = f"{b / MILLIMETRE:g}x{d / MILLIMETRE:g} mm"
    else:
        name = f"{b:g}x{d:g} in" + (" actual" if b % 1 == d % 1 == 0 else "")
    return _built_up(name, b, d, plies, None)


def full_sawn_size(b: int, d: int, plies: int = 1) -> Size:
    """A piece that is sawn to its whole nominal size, and not surfaced."""
    _require_sides(b, d)
    return _built_up(f"{b}x{d} full sawn", float(b), float(d), plies, (b, d))


@cache
def lumber_sizes() -> tuple[Size, ...]:
    """The stock sizes of dimension lumber, from 2x4 to 4x12."""
    return tuple(nominal_size(b, d) for b in (2, 3, 4) for d in (4, 6, 8, 10, 12))


@cache
def timber_sizes() -> tuple[Size, ...]:
    """The stock sizes of sawn timbers, from 6x6 to 12x24."""
    return tuple(nominal_size(b, d) for b in (6, 8, 10, 12) for d in range(b, 2 * b + 5, 2) if d <= 24)


@cache
def glulam_sizes(southern_pine: bool) -> tuple[Size, ...]:
    """The stock sizes of glulam: standard widths, from four laminations deep to about six times the width."""
    widths, lamination = (
        ((3, 5, 6.75, 8.5, 10.5), SOUTHERN_LAMINATION)
        if southern_pine
        else ((3.125, 5.125, 6.75, 8.75, 10.75), WESTERN_LAMINATION)
    )
    return tuple(
        actual_size(b, count * lamination)
        for b in widths
        for count in range(4, 33)
        if b - lamination < count * lamination <= 6 * b
    )
