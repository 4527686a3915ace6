"""Standard forms. The left support is at the origin; top nodes are U, lower ones L, and those between them M."""

from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

from calc_engine.errors import require
from calc_engine.truss.geometry import open_forms
from calc_engine.truss.geometry.frame import Frame, Link, Shape

Model = Literal["pinned", "continuous", "rigid"]
Walls = Literal["sliding", "held", "either"]
MOST_PANELS = 2000


class Form(NamedTuple):
    """A standard form: how it is built, and the panels and dimensions that it takes."""

    build: Callable[[Shape], Frame]
    panels: range  # those that it can have
    usual_panels: int
    run: Callable[[int], float] | None = None  # of its slope, as a fraction of the span, if it has one pitch
    lift: str = ""  # what its second dimension is
    usual_lift: float = 0.0  # as a fraction of the height
    walls: Walls | None = None  # how a design takes them, if not as a pin and a roller
    room: tuple[str, ...] = ()  # the members under an attic's floor
    lift_within_height: bool = True
    overhangs: bool = False  # it reaches past its supports as it is


def _chord(shape: Shape, height_at: Callable[[float], float], panels: int = 0) -> list[complex]:
    """Evenly spaced points; `height_at` takes the fraction of the span."""
    count = panels or shape.panels
    return [complex(shape.span * (i / count), height_at(i / count)) for i in range(count + 1)]


def _gable(t: float) -> float:
    return 1 - abs(2 * t - 1)


def _parabola(t: float) -> float:
    return 4 * t * (1 - t)


def _panelled(top: list[complex], bottom: list[complex], falling: bool, middle: float = 0.0) -> Frame:
    """A post at each panel point, and diagonals that fall or rise towards the middle."""
    middle = middle or (len(top) - 1) / 2
    diagonals = [
        (top[i], bottom[i + 1]) if falling == (i < middle) else (bottom[i], top[i + 1])
        for i in range(len(top) - 1)
        if top[i] != bottom[i] and top[i + 1] != bottom[i + 1]
    ]
    return Frame(top, bottom, [(a, b) for a, b in zip(bottom, top, strict=True) if a != b], diagonals)


def _between(
    top: Callable[[float], float], bottom: Callable[[float], float], falling: bool
) -> Callable[[Shape], Frame]:
    """A panelled truss whose chords' heights are these fractions of its own."""
    return lambda s: _panelled(
        _chord(s, lambda t: s.height * top(t)), _chord(s, lambda t: s.height * bottom(t)), falling
    )


def _level(fraction: float) -> Callable[[float], float]:
    return lambda _: fraction


def _king_post(s: Shape) -> Frame:
    top, bottom = _chord(s, lambda t: s.height * _gable(t)), _chord(s, lambda t: s.lift * _gable(t), 2)
    struts = [(top[1], bottom[1]), (bottom[1], top[3])] if s.panels == 4 else []
    return Frame(top, bottom, [(bottom[1], top[s.panels // 2])], struts)


def _queen_post(s: Shape) -> Frame:
    """Posts at the third points under a straining beam. Pinned, the open middle panel would fold, so it is braced."""
    top = _chord(s, lambda t: s.height * _gable(t))
    top = [top[0], top[2], top[3], top[4], top[6]]
    bottom = _chord(s, _level(0), 3)
    posts = [(bottom[1], top[1]), (bottom[2], top[3])]
    return Frame(top, bottom, posts, [(top[1], top[3]), (bottom[1], top[3])])


def _warren(s: Shape) -> Frame:
    """End posts carry the roof out to the supports."""
    bottom = _chord(s, _level(0))
    peaks = [(a + b) / 2 + 1j * s.height for a, b in pairwise(bottom)]
    top = [1j * s.height, *peaks, s.span + 1j * s.height]
    zigzag = [link for i, peak in enumerate(peaks) for link in ((bottom[i], peak), (peak, bottom[i + 1]))]
    return Frame(top, bottom, [(bottom[0], top[0]), (bottom[-1], top[-1])], zigzag)


def _simple_fink(s: Shape) -> Frame:
    top, bottom = _chord(s, lambda t: s.height * _gable(t)), _chord(s, _level(0), s.panels - 1)
    zigzag = [point for pair in zip(top[1:-1], bottom[1:], strict=True) for point in pair][:-1]
    return Frame(top, bottom, diagonals=pairwise(zigzag))


def _fink(s: Shape) -> Frame:
    """Two trussed rafters and a tie. Struts stand square to the rafters."""
    top = _chord(s, lambda t: s.height * _gable(t))
    apex = top[4]
    foot = apex / 2 - 1j * apex * (s.height / 2 - s.lift) / apex.real
    require(s.lift < s.height / 2, "lift", "must be less than half the rise")
    require(
        foot.real < 0.49 * s.span, "height", "is too great for this form: the feet of the struts would cross"
    )
    low, high = foot / 2, (foot + apex) / 2
    struts = [(top[1], low), (top[2], foot), (top[3], high)]
    ties = [(low, top[2]), (top[2], high), (foot, high), (high, apex)]

    def mirrored(point: complex) -> complex:
        return top[8 - top.index(point)] if point in top else s.span - point.conjugate()

    def both(links: list[Link]) -> list[Link]:
        return [*links, *((mirrored(b), mirrored(a)) for a, b in reversed(links))]

    return Frame(top, [top[0], low, foot, mirrored(foot), mirrored(low), top[8]], both(struts), both(ties))


def _scissors(s: Shape) -> Frame:
    return _panelled(_chord(s, lambda t: s.height * _gable(t)), _chord(s, lambda t: s.lift * _gable(t)), True)


def _shed(s: Shape) -> Frame:
    return _panelled(_chord(s, lambda t: s.height * t), _chord(s, _level(0)), True, middle=s.panels)


def _camelback(s: Shape) -> Frame:
    """A top chord of five slopes: the end posts, a rising panel on each side, and a level middle."""
    top = _chord(s, _level(s.height))
    for index, fraction in ((0, 0.0), (1, 0.7), (-2, 0.7), (-1, 0.0)):
        top[index] = complex(top[index].real, fraction * s.height)
    return _panelled(top, _chord(s, _level(0)), True)


def _k(s: Shape) -> Frame:
    """Each K has its point towards the nearer support. The end panels have one diagonal."""
    top, waist, bottom = (_chord(s, _level(s.height * fraction)) for fraction in (1, 0.5, 0))
    half, posts, diagonals = s.panels // 2, [], [(top[0], bottom[1])]
    for i in range(s.panels + 1):
        if i in (0, half, s.panels):
            posts.append((bottom[i], top[i]))
            continue
        inner = i + 1 if i < half else i - 1
        posts += [(bottom[i], waist[i]), (waist[i], top[i])]
        diagonals += [(waist[i], top[inner]), (waist[i], bottom[inner])]
    return Frame(top, bottom, posts, [*diagonals, (bottom[-2], top[-1])])


def _cantilever(s: Shape) -> Frame:
    """Hinged to a wall at the bottom, and tied back to it at the top."""
    top, bottom = _chord(s, _level(s.height)), _chord(s, lambda t: s.height * t)
    frame = _panelled(top, bottom, True, middle=s.panels)
    return frame._replace(supports=[(bottom[0], "pin"), (top[0], "roller-x")])


def _peak(panels: int) -> int:
    return round(3 * panels / 8)


def _long_slope(panels: int) -> float:
    return 1 - _peak(panels) / panels


def _asymmetric_gable(s: Shape) -> Frame:
    """Parallel chords of one pitch with the peak at 3/8 of the span, and a panel of overhang at each end."""
    width, peak = s.span / s.panels, _peak(s.panels)
    slope = s.height / (s.span * _long_slope(s.panels))
    bottom = [complex(i * width, slope * width * (peak - abs(i - peak))) for i in range(-1, s.panels + 2)]
    top = [point + 1j * s.lift for point in bottom]
    frame = _panelled(top, bottom, False, middle=peak + 1)
    return frame._replace(supports=[(bottom[1], "pin"), (bottom[-2], "roller")])


def _only(panels: int) -> range:
    return range(panels, panels + 1)


_ANY, _EVEN = range(2, MOST_PANELS + 1), range(4, MOST_PANELS + 1, 2)
_half = _level(0.5)
_MIDDLE = "the rise of the bottom chord at midspan"
FORMS: dict[str, Form] = {
    "king post": Form(_king_post, _only(2), 2, _half),
    "king post with struts": Form(_king_post, _only(4), 4, _half),
    "king rod": Form(lambda s: _king_post(s)._replace(rods=True), _only(2), 2, _half, _MIDDLE, 0.5),
    "queen post": Form(lambda s: _queen_post(s._replace(panels=6)), _only(3), 3, _half),
    "flat Pratt": Form(_between(_level(1), _level(0), True), _ANY, 6),
    "flat Howe": Form(_between(_level(1), _level(0), False), _ANY, 6),
    "triangular Pratt": Form(_between(_gable, _level(0), False), _EVEN, 6, _half),
    "triangular Howe": Form(_between(_gable, _level(0), True), _EVEN, 6, _half),
    "Warren": Form(_warren, _ANY, 4),
    "simple Fink": Form(_simple_fink, _EVEN, 4, _half),
    "Fink": Form(_fink, _only(8), 8, _half),
    "cambered Fink": Form(_fink, _only(8), 8, _half, _MIDDLE, 0.15),
    "scissors": Form(_scissors, _EVEN, 4, _half, _MIDDLE, 1 / 3),
    "shed": Form(_shed, _ANY, 4, _level(1)),
    "bowstring": Form(_between(_parabola, _level(0), True), _ANY, 6),
    "inverted bowstring": Form(_between(_level(0), lambda t: -_parabola(t), True), _ANY, 6),
    "lenticular": Form(_between(lambda t: _parabola(t) / 2, lambda t: -_parabola(t) / 2, True), _ANY, 6),
    "camelback": Form(_camelback, range(5, MOST_PANELS + 1), 6),
    "K": Form(_k, _EVEN, 6),
    "cantilever": Form(_cantilever, _ANY, 3, overhangs=True),
    "asymmetric gable": Form(
        _asymmetric_gable,
        range(3, MOST_PANELS + 1),
        8,
        _long_slope,
        "the depth between the chords",
        0.4,
        lift_within_height=False,
        overhangs=True,
    ),
    "collar tie": Form(open_forms.collar_tie, _only(4), 4, _half, "the height of the tie", 1 / 3, "either"),
    "open queen post": Form(open_forms.open_queen_post, _only(3), 3, _half),
    "attic": Form(open_forms.attic, _only(3), 3, _half, "the height of the collar", 2 / 3, room=("L1L2",)),
    "hammer beam": Form(
        open_forms.hammer_beam,
        _only(4),
        4,
        _half,
        "the drop of the wall posts",
        0.6,
        "held",
        lift_within_height=False,
    ),
}
