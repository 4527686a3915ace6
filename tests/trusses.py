"""The same truss in PyNite and OpenSees."""

import os
from itertools import count

import pytest
from Pynite import FEModel3D

from calc_engine.truss.model import HOLDS

_FREE = (False, False, False)


def pynite(truss, case):
    """A pinned truss, solved."""
    model = FEModel3D()
    held = dict(truss.supports)
    for index, node in enumerate(truss.nodes):
        x, y, _ = HOLDS[held[index]] if index in held else _FREE
        model.add_node(node.name, node.x, node.y, 0)
        model.def_support(node.name, x, y, True, True, True, True)
    for member in truss.members:
        name = member.name
        model.add_material(name, member.E, member.E / 2.6, 0.3, 0)
        model.add_section(name, member.A, 1, 1, 1)
        model.add_member(name, truss.nodes[member.start].name, truss.nodes[member.end].name, name, name)
        model.def_releases(name, Rzi=True, Rzj=True)
    for node, Fx, Fy in case.node_loads:
        model.add_node_load(truss.nodes[node].name, "FX", Fx)
        model.add_node_load(truss.nodes[node].name, "FY", Fy)
    model.analyze_linear(check_stability=False)
    return model


def opensees(truss, case, pieces, second_order):
    """Each node's dx, dy, and each member's moments at its start, middle and end, with it cut into `pieces`."""
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):  # it needs the system's BLAS, and is not built for every platform
        (pytest.fail if os.environ.get("KINGROD_NO_SKIP") else pytest.skip)("OpenSeesPy cannot be loaded")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta" if second_order else "Linear", 1)
    rigid = [((m.start, m.rigid_start), (m.end, m.rigid_end)) for m in truss.members]
    turning = {node for ends in rigid for node, is_rigid in ends if is_rigid}
    held, tags = dict(truss.supports), count(len(truss.nodes))
    for index, node in enumerate(truss.nodes):
        x, y, rotation = HOLDS[held[index]] if index in held else _FREE
        ops.node(index, node.x, node.y)
        ops.fix(index, int(x), int(y), int(rotation or index not in turning))
    for index, m in enumerate(truss.members):
        chain = [m.start, *(next(tags) for _ in range(pieces - 1)), m.end]
        for step in range(1, pieces):
            point = truss.point(m.start) + truss.member_vector(m) * step / pieces
            ops.node(chain[step], point.real, point.imag)
        for step in range(pieces):
            release = (step == 0 and not m.rigid_start) + 2 * (step == pieces - 1 and not m.rigid_end)
            ends = chain[step : step + 2]
            ops.element(
                "elasticBeamColumn", index * pieces + step, *ends, m.A, m.E, m.I, 1, "-release", release
            )
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, Fx, Fy in case.node_loads:
        ops.load(node, Fx, Fy, 0.0)
    for load in case.member_loads:
        member = truss.members[load.member]
        local = load.components(truss) * truss.length(member) / truss.member_vector(member)
        elements = range(load.member * pieces, (load.member + 1) * pieces)
        ops.eleLoad("-ele", *elements, "-type", "-beamUniform", local.imag, local.real)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    places = ((0, 2, -1), (pieces // 2, 2, -1), (pieces - 1, 5, 1))
    moments = [
        [sign * ops.eleForce(index * pieces + step)[entry] for step, entry, sign in places]
        for index in range(len(truss.members))
    ]
    return [ops.nodeDisp(index)[:2] for index in range(len(truss.nodes))], moments
