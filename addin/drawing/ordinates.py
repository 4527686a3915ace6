"""Ordinate dimensions: each point's distance from a datum, written at the end of a line from that point."""

from collections.abc import Callable, Iterable, Sequence
from statistics import fmean

from addin.drawing.lettering import SMALL
from addin.drawing.marks import Label, Line, Mark
from calc_engine.joints.geometry.ends import dot

PITCH = 1.2 * SMALL
_CLEAR, _JOG = 0.05, 0.09


def spread(places: Sequence[float], pitch: float) -> list[float]:
    """Places in rising order, each moved as little as keeps them a pitch apart."""
    runs: list[list[float]] = []
    for index, place in enumerate(places):
        runs.append([place - index * pitch])
        while len(runs) > 1 and fmean(runs[-2]) > fmean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    starts = (fmean(run) for run in runs for _ in run)
    return [start + index * pitch for index, start in enumerate(starts)]


def ordinates(
    points: Iterable[complex], out: complex, edge: float, written: Callable[[float], str], datum: str = "0"
) -> list[Mark]:
    """From the origin. The lines run in the direction `out`, and the figures stand beyond `edge` on that side."""
    along, zero = 1 if out.imag else 1j, written(0)
    farthest: dict[tuple[bool, str], complex] = {}
    for point in sorted(points, key=lambda point: dot(point, out)):
        text = written(dot(point, along))
        farthest.setdefault((text != zero and dot(point, along) > 0, text), point)
    found = sorted(farthest.items(), key=lambda item: dot(item[1], along))
    places = spread([dot(point, along) for _, point in found], PITCH)
    shifts = [abs(place - dot(point, along)) for place, (_, point) in zip(places, found, strict=True)]
    bend, marks = edge + _CLEAR, list[Mark]()
    tip = bend + max(_JOG, 0.4 * max(shifts, default=0))
    for ((_, text), point), place in zip(found, places, strict=True):
        path = (
            point,
            dot(point, along) * along + bend * out,
            place * along + tip * out,
            place * along + (tip + 0.025) * out,
        )
        reads = 1j if out.imag else 1
        at, anchor = path[-1] + 0.02 * out, float(dot(out, reads) < 0)
        marks += [
            Line(path, "DIMENSION"),
            Label(datum if text == zero else text, at, SMALL, reads, anchor, bold=text == zero),
        ]
    return marks
