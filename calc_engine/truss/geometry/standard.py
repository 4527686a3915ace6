"""A standard form as a truss with named nodes and members, and with its joints modelled one of three ways."""

import math
import re
from itertools import combinations, pairwise
from typing import NamedTuple

from calc_engine.errors import InputError, OutOfRange, require, require_positive
from calc_engine.truss.geometry.forms import FORMS, Model
from calc_engine.truss.geometry.frame import BOTTOM, DIAGONALS, POSTS, TOP, Frame, Shape
from calc_engine.truss.geometry.outline import outermost
from calc_engine.truss.model import Member, Node, Support, Truss, require_connected

TIE_RODS, KING_ROD = "tie rods", "king rod"
# A chord that turns by more than this (in radians, about half a degree) cannot be one straight piece.
_SHARPEST_BEND = 0.01
_MOSTLY = 0.75
_WEB_GROUP = re.compile(r"(web|post|diagonal|strut|hanger|(knee[ _-]?)?brace)s?", re.IGNORECASE)


class Slope(NamedTuple):
    """A height that is given as a roof pitch."""

    degrees: float


class MaybePitch(float):
    """A bare height of less than 1, which is also what a spreadsheet makes of an unquoted 8/12."""


def standard_truss(
    form: str,
    span: float,
    height: float | Slope,
    panels: int | None = None,
    lift: float | None = None,
    model: Model | None = None,
    overhang: float = 0.0,
) -> Truss:
    """Builds one of `FORMS`, with no sections yet. Panels and lift are the form's usual ones unless given.
    It is pinned by default, unless it needs continuous chords to stand."""
    kind = FORMS[form]
    allowed = kind.panels
    choices = f"{'an even number ' * (allowed.step == 2)}from {allowed[0]} to {allowed[-1]:,}"
    require(
        panels is None or panels in allowed,
        "panels",
        f"must be {allowed[0] if len(allowed) == 1 else choices} for the {form}",
    )
    panels = panels or kind.usual_panels
    if isinstance(height, MaybePitch) and kind.run:
        raise InputError('could be a rise or a pitch; type it as text, such as "8/12" or "0.9 m"', "height")
    height = height_of(form, span, height, panels)
    require_positive(span=span, height=height)
    require(height <= 5 * span, "height", "must be no more than five times the span")
    require(not lift or bool(kind.lift), "lift", f"does not apply to the {form}; leave it empty")
    lift = kind.usual_lift * height if lift is None else lift
    if kind.lift_within_height:
        require(0 <= lift < height, "lift", "must be zero or more, and less than the height")
    else:
        require_positive(lift=lift)
    require(0 <= overhang <= span / 2, "overhang", "must be zero or more, and no more than half the span")
    require(
        not (overhang and kind.overhangs),
        "overhang",
        f"does not apply to the {form}, which already reaches past its supports; leave it empty",
    )
    frame = kind.build(Shape(span, height, panels, lift))
    if model == "pinned":
        require(
            not frame.is_open,
            "model",
            f'cannot be "pinned" for the {form}, which would fold: only the bending of its chords holds it. Use "continuous"',
        )
        require(
            not overhang,
            "model",
            'cannot be "pinned" with an overhang, which would swing down: the top chord must run on into it. Use "continuous"',
        )
    truss = _with_tails(_assembled(frame), overhang) if overhang else _assembled(frame)
    require_connected(truss.nodes, truss.members)
    return with_joints(truss, model or ("continuous" if frame.is_open or overhang else "pinned"))


def height_of(form: str, span: float, height: float | Slope, panels: int | None) -> float:
    """The rise or depth, where it may be given as a pitch."""
    kind = FORMS[form]
    if not isinstance(height, Slope):
        return height
    if kind.run is None:
        raise OutOfRange(f"must be a depth, because the {form} has no one pitch", "height")
    return span * kind.run(panels or kind.usual_panels) * math.tan(math.radians(height.degrees))


def _with_tails(truss: Truss, overhang: float) -> Truss:
    """The top chord runs on to the eaves E1 and E2, which follow the other nodes."""
    top = [member for member in truss.members if member.group == TOP]
    (left, after), (before, right), count = top[0].nodes, top[-1].nodes, len(truss.nodes)

    def eave(name: str, end: int, inner: int) -> Node:
        along = truss.point(end) - truss.point(inner)
        tip = truss.point(end) + along * overhang / abs(along.real)
        return Node(name, tip.real, tip.imag)

    tails = (
        Member(f"E1{truss.nodes[left].name}", count, left, group=TOP),
        Member(f"{truss.nodes[right].name}E2", right, count + 1, group=TOP),
    )
    eaves = eave("E1", left, after), eave("E2", right, before)
    return truss._replace(nodes=(*truss.nodes, *eaves), members=(*truss.members, *tails))


def _assembled(frame: Frame) -> Truss:
    groups = {
        TOP: list(pairwise(frame.top)),
        TIE_RODS if frame.rods else BOTTOM: list(pairwise(frame.bottom)) if frame.tied else [],
        KING_ROD if frame.rods else POSTS: list(frame.posts),
        DIAGONALS: list(frame.diagonals),
    } | dict(frame.others)
    names = {point: f"L{index}" for index, point in enumerate(frame.bottom)}
    names |= {point: f"U{index}" for index, point in enumerate(frame.top) if point not in names}
    inner = {point for links in groups.values() for link in links for point in link} - set(names)
    names |= {point: f"M{index}" for index, point in enumerate(sorted(inner, key=lambda p: p.real), 1)}
    place = {point: index for index, point in enumerate(names)}
    supports = frame.supports or [(frame.bottom[0], "pin"), (frame.bottom[-1], "roller")]
    return Truss(
        tuple(Node(name, point.real + 0.0, point.imag + 0.0) for point, name in names.items()),
        tuple(
            Member(
                names[a] + names[b],
                place[a],
                place[b],
                tension_only=group in (TIE_RODS, KING_ROD),
                group=group,
            )
            for group, links in groups.items()
            for a, b in links
        ),
        tuple(Support(place[point], kind) for point, kind in supports),
    )


def chords_of(truss: Truss) -> dict[int, str]:
    """The chord that each outer member belongs to. One that lies on both is in the top chord."""
    bottom, top = over_ceiling(truss), outermost(truss, top=True)
    return dict.fromkeys(bottom, BOTTOM) | dict.fromkeys(top, TOP)


def is_called_web(member: Member) -> bool:
    """Whether its group's name says that it is a web, wherever it lies."""
    return bool(_WEB_GROUP.fullmatch(member.group.strip()))


def over_ceiling(truss: Truss) -> dict[int, bool]:
    """The members that are seen from below, and whether each is seen whole. One that is called a web is looked
    past, if there is a chord behind most of it that is not the roof's."""
    seen = outermost(truss, top=False)
    webs = {index for index, member in enumerate(truss.members) if is_called_web(member)}
    if webs.isdisjoint(seen):
        return seen
    roof = outermost(truss, top=True).keys() - seen.keys()
    chords = {index: whole for index, whole in outermost(truss, False, webs).items() if index not in roof}

    def shared(first: int, second: int) -> float:
        """Their common length on plan."""
        a, b = (sorted(truss.nodes[node].x for node in truss.members[i].nodes) for i in (first, second))
        return max(min(a[1], b[1]) - max(a[0], b[0]), 0.0)

    passed = {w for w in webs & seen.keys() if sum(shared(w, c) for c in chords) > _MOSTLY * shared(w, w)}
    behind = {c: whole for c, whole in chords.items() if any(shared(w, c) > 1e-3 for w in passed)}
    return dict(sorted(({i: whole for i, whole in seen.items() if i not in passed} | behind).items()))


def with_groups(truss: Truss) -> Truss:
    """Members that have no group are chords if they lie on the top or the bottom of the truss, or else webs."""
    if all(member.group for member in truss.members):
        return truss
    found = chords_of(truss)
    return truss._replace(
        members=tuple(
            member._replace(
                group=member.group or ("rods" if member.tension_only else found.get(index, "webs"))
            )
            for index, member in enumerate(truss.members)
        )
    )


def chord_members(truss: Truss) -> set[int]:
    """Those on the top or the bottom of the truss, whatever their group, and those whose group is called a chord."""
    named = (index for index, member in enumerate(truss.members) if "chord" in member.group.casefold())
    return {*chords_of(truss), *named}


def with_joints(truss: Truss, model: Model) -> Truss:
    """The same truss pinned, rigid, or with each chord continuous and all else pinned to it. Rods stay pinned."""
    runs = _chord_runs(truss) if model == "continuous" else set()

    def rigid(index: int, node: int) -> bool:
        return not truss.members[index].tension_only and (model == "rigid" or (index, node) in runs)

    return truss._replace(
        members=tuple(
            member._replace(rigid_start=rigid(index, member.start), rigid_end=rigid(index, member.end))
            for index, member in enumerate(truss.members)
        )
    )


def pinned_but_for_tails(truss: Truss) -> Truss:
    """A chord stays continuous only where it runs on to a free end."""
    tips = (
        node for node, at in enumerate(truss.meeting()) if len(at) == 1 and node not in dict(truss.supports)
    )
    roots = {truss.far_end(truss.meeting()[tip][0], tip) for tip in tips}
    return truss._replace(
        members=tuple(
            m._replace(
                rigid_start=m.rigid_start and m.start in roots, rigid_end=m.rigid_end and m.end in roots
            )
            for m in truss.members
        )
    )


def in_line(truss: Truss, node: int, first: int, second: int) -> bool:
    """Whether two members that meet at a node lie in one straight line."""
    return abs(truss.outward(first, node) + truss.outward(second, node)) < _SHARPEST_BEND


def runs_on(truss: Truss, node: int, first: int, second: int) -> bool:
    """Whether two members could be one piece through a node."""
    return truss.members[first].group == truss.members[second].group and in_line(truss, node, first, second)


def clear_spans(truss: Truss) -> list[list[int]]:
    """For each member, all those that are one span with it: they are in line, through nodes that nothing else meets."""
    spans, held = [[index] for index in range(len(truss.members))], dict(truss.supports)
    for node, meeting in enumerate(truss.meeting()):
        if len(meeting) == 2 and node not in held and in_line(truss, node, *meeting):
            joined = sorted(spans[meeting[0]] + spans[meeting[1]])
            for index in joined:
                spans[index] = joined
    return spans


def _chord_runs(truss: Truss) -> set[tuple[int, int]]:
    """The member ends at which a chord runs on through the node."""
    chords = chord_members(truss)
    return {
        (index, node)
        for node, meeting in enumerate(truss.meeting())
        for pair in combinations([index for index in meeting if not truss.members[index].tension_only], 2)
        if chords.intersection(pair) and runs_on(truss, node, *pair)
        for index in pair
    }
