"""The calculation package: drawings, schedules and working, at one of three depths."""

from collections.abc import Iterable

from calc_engine.design import limitations
from calc_engine.design.basis import Depth
from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.output import take_off
from calc_engine.design.output.abridging import abridged
from calc_engine.design.output.analysis import show_analysis
from calc_engine.design.output.schedules import show_schedules
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.working.entries import Check
from calc_engine.working.sheet import Working


def _contacts(design: TrussDesign) -> list[list[DesignCheck]]:
    return [
        [check for _, check in design.supports],
        [anchor.check for anchor in design.anchors],
        design.rings,
    ]


def governing_checks(work: Working, design: TrussDesign) -> list[Check]:
    """That of each member, joint and bearing, and the deflections. The sheet gets only the design's limitations."""
    joints = [worst(each.check for each in joint.connections) for joint in design.joints if joint.connections]
    kinds = design.stability, design.clashes, design.members, joints, *_contacts(design), design.deflections
    sheet = Working()
    checks = [check.worked(sheet) for kind in kinds for check in kind]
    limitations.state(work, design, sheet)
    return checks


def check_truss(work: Working, design: TrussDesign, depth: Depth) -> list[Check]:
    """The governing checks, with the calculation package if the sheet is recording."""
    checks = governing_checks(work, design)
    if work.recording:
        work.blocks += design.model.loading.blocks
        show_analysis(work, design, depth)
        show_schedules(work, design)
        timbers = [
            check
            for check, section in zip(design.members, design.sections, strict=True)
            if isinstance(section, Timber)
        ]
        for check in _worked_in_full(design, depth):
            detail = Working(recording=True, in_full=depth == "full")
            governing = check.worked(detail)
            if depth == "governing" and check in timbers:
                values, *working = detail.blocks
                detail.blocks = [values, abridged(working, governing, f"Member {check.subject}")]
            work.blocks += detail.blocks
        take_off.show(work, design)
    work.checks += checks
    return checks


def _worked_in_full(design: TrussDesign, depth: Depth) -> Iterable[DesignCheck]:
    members, joints = design.members, [connection.check for connection in design.connections]
    if depth == "summary":
        return [*design.stability, *design.clashes]
    if depth == "full":
        kinds = [members, joints, *_contacts(design)]
        return [
            *design.stability,
            *design.clashes,
            *(check for kind in kinds for check in kind),
            *design.deflections,
        ]
    # A tail shows nothing of how the rest of its chord is checked, so one that governs is worked as well.
    groups = []
    for group in design.model.groups.values():
        governing = worst(members[index] for index in group)
        spans = [members[index] for index in group if index not in design.framing.tails]
        groups += [spans] if governing in spans else [spans, [governing]]
    kinds = [*groups, *_kinds_of_joint(design), *_contacts(design), design.deflections]
    return [*design.stability, *design.clashes, *(worst(kind) for kind in kinds if kind)]


def _kinds_of_joint(design: TrussDesign) -> list[list[DesignCheck]]:
    """Those with plates, those of wood alone, and each of the two timbers of a lap."""
    laps = [joint for joint in design.joints if joint.is_lapped]
    others = [joint for joint in design.joints if not joint.is_lapped]
    return [
        [each.check for joint in others if joint.has_plates == plated for each in joint.connections]
        for plated in (True, False)
    ] + [[joint.connections[place].check for joint in laps] for place in (0, 1)]
