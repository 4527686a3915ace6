"""Loaded trusses and their figures, for the tests of the drawings."""

from calc_engine.truss.geometry.frame import TOP
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import Combination, LoadCase, MemberLoad, lumped
from calc_engine.truss.output.pictures import (
    DeflectionFigure,
    DiagramFigure,
    ForceFigure,
    FreeBodyFigure,
    LayoutFigure,
    RatioFigure,
)
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.statics.bow import PolygonFigure, force_polygon


def sample(form, panels=None, model=None, span=480):
    shallow = form.startswith("flat") or form in ("Warren", "K") or "string" in form
    truss = standard_truss(form, span, 72 if shallow else 130, panels, model=model)
    return truss._replace(members=tuple(m._replace(E=1.6e6, A=30, I=120) for m in truss.members))


def roof_load(truss, direction="projected"):
    rafters = [index for index, member in enumerate(truss.members) if member.group == TOP]
    case = LoadCase("snow", (), tuple(MemberLoad(index, 37, direction) for index in rafters))
    return lumped(truss, case), solve(truss, [case], [Combination("snow", (1,))])[0]


def force_figure(truss, direction="projected"):
    loads, response = roof_load(truss, direction)
    reactions = tuple(
        (s.node, complex(*r[:2])) for s, r in zip(truss.supports, response.reactions, strict=True)
    )
    return ForceFigure(
        truss, "snow", tuple(loads.items()), reactions, tuple(response.N.tolist()), response.slack
    )


def figures(truss):
    """One of each kind."""
    forces, (_, response) = force_figure(truss), roof_load(truss)
    moved = [complex(*shift) for shift in response.displacements]
    fractions = [step / 8 for step in range(9)]
    spans = list(zip(map(truss.length, truss.members), response.q, response.end_moments, strict=True))
    moments = [[a + (b - a) * t + q * L * L * t * (1 - t) / 2 for t in fractions] for L, q, (a, b) in spans]
    shears = [[(b - a) / L + q * L * (0.5 - t) for t in fractions] for L, q, (a, b) in spans]
    body = tuple(
        index for index, node in enumerate(truss.nodes) if node.x < 0.4 * max(n.x for n in truss.nodes)
    )
    cut = next(index for index, m in enumerate(truss.members) if (m.start in body) != (m.end in body))
    on_body = tuple(force for force in forces.loads + forces.reactions if force[0] in body)
    largest = max(map(abs, forces.N))
    return [
        LayoutFigure(truss),
        forces,
        DeflectionFigure(truss, "snow", tuple((moved[m.start], moved[m.end]) for m in truss.members)),
        *(
            DiagramFigure(truss, "snow", kind, tuple(tuple(zip(fractions, v, strict=True)) for v in values))
            for kind, values in (("moment", moments), ("shear", shears))
        ),
        FreeBodyFigure(truss, body, cut, on_body, truss.point(truss.members[cut].end)),
        RatioFigure(truss, tuple(1.05 * abs(N) / largest for N in forces.N), ("6x8",) * len(forces.N)),
    ]


def polygon_figure(truss, direction="projected"):
    return PolygonFigure(truss, "snow", force_polygon(truss, *roof_load(truss, direction)))
