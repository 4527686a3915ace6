"""The buckling of the open forms, as TRUSS_CHECK reports it, against OpenSeesPy."""

from math import inf, pi

import pytest
from pytest import approx

from addin import functions as f
from calc_engine.truss import model
from tests.calc_engine.truss.solver.frames import opensees_buckling
from tests.reference.adapter import Report
from tests.reference.checker.analysis import first_order, mark_stations
from tests.reference.checker.buckling import Mesh
from tests.reference.checker.design import DEFAULTS, on_its_walls
from tests.reference.checker.loads import combinations, load_cases
from tests.reference.checker.materials import Timber
from tests.reference.checker.truss import Member, Truss
from tests.reference.samples import OPEN, WEBS

SETTINGS = {"spacing": 6, "edition": "7-16", "dead load": 15, "ground snow load": 40, "Ce": 1, "Ct": 1.1}
SETTINGS |= {"roof live load": 0, "species": "DF-L", "grade": "No. 1", "joints": "none"}
SIZES = {"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"}
# The program gives the whole of a member its greatest compression, and a rafter's falls toward the ridge.
CAUTIOUS = 0.75
SHAPES = [{"span": 24, "height": 10}, {"span": 30, "height": 8, "overhang": 3}]


class Frame:
    """A form as the program reports it, and as the checker draws and loads it."""

    def __init__(self, form, shape, walls):
        shape, s = shape | {"form": form}, SETTINGS | {"walls": walls}
        self.rows = Report({"design": s | SIZES | shape}, "summary").rows
        nodes = {name: (12 * x, 12 * y) for name, x, y in f.TRUSS_NODES(**shape)[1:]}
        members = [
            Member(
                name, (a, b), Timber(SIZES.get(group, SIZES["webs"]), "DF-L", "No. 1", "dry"), group in WEBS
            )
            for name, a, b, *_, group in f.TRUSS_MEMBERS(**shape)[1:]
        ]
        (self.truss,) = on_its_walls(Truss(nodes, members, dict(f.TRUSS_SUPPORTS(**shape)[1:]), True), s)
        self.cases = load_cases(self.truss, DEFAULTS | s, [], [], [])
        mark_stations(self.truss, self.cases)
        self.factors = combinations(self.cases, s["edition"])
        self.states = [state for state, _ in first_order(self.truss, self.cases, self.factors)]

    def by_opensees(self, factors):
        truss, number = self.truss, list(self.truss.xy).index
        members = tuple(
            model.Member(
                m.name,
                *map(number, m.ends),
                E=m.section.Emin,
                A=m.section.A,
                I=m.section.I,
                rigid_start=m.ends[0] in m.rigid_at,
                rigid_end=m.ends[1] in m.rigid_at,
            )
            for m in truss.members
        )
        nodes = tuple(model.Node(name, *point) for name, point in truss.xy.items())
        supports = tuple((number(node), held) for node, held in truss.supports.items())
        assert not any(case.parts[m] for case in self.cases.values() for m in truss.members)
        down = (-sum(k * self.cases[c].on_member[m][1] for c, k in factors.items()) for m in truss.members)
        loads = tuple(model.MemberLoad(index, w, "gravity") for index, w in enumerate(down))
        return opensees_buckling(model.Truss(nodes, members, supports), model.LoadCase("", (), loads))

    def reported(self):
        return [row[2] for row in self.rows if row[0].startswith("Buckling of the frame")]


@pytest.mark.parametrize("walls", ["sliding", "held"])
@pytest.mark.parametrize("shape", SHAPES, ids=["steep", "overhung"])
@pytest.mark.parametrize("form", [form for form in OPEN if form != "hammer beam"])
def test_an_open_form_buckles_no_sooner_than_is_reported(form, shape, walls):
    """The checker's mesh picks the worst combination for OpenSees, and must agree with it."""
    frame = Frame(form, shape, walls)
    mesh = Mesh(frame.truss)
    multiples = [mesh.multiples(state)[0] for state in frame.states]
    true = frame.by_opensees(frame.factors[multiples.index(min(multiples))])
    assert min(multiples) == approx(true, rel=0.01)
    (reported,) = frame.reported()
    assert CAUTIOUS * true <= reported <= true


@pytest.mark.parametrize("walls", ["sliding", "held"])
@pytest.mark.parametrize("shape", SHAPES, ids=["steep", "overhung"])
def test_a_hammer_beam_does_not_sway_before_a_member_buckles_between_its_nodes(shape, walls):
    frame = Frame("hammer beam", shape, walls)
    assert not frame.reported()
    for factors, state in zip(frame.factors, frame.states, strict=True):
        if "ice" not in str(factors) and "S" in str(factors):
            P = {m: -state.N[m].min() for m in frame.truss.members}
            own = min(pi**2 * m.section.Emin * m.section.I / m.L**2 / P[m] if P[m] > 0 else inf for m in P)
            assert frame.by_opensees(factors) >= own
