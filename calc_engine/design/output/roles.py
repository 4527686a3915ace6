"""What the trade calls each member and joint of a truss."""

from collections.abc import Sequence

from calc_engine.design.connections.joint_type import Connection, Joint
from calc_engine.design.truss_design import TrussDesign

_LEVEL, _LEAST_PITCH = 1e-3, 0.08  # sines
_PRESSED = 10.0  # lb
_WEBS = ("posts", "diagonals", "webs")


def _slopes(design: TrussDesign) -> list[float]:
    truss = design.basis.truss
    return [round(abs(v.imag) / abs(v), 3) for v in map(truss.member_vector, truss.members)]


def _ridge(design: TrussDesign) -> int | None:
    """The one highest node, if the roof falls away on both sides of it."""
    nodes = design.basis.truss.nodes
    top = max(node.y for node in nodes)
    highest = [number for number, node in enumerate(nodes) if node.y > top - 1e-3]
    rafters = [index for index in design.framing.meeting[highest[0]] if index in design.framing.top]
    return highest[0] if len(highest) == 1 and len(rafters) == 2 else None


def _bottom_chord(design: TrussDesign, chord: list[int]) -> dict[int, str]:
    truss, slopes = design.basis.truss, _slopes(design)
    if any(slopes[index] > _LEVEL for index in chord):
        return dict.fromkeys(chord, "bottom chord")
    heights = {index: truss.nodes[truss.members[index].start].y for index in chord}
    lowest, seat = min(heights.values(), default=0.0), max(truss.nodes[node].y for node, _ in truss.supports)
    if any(y > lowest + 1 for y in heights.values()) and "wall posts" in design.model.groups:
        return {index: "collar" if y > lowest + 1 else "hammer beam" for index, y in heights.items()}
    return {index: "collar tie" if y > seat + 1 else "tie" for index, y in heights.items()}


def _webs(design: TrussDesign, webs: list[int], has_rafters: bool) -> dict[int, str]:
    slopes, ridge, members = _slopes(design), _ridge(design), design.basis.truss.members
    posts = [index for index in webs if slopes[index] > 1 - _LEVEL]
    under_ridge = any(ridge in members[index].nodes for index in posts)
    post = "post"
    if has_rafters and len(posts) == 1 and under_ridge:
        post = "king post"
    elif has_rafters and len(posts) == 2 and ridge is not None and "collar" not in design.model.groups:
        post = "post" if under_ridge else "queen post"

    def role(index: int) -> str:
        if slopes[index] < _LEVEL:
            return "straining beam" if post == "queen post" else "web"
        return post if index in posts else "strut" if design.forces.N[0, index] < -_PRESSED else "diagonal"

    return {index: role(index) for index in webs}


def member_roles(design: TrussDesign) -> list[str]:
    """Such as "rafter", "tie" and "king post". A group that the user has named keeps its name."""
    members, groups, slopes = design.basis.truss.members, design.model.groups, _slopes(design)
    top = groups.get("top chord", [])
    pitches = {slopes[index] for index in top}
    has_rafters = 0 < len(pitches) <= 1 + (_ridge(design) is not None) and min(pitches) > _LEAST_PITCH
    roles = dict.fromkeys(top, "rafter" if has_rafters else "top chord")
    roles |= {index: "tail" for index in design.framing.tails if index in top}
    roles |= _bottom_chord(design, groups.get("bottom chord", [])) if has_rafters else {}
    roles |= _webs(design, [index for group in _WEBS for index in groups.get(group, [])], has_rafters)
    return [
        roles.get(index) or (member.group[:-1] if _is_plural(member.group) else member.group)
        for index, member in enumerate(members)
    ]


def _is_plural(name: str) -> bool:
    return name.endswith("s") and not name.endswith("ss")


def joint_roles(design: TrussDesign) -> list[str]:
    """For each node: "heel", "ridge", or else the members that meet there, as in "strut to rafter"."""
    roles, ridge, supports = member_roles(design), _ridge(design), dict(design.basis.truss.supports)
    names = []
    for node, meeting in enumerate(design.framing.meeting):
        chords, webs = (
            sorted({roles[i] for i in meeting if (i in design.framing.chords) == is_chord})
            for is_chord in (True, False)
        )
        if node in supports:
            names.append(
                "support" if "rafter" not in chords else "heel" if len(meeting) > 1 else "rafter foot"
            )
        elif node == ridge:
            names.append("ridge")
        else:
            names.append(
                " to ".join(
                    ", ".join(each[:-1]) + " and " * (len(each) > 1) + each[-1]
                    for each in (webs, chords)
                    if each
                )
            )
    return names


def capital(words: str) -> str:
    """With its first letter a capital, and names such as L0 left as they are."""
    return words[:1].upper() + words[1:]


def role_at(joint: Joint, connection: Connection, roles: Sequence[str]) -> str:
    """Of the timber or rod that a connection joins."""
    rods = dict(zip(map(id, joint.anchors), joint.node.rods, strict=False))
    if id(connection) in rods:
        return roles[rods[id(connection)].member]
    return min((roles[index] for index in connection.members), key=lambda role: role == "tail")


def subjects_in_words(design: TrussDesign) -> dict[str, str]:
    """Such as "Rafter L0U1" for the subject "L0U1", and "Heel joint L0, rafter L0U1" for "Joint L0 in L0U1"."""
    roles, places = member_roles(design), joint_roles(design)
    called = {
        check.subject.name: capital(f"{role} {check.subject.name}".strip())
        for check, role in zip(design.members, roles, strict=True)
    }
    for joint in design.joints:
        place = places[joint.node.number]
        where = f"{capital(place)} joint" if place in ("heel", "ridge") else "Joint"
        for each in joint.connections:
            called[each.check.subject.name] = (
                f"{where} {joint.node.name}, {role_at(joint, each, roles)} {each.name}"
            )
    return called
