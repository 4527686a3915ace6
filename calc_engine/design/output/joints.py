"""The schedule of the joints, and each distinct one with its detail and its working."""

from collections.abc import Iterator
from typing import NamedTuple

from calc_engine.design.basis import Depth
from calc_engine.design.connections.joint_type import Connection
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.output.joint_working import every_limit, governing_working
from calc_engine.design.output.repeats import Repeats
from calc_engine.design.output.roles import capital, joint_roles, member_roles, role_at
from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.geometry.distinct import KEY, DistinctJoint, JointDetail, distinct_joints
from calc_engine.units import RATIO, Quantity
from calc_engine.working.entries import Block, Check, Line, Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_in_two_columns, show_schedule, show_table


class _Joined(NamedTuple):
    """A timber or a rod at one node."""

    node: str
    mark: str
    role: str
    connection: Connection
    is_rod: bool


class JointKind(NamedTuple):
    """Joints that are cut alike, though their forces may differ."""

    role: str
    alike: DistinctJoint
    joined: list[_Joined]  # of them all

    @property
    def nodes(self) -> str:
        return ", ".join(joint.name for joint in self.alike.joints)

    @property
    def governing(self) -> list[_Joined]:
        """Of the pieces that share a mark and a role, the one with the highest ratio."""
        pieces: dict[tuple[str, str], list[_Joined]] = {}
        for each in self.joined:
            pieces.setdefault((each.mark, each.role), []).append(each)
        return [_worst(each) for each in pieces.values()]


def _worst(joined: list[_Joined]) -> _Joined:
    check = worst(each.connection.check for each in joined)
    return next(each for each in joined if each.connection.check is check)


def joint_kinds(design: TrussDesign) -> list[JointKind]:
    """Every distinct joint that has anything joined or seated at it."""
    cut, roles, places = design.cutting.truss_as_cut, member_roles(design), joint_roles(design)
    numbers = {joint.name: number for number, joint in enumerate(cut.joints)}
    joined: dict[str, list[_Joined]] = {}
    for joint in design.joints:
        marked = zip(cut.joints[joint.node.number].marks, (*joint.connections, *joint.anchors), strict=False)
        joined[joint.node.name] = [
            _Joined(joint.node.name, mark, role_at(joint, each, roles), each, place >= len(joint.connections))
            for place, (mark, each) in enumerate(marked)
        ]
    return [
        JointKind(
            places[numbers[alike.joint.name]],
            alike,
            [each for joint in alike.joints for each in joined.get(joint.name, [])],
        )
        for alike in distinct_joints(cut)
        if alike.joint.notes or (alike.joint.is_checked and alike.notes())
    ]


def show_joints(work: Working, design: TrussDesign, kinds: list[JointKind], depth: Depth) -> None:
    """At the governing depth, each detail is followed by its working."""
    if not (design.connections or design.anchors):
        return
    _show_schedule(work, design, kinds)
    repeats, cited = Repeats(), set[tuple[str, str]]()
    for kind in kinds:
        work.begin(f"{capital(kind.role)}: joint{'s' * (len(kind.alike.joints) > 1)} {kind.nodes}")
        work.show(JointDetail(kind.alike, design.cutting.truss_as_cut))
        show_schedule(work, ("Mark", "Part", "Joined by"), _parts(kind))
        if depth == "governing" and kind.joined:
            _show_others(work, _show_governing(work, kind, repeats), cited)


def _show_schedule(work: Working, design: TrussDesign, kinds: list[JointKind]) -> None:
    work.begin("Joint schedule")
    for joint_type, joints in design.joints_by_type.items():
        joint_type.show_method(work, joints)
    work.note(
        "Like joints and mirror images are given once, at their worst. The force is all that a piece passes to its joint, "
        f"tension positive. {KEY}"
    )
    rows = (
        (
            f"{capital(kind.role)}: {kind.nodes}",
            capital(f"{each.role} {each.connection.name}"),
            *map(_without_noise, each.connection.check.scheduled()),
        )
        for kind in kinds
        for each in kind.governing
    )
    show_table(work, ("Joint", "Member", "Combination", "Force", "Governs", "Ratio", "Status"), rows)


def _parts(kind: JointKind) -> Iterator[Line]:
    roles = {each.connection.name: each.role for each in kind.joined}
    for marks, names, note in kind.alike.notes():
        called = dict.fromkeys(roles.get(name, name) for name in names)
        # Two pieces of one role may be joined differently, and then only their names tell them apart.
        others = {name for name, role in roles.items() if role in called} - set(names)
        part = capital(", ".join(called)) + f" {', '.join(dict.fromkeys(names))}" * bool(others)
        yield ", ".join(dict.fromkeys(filter(None, marks))), part, note


def _show_governing(work: Working, kind: JointKind, repeats: Repeats) -> list[tuple[Check, str]]:
    """Works what governs its timbers, and its rods. Returns the worst of each other limit state, with its piece."""
    pieces = [(each, every_limit(each.connection.check)) for each in kind.governing]
    printed: list[Check] = []
    for is_rod in dict.fromkeys(each.is_rod for each, _ in pieces):
        chief = _worst([each for each, _ in pieces if each.is_rod == is_rod])
        printed.append(governing := chief.connection.check.worked(Working()))
        work.note(
            "The highest ratio is in the {}, for {}.",
            f"{chief.role} {chief.connection.name}",
            governing.limit_state,
        )
        blocks = next(blocks for each, blocks in pieces if each is chief)
        for entry in governing_working(blocks, governing, f"joint {chief.node}", repeats):
            work.show(entry)
    return _worst_of_each([(each.role, blocks) for each, blocks in pieces], printed)


def show_support(work: Working, check: DesignCheck) -> None:
    """In the manner of a joint, since plates that stand on a seat have as many limit states."""
    blocks, governing = every_limit(check), check.worked(Working())
    work.begin(str(governing.subject))
    for entry in governing_working(blocks, governing, "", Repeats()):
        work.show(entry)
    _show_others(work, _worst_of_each([("", blocks)], [governing]), set())


def _worst_of_each(pieces: list[tuple[str, list[Block]]], printed: list[Check]) -> list[tuple[Check, str]]:
    """Each limit state that is not printed, at its worst, with the role of that piece."""
    others: dict[str, tuple[Check, str]] = {}
    for role, blocks in pieces:
        for check in (entry for block in blocks for entry in block.entries if isinstance(entry, Check)):
            held, _ = others.get(check.limit_state, (None, ""))
            if check not in printed and (held is None or check.ratio > held.ratio):
                others[check.limit_state] = check, role
    return list(others.values())


def _show_others(work: Working, others: list[tuple[Check, str]], cited: set[tuple[str, str]]) -> None:
    """Those that pass stand two to a row. The clause of each is given at the first joint that has it."""
    failing = (
        (*row[:1], check.subject.combination, *row[1:], check.status)
        for check, role in others
        if check.status == "FAIL" and (row := _row(check, role))
    )
    if rows := list(failing):
        show_table(work, ("Also failing", "Combination", "Demand", "Capacity", "Ratio", "Status"), rows)
    if rows := [_row(check, role) for check, role in others if check.status == "PASS"]:
        show_in_two_columns(work, ("Also passing, at worst", "Demand", "Capacity", "Ratio"), rows)
    by_source: dict[str, list[str]] = {}
    for check, _ in others:
        if (key := (check.limit_state, check.reference.text)) not in cited:
            cited.add(key)
            source, _, clause = check.reference.text.partition(", ")
            by_source.setdefault(source, []).append(check.limit_state + f" ({clause})" * bool(clause))
    if by_source:
        work.note(
            "Sources. {}", " ".join(f"{source}: {'; '.join(each)}." for source, each in by_source.items())
        )


def _row(check: Check, role: str) -> Row:
    return (
        capital(check.limit_state) + f" ({role})" * bool(role),
        _without_noise(check.demand),
        check.capacity,
        Quantity(check.ratio, RATIO),
    )


def _without_noise(cell: Quantity | str) -> Quantity | str:
    """An analysis leaves 1e-11 lb where there is no force."""
    return cell._replace(value=0.0) if isinstance(cell, Quantity) and abs(cell.value) < 1e-6 else cell
