"""A standard form as points, before its nodes and members are named."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc_engine.truss.model import SupportKind

TOP, BOTTOM, POSTS, DIAGONALS = "top chord", "bottom chord", "posts", "diagonals"

Link = tuple[complex, complex]


class Shape(NamedTuple):
    """The dimensions from which a form is built."""

    span: float
    height: float  # the rise, or the depth of a truss with no ridge
    panels: int
    lift: float  # the form's second dimension, if it has one


class Frame(NamedTuple):
    """A form as points, x + iy."""

    top: Sequence[complex]
    bottom: Sequence[complex]
    posts: Iterable[Link] = ()
    diagonals: Iterable[Link] = ()
    supports: Sequence[tuple[complex, SupportKind]] = ()  # a pin and a roller under the ends, unless given
    rods: bool = False  # the bottom chord and the posts are steel rods
    others: Sequence[tuple[str, Sequence[Link]]] = ()  # by group
    tied: bool = True  # a chord joins the bottom points
    is_open: bool = False  # it stands only if its chords are continuous
