"""The method of sections."""

from calc_engine.truss.model import snapped_vector
from calc_engine.truss.output.pictures import FreeBodyFigure
from calc_engine.truss.statics.cuts import Cut, crossing, cuts_leading_to
from calc_engine.truss.statics.free_body import FreeBody, direction_angle, pair
from calc_engine.units import ANGLE, FORCE, LENGTH, LEVERAGE
from calc_engine.working.expression import Symbol, cos, sin

a = Symbol("a", LENGTH, "Lever arm of a tension in the member, anticlockwise")


def by_sections(body: FreeBody, member: int) -> Symbol | None:
    """The member's force, or None if no section gives it."""
    found = None
    for cut in cuts_leading_to(body.truss, member, set(range(len(body.truss.members))) - body.known.keys()):
        found = work_cut(body, cut)
    return found


def work_cut(body: FreeBody, cut: Cut) -> Symbol:
    """Records one section's free body, and finds its member's force by moments or by resolving."""
    truss, work = body.truss, body.work

    def inner_end(index: int) -> int:
        member = truss.members[index]
        return member.start if member.start in cut.body else member.end

    name, node = truss.members[cut.member].name, inner_end(cut.member)
    severed = [index for index in crossing(truss, cut.body) if index not in body.response.slack]
    outside = body.applied(cut.body)
    work.begin(f"Section through {name}")
    held = tuple(sorted(cut.body))
    work.show(FreeBodyFigure(truss, held, cut.member, tuple(force[1:] for force in outside), cut.centre))
    work.note(
        "The section cuts {}. The free body holds {}. θ is the direction of {} as it leaves {}, anticlockwise from x.",
        truss.member_names(severed),
        truss.node_names(held),
        name,
        truss.nodes[node].name,
    )
    known = {index: inner_end(index) for index in severed if index != cut.member and index not in cut.others}
    forces = outside + [
        (f"Member {truss.members[index].name}", end, body.known[index] * truss.outward(index, end))
        for index, end in known.items()
    ]
    theta = body.angle(cut.member, node)
    if cut.centre is None:
        phi = body.symbol("φ", ANGLE, round(direction_angle(cut.direction), 10) % 180)
        square = f", square to {truss.member_names(cut.others)}" if cut.others else ""
        work.note("Forces are resolved at φ = {}{}.", work.quantity(phi), square)
        total, _ = body.totals(forces, None)
        X, Y = body.symbol("ΣF_x", FORCE, total.real), body.symbol("ΣF_y", FORCE, total.imag)
        return body.find_member(cut.member, -(X * cos(phi) + Y * sin(phi)) / cos(theta - phi), "by resolving")

    centre = snapped_vector(cut.centre, 1e-7)
    work.note(
        "Moments are taken about ({}, {}), which lies on the line of {}. Δx and Δy are measured from it.",
        *pair(centre, LENGTH),
        truss.member_names(cut.others),
    )
    M = body.symbol("ΣM", LEVERAGE, body.totals(forces, centre)[1])
    arm = snapped_vector(truss.point(node) - centre, 1e-7)
    dx, dy = body.symbol("Δx", LENGTH, arm.real), body.symbol("Δy", LENGTH, arm.imag)
    body.find(a, dx * sin(theta) - dy * cos(theta))
    return body.find_member(cut.member, -M / a, "from moments")
