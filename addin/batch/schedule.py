"""What a truss schedule says of each truss. All of it comes from the design that was checked."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from addin.printing.numbers import format_quantity
from addin.shop_drawing import checked_trusses, design_of
from addin.workbook.outcome import Call, Outcome
from calc_engine.sections import stock_name
from calc_engine.units import DIMENSION, FORCE, LENGTH, Quantity, System

if TYPE_CHECKING:
    from calc_engine.design.connections.joint_type import Joint
    from calc_engine.design.truss_design import TrussDesign


class ScheduledTruss(NamedTuple):
    cell: str  # of its TRUSS_CHECK
    system: System
    form: str
    span: float  # this and the other numbers are in the system's units
    spacing: float
    sizes: str
    joints: str
    weight: float
    dead: float
    down: float
    uplift: float
    horizontal: float
    ratio: float
    check: str


def scheduled_trusses(outcome: Outcome) -> list[ScheduledTruss]:
    """None where a cell could not be computed, since the design may rest on it."""
    calls = [] if outcome.problems else checked_trusses(outcome)
    trusses = list(map(_scheduled, calls))
    # The status is the whole workbook's, so a check beside the truss must show if it governs.
    if trusses and (governing := outcome.governing) and governing.ratio > max(each.ratio for each in trusses):
        return [truss._replace(ratio=governing.ratio, check=governing.name) for truss in trusses]
    return trusses


def _scheduled(call: Call) -> ScheduledTruss:
    from calc_engine.design.output.tables import take_off_lines  # numpy and scipy are slow to import

    (design, materials), system = design_of(call), call.calculation.system
    settings, truss = materials.settings.given, design.basis.truss
    supports = [truss.nodes[node].x for node, _ in truss.supports]
    across = supports if len(set(supports)) > 1 else [node.x for node in truss.nodes]
    weight = take_off_lines(design)[-1][-1]
    assert isinstance(weight, Quantity)
    dead, down, uplift, horizontal = (Quantity(each, FORCE).number(system) for each in _reactions(design))
    governing = max(call.calculation.work.checks, key=lambda check: check.ratio)
    return ScheduledTruss(
        str(call.address),
        system,
        settings.get("form", "own geometry"),
        Quantity(settings.get("span", max(across) - min(across)), LENGTH).number(system),
        Quantity(design.basis.loads.spacing, LENGTH).number(system),
        _sizes(design),
        _joints(design, system),
        weight.number(system),
        dead,
        down,
        uplift,
        horizontal,
        governing.ratio,
        governing.name,
    )


def _reactions(design: TrussDesign) -> list[float]:
    """The greatest at any support: under dead load, which is the first combination, and then under any."""
    supports = [forces.tolist() for forces in design.forces.reactions.values()]
    every = [force for forces in supports for force in forces]
    extremes = (
        max(forces[0].imag for forces in supports),
        max(force.imag for force in every),
        max(0.0, *(-force.imag for force in every)),
        max(abs(force.real) for force in every),
    )
    return [round(each, 6) for each in extremes]


def _sizes(design: TrussDesign) -> str:
    """A line for each role and size, with the material of each below those that are made of it."""
    from calc_engine.design.output.roles import member_roles
    from calc_engine.design.output.tables import material

    lines: dict[str, dict[str, None]] = {}
    for role, section in zip(member_roles(design), design.sections, strict=True):
        lines.setdefault(material(section), {})[f"{role}: {stock_name(section)}"] = None
    return "\n".join(line for made_of, sizes in lines.items() for line in (*sizes, f"({made_of})"))


def _kind(design: TrussDesign, joint: Joint) -> str:
    """As it was made, since joinery takes steel where wood alone will not do."""
    if not design.basis.joint_at(joint.node.number).is_checked:
        return "NOT CHECKED"
    if joint.is_lapped:
        return "lapped planks"
    if joint.has_plates:
        return "knife plates" if joint.slot else "side plates"
    return design.basis.joint_at(joint.node.number).name if joint.connections else ""


def _joints(design: TrussDesign, system: System) -> str:
    nodes: dict[str, list[str]] = {}
    for joint in design.joints:
        if kind := _kind(design, joint):
            nodes.setdefault(kind, []).append(joint.node.name)
    kinds = sorted(nodes, key=lambda kind: -len(nodes[kind]))
    lines = [*kinds[:1], *(f"{kind} at {', '.join(nodes[kind])}" for kind in kinds[1:])]
    fasteners = {
        (each.kind, each.diameter)
        for joint in design.cutting.truss_as_cut.joints
        for each in joint.parts.fasteners
    }
    lines += [
        f"{format_quantity(Quantity(size, DIMENSION), system)} {kind}s" for kind, size in sorted(fasteners)
    ]
    return "\n".join(lines)
