"""The schedules of members, bracing and joints."""

from calc_engine.design.truss_design import TrussDesign
from calc_engine.joints.geometry.parts import JointDetails
from calc_engine.sections import stock_name
from calc_engine.truss.output.pictures import RatioFigure
from calc_engine.units import LENGTH, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table


def show_schedules(work: Working, design: TrussDesign) -> None:
    """Prints each member and joint with its governing check, and the bracing that they rely on."""
    members, sizes = design.members, tuple(map(stock_name, design.sections))
    work.begin("Member schedule")
    work.show(RatioFigure(design.forces.truss, tuple(check.ratio for check in members), sizes))
    work.note("The largest N, M and V along each member are taken to act together.")
    show_table(
        work,
        ("Member", "Size", "Combination", "N", "M", "V", "Governs", "Ratio", "Status"),
        ((check.subject.name, size, *check.scheduled()) for check, size in zip(members, sizes, strict=True)),
    )
    _show_bracing(work, design)
    _show_joints(work, design)


def _show_joints(work: Working, design: TrussDesign) -> None:
    if not (design.connections or design.anchors):
        return
    work.begin("Joint schedule")
    for joint_type, joints in design.joints_by_type.items():
        joint_type.show_method(work, joints)
    work.show(JointDetails(design.cutting.truss_as_cut))
    rows = [
        (f"{joint.node.name}: {each.name}", *each.check.scheduled())
        for joint in design.joints
        for each in (*joint.connections, *joint.anchors)
    ]
    work.note("P is the whole force that the timber or rod passes to its joint, tension positive.")
    show_table(work, ("Joint: member", "Combination", "P", "Governs", "Ratio", "Status"), rows)


def _show_bracing(work: Working, design: TrussDesign) -> None:
    work.begin("Bracing assumed")
    work.note(
        "The construction must provide restraint at these spacings and at every joint of a chord in compression, and must stop each chord twisting wherever it is "
        "restrained and at the panel points that the lengths below rely on."
    )
    alike: dict[Row, list[str]] = {}
    for index, (member, lengths) in enumerate(
        zip(design.basis.truss.members, design.framing.unbraced, strict=True)
    ):
        if not member.tension_only:
            row: Row = tuple(
                Quantity(round(length, 6), LENGTH) if length else "continuous" for length in lengths
            )
            row = ("from the frame's buckling", *row[1:]) if index in design.framing.swaying else row
            alike.setdefault(row, []).append(member.name)
    show_table(
        work,
        ("Members", "In plane", "Out of plane", "Top edge", "Bottom edge"),
        ((", ".join(names), *row) for row, names in alike.items()),
    )
