"""The forms that leave the space under the roof open."""

from calc_engine.errors import require, require_positive
from calc_engine.truss.geometry.frame import BOTTOM, Frame, Shape

_KNEE_POST = 0.6  # of the collar's height
_HAMMER_BEAM = 0.25  # of the span


def _rafters(s: Shape, *rises: float, eaves: float = 0.0) -> list[complex]:
    """From eave to eave, with a point on each rafter at each of these fractions of the rise."""
    left = [complex(s.span / 2 * rise, eaves + s.height * rise) for rise in (0, *rises)]
    return [*left, complex(s.span / 2, eaves + s.height), *(s.span - p.conjugate() for p in reversed(left))]


def _under(point: complex, level: float = 0.0) -> complex:
    return complex(point.real, level)


def collar_tie(s: Shape) -> Frame:
    """Two rafters, and a tie at the height `lift`."""
    if not s.lift:
        top = _rafters(s)
        return Frame(top, [top[0], top[-1]])
    top = _rafters(s, s.lift / s.height)
    return Frame(top, [top[0], top[-1]], others=[(BOTTOM, [(top[1], top[3])])], tied=False, is_open=True)


def _around_room(top: list[complex], group: str, beam: int) -> Frame:
    """A tie, a post under the first point of each rafter, and a beam between the rafters at this point."""
    bottom = [top[0], _under(top[1]), _under(top[-2]), top[-1]]
    posts = [(bottom[1], top[1]), (bottom[2], top[-2])]
    return Frame(top, bottom, posts, others=[(group, [(top[beam], top[-1 - beam])])], is_open=True)


def open_queen_post(s: Shape) -> Frame:
    """Posts at the third points under a straining beam, with no diagonal."""
    return _around_room(_rafters(s, 2 / 3), "straining beam", 1)


def attic(s: Shape) -> Frame:
    """The tie is the floor of a room between two knee posts, under a collar at the height `lift`."""
    require(s.lift > 0, "lift", "must be greater than zero: it is the height of the attic's collar")
    collar = s.lift / s.height
    return _around_room(_rafters(s, _KNEE_POST * collar, collar), "collar", 2)


def hammer_beam(s: Shape) -> Frame:
    """The wall posts stand on corbels, `lift` below the hammer beams. The collar is at half the rise, and its braces
    meet under the king post, so every panel is a triangle."""
    require_positive(lift=s.lift)
    top = _rafters(s, 2 * _HAMMER_BEAM, eaves=s.lift)
    left, right, middle = _under(top[1], s.lift), _under(top[3], s.lift), _under(top[2], top[1].imag)
    bottom = [_under(top[0]), left, middle, right, _under(top[4])]
    others = [
        (BOTTOM, [(top[0], left), (top[1], middle), (middle, top[3]), (right, top[4])]),
        ("wall posts", [(bottom[0], top[0]), (bottom[4], top[4])]),
        ("braces", [(bottom[0], left), (left, middle), (middle, right), (right, bottom[4])]),
    ]
    return Frame(top, bottom, [(left, top[1]), (middle, top[2]), (right, top[3])], others=others, tied=False)
