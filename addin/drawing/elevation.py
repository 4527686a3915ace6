"""The elevation of the whole truss, with the left support's node at the origin."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from addin.drawing import shapes
from addin.drawing.labels import Labeller
from addin.drawing.lengths import long_length, scales
from addin.drawing.lettering import NORMAL, SMALL, short
from addin.drawing.marks import Dimension, Label, Mark, View, bounds, extent, moved
from addin.drawing.ordinates import PITCH, ordinates
from calc_engine.joints.geometry.ends import dot
from calc_engine.joints.geometry.lines import upright
from calc_engine.joints.geometry.parts import CutTruss
from calc_engine.sections import stock_name
from calc_engine.units import System

_MARGINS = 1.3 + 1.3j  # inches of paper, for the dimensions and the names
_TIER = 0.18


def _parts(cut: CutTruss) -> Iterator[Mark]:
    outlines = [timber.outline for timber in cut.timbers if len(timber.outline) > 2]
    for timber in (timber for timber in cut.timbers if len(timber.outline) > 2):
        yield from shapes.timber(timber.outline, timber.timber.size.is_pair)
    plates = [tuple(p + joint.at for p in g.outline) for joint in cut.joints for g in joint.parts.gussets]
    for rod in cut.rods:
        yield from shapes.rod(shapes.bar(*rod.ends, rod.rod.diameter), outlines + plates)
    for joint in cut.joints:
        yield from moved(shapes.joint_parts(joint.parts), joint.at)


def _name_pieces(cut: CutTruss, marks: list[Mark], scale: float) -> None:
    labels = Labeller(marks)
    pieces = [(t.mark, t.timber.size.name, t.axis, t.timber.size.d) for t in cut.timbers]
    pieces += [(r.mark, f"{stock_name(r.rod)} rod", r.ends, r.rod.diameter) for r in cut.rods]
    for mark, size, (start, end), depth in pieces:
        along, beside = upright((end - start) / abs(end - start)), depth / 2 / scale + 0.75 * SMALL
        places = (
            Label(text, (start + part * (end - start)) / scale + 1j * along * off, SMALL, along, bold=True)
            for text in (f"{mark}  {short(size)}", mark)
            for off in (0, beside, -beside)
            for part in (0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75)
        )
        if not labels.first_clear((label, None) for label in places):
            labels.near(Label(mark, (start + end) / 2 / scale, bold=True), 1j * along, leader=True)


def _name_nodes(cut: CutTruss, marks: list[Mark], scale: float) -> None:
    labels, truss = Labeller(marks, on_tint=False), cut.truss
    for node, (joint, members) in enumerate(zip(cut.joints, truss.meeting(), strict=True)):
        away = -sum(truss.outward(member, node) for member in members)
        away = away / abs(away) if abs(away) > 1e-6 else 1j
        covered = max((cut.timbers[place].timber.size.d for place in joint.timbers), default=0) / 2 / scale
        label = Label(short(joint.name), joint.at / scale, NORMAL)
        nearest = (
            label._replace(at=label.at + away * turn * (covered + 0.05 + label.width / 2 + gap))
            for gap in (0, 0.05, 0.1, 0.16)
            for turn in (1, 0.8 + 0.6j, 0.8 - 0.6j, 0.28 + 0.96j, 0.28 - 0.96j)
        )
        if not labels.first_clear((each, None) for each in nearest):
            labels.near(label, away)


def _chain(
    points: Iterable[complex], out: complex, line: float, written: Callable[[float], str]
) -> list[Mark]:
    """From each station to the next. Where the figures have no room, they are ordinates from the origin."""
    along = 1 if out.imag else 1j
    nearest = {round(dot(p, along), 3): p for p in sorted(points, key=lambda point: dot(point, out))}
    stations = [nearest[key] for key in sorted(nearest)]
    runs = [Dimension(a, b, line * out, along, written(dot(b - a, along))) for a, b in pairwise(stations)]
    if all(run.label.width + 0.06 < dot(run.end - run.start, along) for run in runs):
        return list(runs)
    if len(stations) * PITCH > max(dot(stations[-1] - stations[0], along), 3 * PITCH):
        return []
    return ordinates(stations, out, line - _TIER, written)


def _extremes(points: Sequence[complex], out: complex) -> list[complex]:
    """The first and the last along one side of the truss; of several in line, the nearest to that side."""
    along = 1 if out.imag else 1j
    nearest = sorted(points, key=lambda point: -dot(point, out))
    return [pick(nearest, key=lambda point: round(dot(point, along), 6)) for pick in (min, max)]


def _dimensions(cut: CutTruss, marks: list[Mark], scale: float, system: System) -> None:
    """Between work points, then between supports, and then over the timbers."""

    def tier(points: Sequence[complex], out: complex, gap: float = _TIER, word: str = "") -> bool:
        """Whether another may go outside it. The lines of one would run through ordinates."""

        def written(length: float) -> str:
            return f"{long_length(length * scale, system)} {word}".strip()

        edge = max(dot(corner, out) for corner in extent(marks))
        chain = _chain((point / scale for point in points), out, edge + gap, written)
        marks.extend(chain)
        return all(isinstance(mark, Dimension) for mark in chain)

    nodes, wood = [joint.at for joint in cut.joints], [p for timber in cut.timbers for p in timber.outline]
    supports = [cut.joints[support.node].at for support in cut.truss.supports]
    across, up = ({round(dot(node, along), 2) for node in nodes} for along in (1, 1j))
    below = tier(nodes, -1j, 2 * _TIER)
    if below and 1 < len({round(support.real, 2) for support in supports}) < len(across):
        below = tier(supports, -1j, word="span")
    if tier(nodes, 1, 2 * _TIER) and len(up) > 2:
        tier(_extremes(nodes, 1), 1)
    if wood:
        side = -1j if below else 1j
        tier(_extremes(wood, side), side, _TIER if below else 1.5 * _TIER, "overall")
        tier(_extremes(wood, -1), -1, 1.5 * _TIER)


def elevation(cut: CutTruss, system: System, room: complex, to_scale: bool = True) -> View:
    """As large as the room allows: at a usual scale, if `to_scale`."""
    parts = list(_parts(cut))
    low, high = bounds([*extent(parts), *(joint.at for joint in cut.joints)])
    size, space = high - low, room - _MARGINS
    least = max(size.real / space.real, size.imag / space.imag)
    scale = next(each for each in scales(system) if each >= least) if to_scale else least
    marks = moved(parts, 0, 1 / scale)
    for joint in cut.joints:
        marks += shapes.work_point(joint.at / scale, min(0.035, 1.2 / scale))
    _dimensions(cut, marks, scale, system)
    _name_nodes(cut, marks, scale)
    _name_pieces(cut, marks, scale)
    return View(marks, scale)
