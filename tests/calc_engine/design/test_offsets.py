"""Joinery bears off the axis, so each combination is checked again with the forces that its couples add."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.design.connections.carpentry import Carpenter
from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.joinery import Joinery
from calc_engine.design.meetings import off_axis_couples
from calc_engine.joints.geometry.meeting import Stub, cut_to_meet
from calc_engine.sections import Rod
from calc_engine.truss.model import combined
from tests.calc_engine.design.connections.test_any_joinery import carpentries
from tests.calc_engine.design.samples import BOLTED, E, Emin, chords, design, details, fir, form, given
from tests.calc_engine.loads.samples import at_node, roof_loads, said, snow, triangle, truss
from tests.calc_engine.truss.solver.frames import as_built, pynite_couples, turned

SIZES = chords((8, 8), (8, 10))


def couples_of(whole, pulls):
    return off_axis_couples(whole.basis, whole.framing, whole.sections, pulls, {})


def under_axial(whole, *N):
    """The couples by member and end, when the members have these forces and no shear."""
    shape = whole.basis.truss
    pulls = [[[N[i] * shape.outward(i, node)] for node in m.nodes] for i, m in enumerate(shape.members)]
    return couples_of(whole, np.array(pulls))[:, :, 0]


# A 7.5 in rafter at 3-4-5 has its upper edge meet the top of a 9.5 in tie here. The middle of the front face of a
# 3/4 in step is 3/8 in lower.
TOE = complex(4.75 / 0.75 - 3.75 / 0.6, 4.75 - 0.375)


@pytest.mark.parametrize("is_turned", [False, True])
def test_a_rafter_that_presses_on_a_step_turns_the_tie_one_way_and_itself_the_other(is_turned):
    shape = triangle()._replace(members=tuple(turned(m) if is_turned else m for m in triangle().members))
    couples = under_axial(design(shape, None, SIZES, joints=Joinery()), -5000, -2500, 0)
    left = 4000 * TOE.imag - 3000 * TOE.real
    expected = np.array([(-left, 0), (0, left / 2), (left, -left / 2)])
    assert couples == approx(expected[:, ::-1] if is_turned else expected)


def test_a_rafter_that_pulls_does_so_from_the_middle_of_its_contact():
    """That is on its own axis, so only a shear turns it."""
    whole = design(triangle(), None, SIZES, joints=Joinery())
    assert under_axial(whole, 5000, 5000, 0) == approx(np.zeros((3, 2)), abs=1e-6)
    pulls = np.zeros((3, 2, 1), complex)
    pulls[0, 0] = 100j * (0.8 + 0.6j)
    assert couples_of(whole, pulls)[:, 0, 0] == approx(100 * 4.75 / 0.6 * np.array([-1, 0, 1]))


def test_a_strut_that_is_too_steep_for_a_step_bears_on_its_axis():
    whole = design(triangle(rise=16), None, SIZES, joints=Joinery())
    assert under_axial(whole, -5000, -5000, 0) == approx(np.zeros((3, 2)), abs=1e-6)


def test_struts_on_both_faces_of_a_host_are_housed_and_bear_on_their_axes():
    """Alone, either would have a step."""
    stubs = (
        Stub(1, 9.5, "bottom", True),
        Stub(0.8 + 0.6j, 7.5, None, False),
        Stub(0.8 - 0.6j, 7.5, None, False),
    )
    pulls = [-5000 * np.array([stub.outward]) for stub in stubs]
    alone, both = (Joinery().places(cut_to_meet(stubs[:n], 0, None), pulls[:n])[1] for n in (2, 3))
    assert (*alone, *both) == approx((TOE, 4.75 / 0.75 + 4.75j))


def test_only_joinery_has_rows_with_offsets():
    loads = given(at_node(1, -3000j, "S"))
    names = ["D", "D + S"]
    assert (
        design(triangle(), loads).forces.names
        == design(triangle(), loads, joints=BOLTED).forces.names
        == names
    )
    assert design(triangle(), loads, joints=Joinery()).forces.names == [
        *names,
        "D, with offsets",
        "D + S, with offsets",
    ]


def test_the_steps_of_a_triangle_raise_its_thrust_by_statics():
    """The couple on each rafter is held by the thrust, over the rise of 108 in."""
    forces = design(triangle(), given(at_node(1, -6000j, "S")), SIZES, joints=Joinery()).forces
    dead, loaded, dead_with_offsets, with_offsets = forces.end_forces[:, 2, 0]
    assert loaded - dead == approx(4000)
    assert with_offsets - dead_with_offsets == approx(4000 + (4000 * TOE.imag - 3000 * TOE.real) / 108)


@cache
def strutted(purlins=None, walls=None, analysis="first-order", notch=None):
    """A king post with struts, of 30 ft at 3/12, in deep timbers."""
    sizes = {"top chord": (8, 12), "bottom chord": (8, 12), "posts": (8, 8), "diagonals": (8, 8)}
    return design(
        form("king post with struts", 30, 3),
        roof_loads(8, 15, live=None, snow=snow(25), purlins=purlins),
        {group: fir(*size, "Select Structural") for group, size in sizes.items()},
        joints=Joinery(Carpenter(notch=notch), Bolting((0.75,), (0.25, 0.375, 0.5, 0.75))),
        bracing=Bracing(0, 0),
        bearing_length=5.5,
        analysis=analysis,
        walls=walls,
    )


every_analysis = pytest.mark.parametrize(
    "options",
    [
        {},
        {"purlins": 40},
        {"walls": "either"},
        {"analysis": "second-order"},
        {"purlins": 40, "walls": "either", "analysis": "second-order"},
    ],
    ids=" ".join,
)


@every_analysis
def test_every_node_is_in_equilibrium_with_offsets(options):
    forces = strutted(**options).forces
    rows = [row for row, name in enumerate(forces.names) if name.endswith("with offsets")]
    assert rows == np.flatnonzero(forces.has_offsets).tolist() and 2 * len(rows) == len(forces.names)
    # A second-order row is in equilibrium only in its deflected shape.
    rows = [row for row in rows if row >= forces.first_row]
    left = np.zeros((len(forces.division.nodes), len(forces.names)), complex)
    np.add.at(left, [member.nodes for member in forces.truss.members], forces.pulls)
    for node, force in (*forces.applied.items(), *forces.reactions.items()):
        left[node] += force
    assert np.abs(left[: len(forces.truss.nodes), rows]).max() < 1e-3


@every_analysis
def test_the_offsets_add_what_pynite_finds_to_the_first_order_forces(options):
    whole = strutted(**options)
    forces, couples = whole.forces, couples_of(whole, whole.forces.pulls)
    ties = whole.model.groups["bottom chord"]
    for end, reaction in enumerate(forces.reactions.values()):  # a thrust acts under the tie
        couples[ties[-end], end] += reaction.real * whole.sections[ties[0]].size.d / 2
    for name in ("D + S right", "D + S right, walls held")[: 1 + ("walls" in options)]:
        plain, row = (forces.names.index(each, forces.first_row) for each in (name, f"{name}, with offsets"))
        shape = forces.truss.held if name.endswith("held") else forces.truss
        N, shears, reactions = pynite_couples(shape, couples[:, :, plain])
        added = (each[row] - each[plain] for each in (forces.end_forces, forces.end_shears))
        assert np.hstack(list(added)) == approx(np.array([N, N, shears, -np.array(shears)]).T, abs=1e-3)
        found = [each[row] - each[plain] for each in forces.reactions.values()]
        assert found == approx(reactions @ (1, 1j), abs=1e-3)
        assert forces.CD[row] == 1.15


def test_a_strut_is_checked_for_no_less_than_it_carries_as_built():
    """The step at the heel makes the rafter sag onto the strut."""
    whole = strutted(notch=0.75)
    forces, strut = whole.forces, [m.name for m in whole.basis.truss.members].index("U1L1")
    row = forces.names.index("D + S")
    places = {
        (joint.node.number, each.piece.members[0], carpentry.host.members[0]): each.place[row]
        for joint, carpentry in carpentries(whole)
        for each in carpentry.fixings
        if each.notched
    }
    built = as_built(forces.truss, combined(forces.cases, forces.combinations[row]), places)
    carried = built.members["U1L1"].axial(0)
    assert -forces.end_forces[row, strut, 0] < carried / 1.15
    assert carried < -forces.end_forces[forces.names.index("D + S, with offsets"), strut, 0]
    assert carried < -details(whole.members[strut])[0]


def step_at_u1(whole):
    (joint,) = (each for each in whole.joints if each.node.name == "U1")
    (strut,) = joint.connections
    return strut


def test_a_step_that_passes_only_on_centre_lines_fails_and_is_not_chosen():
    """An independent model of the truss as built gives the strut 5,513 lb under D + S, against 4,358 lb on centre
    lines, and so a relish ratio of 1.16 at a 3/4 in step."""
    shallow, chosen = step_at_u1(strutted(notch=0.75)), step_at_u1(strutted())
    assert shallow.check.ratio >= 1.16 and shallow.check.subject.combination.endswith("with offsets")
    assert chosen.check.ratio <= 1 and said([chosen.made]).startswith("Step")
    assert chosen.made.quantities[0].value >= 0.75 * 1.16


HEEL = 4000 * TOE.imag - 3000 * TOE.real  # from 6,000 lb on the apex


@cache
def stepped_triangle():
    return design(triangle(), given(at_node(1, -6000j, "S")), SIZES, joints=Joinery(Carpenter(notch=0.75)))


def test_the_couple_of_a_heel_is_counted_once_in_each_row():
    """The analysis has it in the rows with offsets, and the joint adds it in the others."""
    whole = stepped_triangle()
    moments, joint = whole.forces.end_moments[:, :, 0], whole.joint(0)
    assert moments[:2] == approx(np.zeros((2, 3)))
    assert moments[3] - moments[2] == approx([HEEL, 0, -HEEL])
    for loss in (joint.host_loss, joint.connections[0].loss):
        assert abs(loss.eccentric[1]) > HEEL / 2 and loss.eccentric[2:] == (0, 0)


def test_the_couples_of_its_heels_bow_a_tie():
    (check,) = (
        c for c in stepped_triangle().deflections if c.subject.name.startswith("Panel deflection, tr")
    )
    assert check.subject.combination == "D + S, with offsets"
    assert check.ratio == approx(HEEL * 288**2 / (8 * E * 7.5 * 9.5**3 / 12) / (288 / 240))


def select(b, d):
    return fir(b, d, "Select Structural")


def test_a_second_order_analysis_amplifies_the_couple_of_a_heel():
    """As built, the rafter has 9,181 lb and 14,946 in-lb at its heel. As a beam-column it then has 33,228 in-lb, and
    a ratio of 1.217. With the couple merely added to the span's moment, it would pass."""
    shape = form("king post", 28, 4)
    whole = design(
        shape,
        roof_loads(6, 10, live=None, snow=snow(80), carried="panel points"),
        {m.group: select(6, 10 if m.group == "bottom chord" else 6) for m in shape.members},
        joints=Joinery(Carpenter(), Bolting((0.75,), (0.25, 0.375, 0.5, 0.75))),
        bracing=Bracing(0, 0),
        bearing_length=5.5,
        analysis="second-order",
    )
    forces, rafter = whole.forces, [m.name for m in shape.members].index("L0U1")
    row, L = forces.names.index("D + S, with offsets"), 168 * (10 / 9) ** 0.5
    k, x = (-forces.end_forces[row, rafter].mean() / (Emin * 5.5**4 / 12)) ** 0.5, np.linspace(0, L, 401)
    from_ends = forces.end_moments[row, rafter] @ np.sin(k * np.array((L - x, x))) / np.sin(k * L)
    from_weight = 0.568 / k**2 * (np.cos(k * (x - L / 2)) / np.cos(k * L / 2) - 1)
    assert forces.highest[row, rafter] == approx((from_ends + from_weight).max(), rel=1e-3)
    assert details(whole.members[rafter])[1] >= 33_228 and whole.members[rafter].ratio >= 1.217


def howe(model, **changes):
    """Of 30 ft at 4/12, with rods for its verticals."""
    points = {"a": (0, 0), "b": (7.5, 0), "c": (15, 0), "d": (22.5, 0), "e": (30, 0)}
    points |= {"f": (7.5, 2.5), "g": (15, 5), "h": (22.5, 2.5)}
    shape = truss("af fg gh he ab bc cd de fc ch", "ae", model, "bf cg dh", **points)
    sizes = {
        "top chord": select(8, 12),
        "bottom chord": select(8, 12),
        "fc": select(8, 8),
        "ch": select(8, 8),
    }
    return design(
        shape,
        roof_loads(8, 15, 8, live=None, snow=snow(30)),
        sizes | dict.fromkeys(("bf", "cg", "dh"), Rod(0.75, "A36")),
        joints=Joinery(Carpenter(), Bolting((0.75,), (0.25, 0.375, 0.5, 0.75))),
        bracing=Bracing(0, 0),
        bearing_length=5.5,
        **changes,
    )


def test_a_rod_goes_slack_where_the_heel_lifts_the_tie_and_does_not_relieve_the_strut():
    """An independent model of the truss as built leaves the rod bf slack, and gives the strut 6,056 lb."""
    forces = howe("continuous").forces
    row = forces.names.index("D + S right, with offsets")
    assert forces.N[:, 10:].min() >= 0
    assert forces.N[row, 10] == 0 < forces.N[forces.names.index("D + S right"), 10]
    assert 6056 < -forces.end_forces[row, 8, 0] < 1.2 * 6056


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_a_truss_fails_if_a_heel_lifts_its_pinned_tie_off_the_rod(analysis):
    """By statics, the rod loses the heel's couple over the panel of 90 in. That couple grows in step with the snow."""
    whole = howe("pinned", analysis=analysis)
    forces, (check,) = whole.forces, whole.stability
    plain = [forces.names.index(name) for name in ("D", "D + S right")]
    dead, loaded = forces.N[plain, 10] - couples_of(whole, forces.pulls)[4][:, plain].sum(axis=0) / 90
    assert loaded < 0 < dead and check.ratio == approx((dead - loaded) / dead, rel=1e-3)
