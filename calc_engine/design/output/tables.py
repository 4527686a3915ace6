"""The reactions, schedules and take-off of a design, for a sheet and for its package."""

from calc_engine.design.member_forces import rods_as_struts
from calc_engine.design.model import HELD
from calc_engine.design.output.roles import joint_roles, member_roles
from calc_engine.design.properties import line_weight
from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.geometry.cut_list import cut_list, hardware
from calc_engine.joints.geometry.parts import CutTruss, polygon
from calc_engine.nds.timber import Timber
from calc_engine.sections import STEEL_DENSITY, Rod, stock_name
from calc_engine.truss.model import each_alone
from calc_engine.truss.solver.analysis import solve
from calc_engine.units import COUNT, FOOT, FORCE, LENGTH, METRE, Measure, Quantity, Unit
from calc_engine.working.entries import Line, Row

VOLUME = Measure("volume", Unit("ft³", FOOT**3), Unit("m³", METRE**3))


def reactions_by_case(design: TrussDesign) -> list[Row]:
    """The support, the case, Rx and Ry, unfactored. Each case acts alone and to first order, and any rods can push,
    so that a combination is the factored sum of these unless it makes a rod slack."""
    forces, supports = design.forces, design.basis.truss.supports
    truss, rows = rods_as_struts(forces.truss), list[Row]()
    ways = {"": truss, HELD: truss.held} if design.basis.walls == "either" else {"": truss}
    solved = {
        walls: solve(forces.division.truss(each), forces.divided_cases, each_alone(forces.cases))
        for walls, each in ways.items()
    }
    for place, (node, _) in enumerate(supports):
        for walls, responses in solved.items():
            for case, reaction in zip(forces.cases, responses.reactions[:, place, :2].tolist(), strict=True):
                sizes = (Quantity(round(part, 6) + 0.0, FORCE) for part in reaction)
                rows.append((truss.nodes[node].name, case.name + walls, *sizes))
    return rows


def material(section: Timber | Rod) -> str:
    """The species and grade of a timber, or the steel of a rod."""
    return section.wood.name if isinstance(section, Timber) else section.grade


def member_rows(design: TrussDesign) -> list[Row]:
    """Each member's name, role, size, material and length between nodes, and then its governing combination, N, M, V,
    limit state, ratio and status."""
    described = zip(
        design.members, member_roles(design), design.sections, design.framing.lengths, strict=True
    )
    return [
        (
            check.subject.name,
            role,
            stock_name(stock),
            material(stock),
            Quantity(length, LENGTH),
            *check.scheduled(),
        )
        for check, role, stock, length in described
    ]


def joint_lines(design: TrussDesign) -> list[Line]:
    """For each timber and rod at each joint: the node, the joint's role, the member and how it is joined, and then its
    governing combination, force, limit state, ratio and status."""
    roles = joint_roles(design)
    return [
        (joint.node.name, roles[joint.node.number], each.name, each.made, *each.check.scheduled())
        for joint in design.joints
        for each in (*joint.connections, *joint.anchors)
    ]


def piece_rows(design: TrussDesign) -> list[Row]:
    """For each mark: its role, stock and number of pieces, the length of one, and the volume and weight of all."""
    cut, roles = design.cutting.truss_as_cut, member_roles(design)
    firsts = [next(i for i in piece if i not in design.framing.tails) for piece in design.cutting.pieces]
    role_of = {timber.mark: roles[index] for timber, index in zip(cut.timbers, firsts, strict=True)}
    role_of |= {rod.mark: roles[index] for rod, index in zip(cut.rods, design.cutting.rods, strict=True)}
    rows: list[Row] = []
    for mark, _, section, count, length in cut_list(cut):
        volume = Quantity(count * length * section.size.area, VOLUME) if isinstance(section, Timber) else ""
        weight = Quantity(count * length * line_weight(design.basis, section), FORCE)
        stock = f"{stock_name(section)} {material(section)}"
        rows.append((mark, role_of[mark], stock, _count(count), Quantity(length, LENGTH), volume, weight))
    return rows


def _count(number: int) -> Quantity:
    return Quantity(number, COUNT)


def plate_weight(cut: CutTruss) -> float:
    """Of the side plates and knife plates, with no allowance for their holes."""
    gussets = (gusset for joint in cut.joints for gusset in joint.parts.gussets)
    return sum(STEEL_DENSITY * polygon(each.outline).area * each.thickness * each.plates for each in gussets)


def take_off_lines(design: TrussDesign) -> list[Line]:
    """The pieces, then the hardware, then a total whose weight is that of the timbers, rods and plates."""
    cut, pieces = design.cutting.truss_as_cut, piece_rows(design)
    volume, weight = (
        sum(cell.value for row in pieces if isinstance(cell := row[k], Quantity)) for k in (5, 6)
    )
    lines: list[Line] = [
        *pieces,
        *(("", "hardware", note, _count(n), "", "", "") for n, note in hardware(cut)),
    ]
    if plates := plate_weight(cut):
        lines.append(("", "hardware", "All the plates", "", "", "", Quantity(plates, FORCE)))
    return [*lines, ("Total", "", "", "", "", Quantity(volume, VOLUME), Quantity(weight + plates, FORCE))]
