"""Reactions by hand, for a truss on a pin and a roller, or with three hinges."""

from calc_engine.truss.model import Support, Truss, cross
from calc_engine.truss.statics.free_body import FreeBody
from calc_engine.units import FORCE, LENGTH, LEVERAGE
from calc_engine.working.expression import Expression, Symbol

_MOST_HINGES = 400  # that are tried


def _far_part(truss: Truss, near: int, far: int) -> tuple[int, set[int]] | None:
    """A hinge that alone joins the two supports, and the nodes beyond it."""
    neighbours = [[truss.far_end(index, node) for index in at] for node, at in enumerate(truss.meeting())]
    rigid = {m.start for m in truss.members if m.rigid_start} | {m.end for m in truss.members if m.rigid_end}
    for hinge in sorted(set(range(len(truss.nodes))) - {near, far} - rigid)[:_MOST_HINGES]:
        part, edge = {far}, {far}
        while edge and near not in part:
            edge = {other for node in edge for other in neighbours[node]} - part - {hinge}
            part |= edge
        if near not in part:
            is_joined = part & set(neighbours[hinge])
            return (hinge, part) if is_joined and _is_arch(truss, near, far, hinge) else None
    return None


def _is_arch(truss: Truss, near: int, far: int, hinge: int) -> bool:
    span, slope = truss.point(far) - truss.point(near), truss.point(hinge) - truss.point(near)
    return abs(cross(span, slope)) > 1e-6 * abs(span * slope)


def _arms(body: FreeBody, node: int, centre: int) -> tuple[Symbol, Symbol]:
    arm = body.truss.point(node) - body.truss.point(centre)
    name = f"{body.truss.nodes[centre].name},{body.truss.nodes[node].name}"
    return body.symbol(f"Δx_{name}", LENGTH, arm.real), body.symbol(f"Δy_{name}", LENGTH, arm.imag)


def _reaction(body: FreeBody, support: Support, axis: str, expression: Expression, how: str) -> Symbol:
    name = body.truss.nodes[support.node].name
    force = body.reactions[support.node]
    direction, solved = ("Horizontal", force.real) if axis == "x" else ("Vertical", force.imag)
    symbol = Symbol(f"R_{axis},{name}", FORCE, f"{direction} reaction at {name}, {how}")
    body.confirm(body.find(symbol, expression), solved, f"support {name}")
    return symbol


def find_reactions(body: FreeBody) -> bool:
    """False, with nothing shown, where the supports are of some other kind."""
    truss, work = body.truss, body.work
    supports = sorted(truss.supports, key=lambda support: support.kind.startswith("roller"))
    if len(supports) != 2 or supports[0].kind.startswith("roller"):
        return False
    pin, other = supports
    hinged = None if other.kind.startswith("roller") else _far_part(truss, pin.node, other.node)
    if not other.kind.startswith("roller") and not hinged:
        return False

    at, beyond = truss.nodes[pin.node].name, truss.nodes[other.node].name
    work.note(
        "Moments are taken about {}, anticlockwise, and Δx and Δy are measured from it. Below the table, they are the distances to the support at {}.",
        at,
        beyond,
    )
    total, moment = body.totals(body.applied(body.loads, reactions=False), truss.point(pin.node))
    X, Y = body.symbol("ΣF_x", FORCE, total.real), body.symbol("ΣF_y", FORCE, total.imag)
    M, (dx, dy) = body.symbol(f"ΣM_{at}", LEVERAGE, moment), _arms(body, other.node, pin.node)
    across: Expression = X
    up: Expression = Y
    if hinged:
        hinge, part = hinged
        name = truss.nodes[hinge].name
        work.note("The hinge at {} carries no moment. These loads act between it and {}.", name, beyond)
        _, moment = body.totals(body.applied(part, reactions=False), truss.point(hinge))
        H, (hx, hy) = body.symbol(f"ΣM_{name}", LEVERAGE, moment), _arms(body, other.node, hinge)
        how = "from both sums of moments"
        across = X + _reaction(body, other, "x", (M * hx - H * dx) / (dy * hx - dx * hy), how)
        up = Y + _reaction(body, other, "y", (M * hy - H * dy) / (dy * hx - dx * hy), how)
    elif other.kind == "roller":
        up = Y + _reaction(body, other, "y", -M / dx, f"from moments about {at}")
    else:
        across = X + _reaction(body, other, "x", M / dy, f"from moments about {at}")
    _reaction(body, pin, "y", -up, "from the vertical forces")
    _reaction(body, pin, "x", -across, "from the horizontal forces")
    return True
