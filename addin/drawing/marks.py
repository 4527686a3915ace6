"""What a view is made of. Points are x + iy, in inches of paper."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from addin.drawing.lettering import CAPITAL, LEADING, NORMAL, SMALL, width_of, wrapped

Layer = Literal[
    "TIMBER",
    "PLANK",  # only a tint, which hides the timbers behind it
    "PLATE",
    "BOLT",
    "PEG",
    "ROD",
    "FITTING",
    "SUPPORT",
    "HIDDEN",
    "AXIS",
    "DIMENSION",
    "TEXT",
    "SCALE",
    "WARNING",
]
TICK = 0.028


class Line(NamedTuple):
    points: tuple[complex, ...]
    layer: Layer
    closed: bool = False
    hidden: bool = False


class Area(NamedTuple):
    """A tint, which a DXF goes without."""

    points: tuple[complex, ...]
    layer: Layer


class Circle(NamedTuple):
    at: complex
    radius: float
    layer: Layer


class Label(NamedTuple):
    """`at` is halfway up the capitals, and `anchor` of the way along the text."""

    text: str
    at: complex
    size: float = SMALL
    along: complex = 1
    anchor: float = 0.5
    bold: bool = False
    layer: Layer = "TEXT"

    @property
    def width(self) -> float:
        return width_of(self.text, self.size, self.bold)

    @property
    def baseline(self) -> complex:
        return self.at - 0.5j * CAPITAL * self.size * self.along

    @property
    def corners(self) -> tuple[complex, ...]:
        width, half = self.width, 0.55j * self.size
        start, stop = -self.anchor * width, (1 - self.anchor) * width
        return tuple(self.at + p * self.along for p in (start - half, stop - half, stop + half, start + half))


class Dimension(NamedTuple):
    """The distance between two points in the direction `along`, shown on a line through `line`."""

    start: complex
    end: complex
    line: complex
    along: complex
    text: str
    size: float = SMALL

    @property
    def feet(self) -> list[complex]:
        return [self.line + self.along * ((p - self.line) / self.along).real for p in (self.start, self.end)]

    @property
    def label(self) -> Label:
        return Label(self.text, sum(self.feet) / 2 + 0.75j * self.size * self.along, self.size, self.along)

    def strokes(self) -> Iterator[Line | Label]:
        yield Line(tuple(self.feet), "DIMENSION")
        for point, foot in zip((self.start, self.end), self.feet, strict=True):
            if reach := foot - point:
                yield Line((point, foot + 1.5 * TICK * reach / abs(reach)), "DIMENSION")
            slash = TICK * (1 + 1j) * self.along
            yield Line((foot - slash, foot + slash), "TEXT")
        yield self.label


Mark = Line | Area | Circle | Label | Dimension


def exploded(marks: Iterable[Mark]) -> Iterator[Line | Area | Circle | Label]:
    for mark in marks:
        yield from mark.strokes() if isinstance(mark, Dimension) else [mark]


def bounds(points: Iterable[complex]) -> tuple[complex, complex]:
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def corners_of(mark: Line | Area | Circle | Label) -> Sequence[complex]:
    if isinstance(mark, Circle):
        return [mark.at + mark.radius * corner for corner in (-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j)]
    return mark.corners if isinstance(mark, Label) else mark.points


def extent(marks: Iterable[Mark]) -> tuple[complex, complex]:
    return bounds(point for mark in exploded(marks) for point in corners_of(mark))


def size_of(marks: Iterable[Mark]) -> complex:
    low, high = extent(marks)
    return high - low


def moved(marks: Iterable[Mark], by: complex, times: float = 1.0) -> list[Mark]:
    """Enlarged about the origin, and then moved."""

    def to(point: complex) -> complex:
        return point * times + by

    def one(mark: Mark) -> Mark:
        if isinstance(mark, Line | Area):
            return mark._replace(points=tuple(map(to, mark.points)))
        if isinstance(mark, Circle):
            return Circle(to(mark.at), mark.radius * times, mark.layer)
        if isinstance(mark, Label):
            return mark._replace(at=to(mark.at), size=mark.size * times)
        return mark._replace(
            start=to(mark.start), end=to(mark.end), line=to(mark.line), size=mark.size * times
        )

    return list(map(one, marks))


def hung(marks: Sequence[Mark], corner: complex) -> list[Mark]:
    """With its top left corner here."""
    low, high = extent(marks)
    return moved(marks, corner - complex(low.real, high.imag))


def stacked(parts: Iterable[Sequence[Mark]], gap: float = 0.08) -> list[Mark]:
    """One under another, down from the origin."""
    whole, top = list[Mark](), 0.0
    for part in filter(None, parts):
        whole += hung(part, 1j * top)
        top -= size_of(part).imag + gap
    return whole


def paragraph(
    text: str, width: float, size: float = NORMAL, bold: bool = False, layer: Layer = "TEXT"
) -> list[Mark]:
    """Its first line starts at the origin."""
    lines = wrapped(text, width, size, bold)
    return [
        Label(line, -1j * LEADING * size * row, size, 1, 0, bold, layer) for row, line in enumerate(lines)
    ]


def frame(low: complex, high: complex, layer: Layer = "TEXT") -> Line:
    return Line((low, complex(high.real, low.imag), high, complex(low.real, high.imag)), layer, closed=True)


class View(NamedTuple):
    """Marks at a scale of 1 to `scale`."""

    marks: list[Mark]
    scale: float
