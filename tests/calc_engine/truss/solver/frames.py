"""Open frames, and their answers from PyNite and OpenSees."""

from functools import partial

import numpy as np
from Pynite import FEModel3D
from scipy.linalg import eigh

from calc_engine.truss.model import HOLDS, LoadCase, PartLoad, PointLoad
from calc_engine.truss.solver.bending import rightward
from tests.calc_engine.design.samples import AREA, INERTIA, Emin
from tests.calc_engine.loads.samples import truss
from tests.trusses import opensees

RAISED_TIE = "ab bc cd de bd", {"a": (0, 0), "b": (4, 3), "c": (12, 9), "d": (20, 3), "e": (24, 0)}
QUEEN_POST = (
    "af fg ge ab bc ce bf cg",
    {"a": (0, 0), "b": (8, 0), "c": (16, 0), "e": (24, 0), "f": (8, 6), "g": (16, 6)},
)
ATTIC = (
    "ab bc cd df fg ge ah hi ie cf bh gi",
    {"a": (0, 0), "b": (4, 4), "c": (8, 8), "d": (12, 12), "f": (16, 8), "g": (20, 4), "e": (24, 0)}
    | {"h": (4, 0), "i": (20, 0)},
)


def frame(layout):
    """With continuous chords, on a pin at a and a roller at e."""
    bars, points = layout
    return truss(bars, "ae", "continuous", **points)


def sized(shape, E=Emin, A=AREA, inertia=INERTIA):
    return shape._replace(members=tuple(m._replace(E=E, A=A, I=inertia) for m in shape.members))


def opensees_buckling(shape, case):
    """The multiple of the loads at which the tangent stiffness of a fine mesh becomes singular. A member that is
    pinned at both ends is kept straight, since its own check covers its buckling. The error of a mesh goes as the
    square of its size, so two of them are extrapolated (Richardson)."""
    straight = (m if m.rigid_start or m.rigid_end else m._replace(I=1000 * m.I) for m in shape.members)
    shape = shape._replace(members=tuple(straight))

    def tangent(factor, pieces):
        opensees(shape, case.times(factor), pieces, True)
        import openseespy.opensees as ops

        ops.wipeAnalysis()
        ops.system("FullGeneral")
        ops.numberer("Plain")
        ops.constraints("Plain")
        ops.algorithm("Linear")
        ops.integrator("GimmeMCK", 0.0, 0.0, 1.0)
        ops.analysis("Transient")
        ops.analyze(1, 0.0)
        return np.reshape(ops.printA("-ret"), (ops.systemSize(), -1))

    def critical(pieces):
        slight, elastic = 1e-3, tangent(0, pieces)
        return slight / eigh(elastic - tangent(slight, pieces), elastic, eigvals_only=True)[-1]

    return (4 * critical(16) - critical(8)) / 3


def pynite_frame(shape, case):
    """Solved with its members whole, since PyNite takes loads anywhere along them."""
    model, held = FEModel3D(), dict(shape.supports)
    rigid = {m.start for m in shape.members if m.rigid_start} | {m.end for m in shape.members if m.rigid_end}
    for index, node in enumerate(shape.nodes):
        x, y, turn = HOLDS[held[index]] if index in held else (False, False, False)
        model.add_node(node.name, node.x, node.y, 0)
        model.def_support(node.name, x, y, True, True, True, turn or index not in rigid)
    for m in shape.members:
        model.add_material(m.name, m.E, m.E / 2.6, 0.3, 0)
        model.add_section(m.name, m.A, m.I, m.I, 1)
        model.add_member(m.name, shape.nodes[m.start].name, shape.nodes[m.end].name, m.name, m.name)
        model.def_releases(m.name, Rzi=not m.rigid_start, Rzj=not m.rigid_end)
    for node, *force in case.node_loads:
        for direction, size in zip(("FX", "FY"), force, strict=True):
            model.add_node_load(shape.nodes[node].name, direction, size)
    whole = (PartLoad(load, 0, shape.length(shape.members[load.member])) for load in case.member_loads)
    for load, start, stop in (*whole, *case.part_loads):
        w = load.components(shape)
        for direction, size in (("FX", w.real), ("FY", w.imag)):
            model.add_member_dist_load(shape.members[load.member].name, direction, size, size, start, stop)
    for member, at, *sizes in case.point_loads:
        for direction, size in zip(("FX", "FY", "MZ"), sizes, strict=True):
            model.add_member_pt_load(shape.members[member].name, direction, size, at)
    model.analyze_linear(check_stability=False)
    return model


def pynite_couples(shape, couples):
    """Under an anticlockwise couple on each end of each member: each member's N and the shear that lifts its start,
    and the reactions. A couple is on the member's own side of any pin."""
    loads = (
        PointLoad(index, end * shape.length(member), 0, 0, couples[index][end])
        for index, member in enumerate(shape.members)
        for end in (0, 1)
    )
    model, N, shears = pynite_frame(shape, LoadCase("", point_loads=tuple(loads))), [], []
    for member in shape.members:
        axis = shape.member_vector(member) / shape.length(member)
        on_start = complex(*model.members[member.name].F()[:2, 0]) / axis
        N.append(-on_start.real)
        shears.append(on_start.imag * rightward(axis))
    held = (model.nodes[shape.nodes[node].name] for node, _ in shape.supports)
    return N, shears, np.array([(node.RxnFX["Combo 1"], node.RxnFY["Combo 1"]) for node in held])


def turned(member):
    """The same member, given from its other end."""
    return member._replace(
        start=member.end, end=member.start, rigid_start=member.rigid_end, rigid_end=member.rigid_start
    )


def as_built(shape, case, places):
    """In PyNite, with some joints hinged away from their work points. `places` gives each hinge, from the work point,
    by its node, its timber and its host. A stiff arm joins it to the end of each of those members."""
    model, members = pynite_frame(shape, case), shape.members
    model.add_material("arm", 1e9, 1e9, 0.3, 0)
    model.add_section("arm", 1e3, 1e4, 1e4, 1e4)
    ends = {}

    def add_node(name, point):
        model.add_node(name, point.real, point.imag, 0)
        model.def_support(name, False, False, True, True, True, False)

    for (node, timber, host), place in places.items():
        root, end, hinge = shape.nodes[node].name, f"end {node} {timber}", f"hinge {node} {timber}"
        add_node(end, shape.point(node))
        add_node(hinge, shape.point(node) + place)
        model.nodes[root].support_RZ = False
        ends |= {(timber, node): end, (host, node): root}
        model.add_member(f"to {hinge}", root, hinge, "arm", "arm")
        model.add_member(f"from {hinge}", hinge, end, "arm", "arm")
        model.def_releases(f"from {hinge}", Rzi=True)
    for (index, node), name in ends.items():
        member, is_end = model.members[members[index].name], members[index].end == node
        setattr(member, "j_node" if is_end else "i_node", model.nodes[name])
        member.Releases[11 if is_end else 5] = False
    for member in model.members.values():
        # PyNite would join a member to every node that lies on it.
        member.descritize = partial(_left_whole, member)
    model.analyze_linear(check_stability=False)
    return model


def _left_whole(member):
    model = member.model
    nodes, model.nodes = model.nodes, {node.name: node for node in (member.i_node, member.j_node)}
    type(member).descritize(member)
    model.nodes = nodes
