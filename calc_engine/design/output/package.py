"""The calculation package: drawings, schedules and working, at one of three depths."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from calc_engine.design import limitations
from calc_engine.design.basis import Depth
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.output import take_off
from calc_engine.design.output.abridging import abridged, merged_values, without_repeats
from calc_engine.design.output.analysis import show_analysis
from calc_engine.design.output.joints import joint_kinds, show_joints, show_support
from calc_engine.design.output.overview import show_overview
from calc_engine.design.output.repeats import Repeats
from calc_engine.design.output.roles import subjects_in_words
from calc_engine.design.output.schedules import show_bearings_and_deflections, show_members
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.working.entries import SUMMARY, Block, Check
from calc_engine.working.sheet import Working


def governing_checks(work: Working, design: TrussDesign) -> list[Check]:
    """That of each member, joint and bearing, and the deflections. The sheet gets only the design's limitations."""
    joints = [worst(each.check for each in joint.connections) for joint in design.joints if joint.connections]
    contacts = [
        *(check for _, check in design.supports),
        *(anchor.check for anchor in design.anchors),
        *design.rings,
    ]
    kinds = design.stability, design.clashes, design.members, joints, contacts, design.deflections
    sheet = Working()
    checks = [check.worked(sheet) for kind in kinds for check in kind]
    limitations.state(work, design, sheet)
    return checks


def check_truss(work: Working, design: TrussDesign, depth: Depth) -> list[Check]:
    """The governing checks, with the calculation package if the sheet is recording."""
    checks = governing_checks(work, design)
    if work.recording:
        _show_package(work, design, depth)
    work.checks += checks
    return checks


@contextmanager
def _part(work: Working, title: str) -> Iterator[None]:
    first = len(work.blocks)
    yield
    work.blocks[first:] = [block._replace(part=title) for block in work.blocks[first:]]


def _show_package(work: Working, design: TrussDesign, depth: Depth) -> None:
    work.called |= subjects_in_words(design)
    kinds = joint_kinds(design)
    with _part(work, SUMMARY):
        show_overview(work, design, kinds)
    with _part(work, "Loads"):
        work.blocks += design.model.loading.blocks
    with _part(work, "Analysis"):
        show_analysis(work, design, depth)
    with _part(work, "Stability and fit"):
        work.blocks += _worked([*design.stability, *design.clashes], depth)
    with _part(work, "Members"):
        show_members(work, design)
        work.blocks += _members_worked(design, depth, work.called)
    with _part(work, "Joints"):
        show_joints(work, design, kinds, depth)
        if depth == "full":
            work.blocks += _worked((each.check for each in (*design.connections, *design.anchors)), depth)
    with _part(work, "The ring"):
        work.blocks += _worked(_chosen(design.rings, depth), depth)
    with _part(work, "Bearings and deflection"):
        show_bearings_and_deflections(work, design)
        supports = _chosen([check for _, check in design.supports], depth)
        if depth == "full":
            work.blocks += _worked(supports, depth)
        elif supports:
            show_support(work, *supports)
        work.blocks += _worked(_chosen(design.deflections, depth), depth)
    with _part(work, "Materials"):
        take_off.show(work, design)


def _chosen(checks: list[DesignCheck], depth: Depth) -> list[DesignCheck]:
    return checks if depth == "full" else [worst(checks)] if checks and depth == "governing" else []


def _worked(checks: Iterable[DesignCheck], depth: Depth) -> list[Block]:
    blocks: list[Block] = []
    for check in checks:
        check.worked(sheet := Working(recording=True, in_full=depth == "full"))
        blocks += sheet.blocks
    return blocks


def _members_worked(design: TrussDesign, depth: Depth, called: dict[str, str]) -> list[Block]:
    members = design.members
    if depth != "governing":
        return _worked(_chosen(members, depth), depth)
    values, blocks, repeats = list[Block](), list[Block](), Repeats()
    for group in design.model.groups.values():
        # A tail shows nothing of how the rest of its chord is checked, so one that governs is worked as well.
        spans = [members[index] for index in group if index not in design.framing.tails]
        chosen = {
            check.subject: check for check in (*_chosen(spans, depth), worst(members[i] for i in group))
        }
        for subject, check in chosen.items():
            governing = check.worked(sheet := Working(recording=True))
            if isinstance(design.sections[members.index(check)], Timber):
                values.append(sheet.blocks[0])
                title = str(subject._replace(name=called[subject.name]))
                block = abridged(sheet.blocks[1:], governing, title)
                blocks.append(without_repeats(block, subject.name, repeats))
            else:
                blocks += sheet.blocks
    return [*merged_values(values), *blocks]
