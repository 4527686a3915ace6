import math
import random
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

from addin import functions as f
from addin.verification.tables import along, by_name, loads, members, nodes, supports
from calc_engine import InputError, OutOfRange
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import Combination, LoadCase, Member, MemberLoad, NodeLoad, Support, combined
from calc_engine.truss.solver import bending
from calc_engine.truss.solver.analysis import moved_by, solve
from calc_engine.truss.solver.buckling import critical_factor
from calc_engine.truss.statics.equilibrium import node_forces
from calc_engine.truss.statics.free_body import FreeBody
from calc_engine.truss.statics.method_of_joints import by_joints
from calc_engine.truss.statics.method_of_sections import by_sections
from calc_engine.truss.statics.reactions import find_reactions
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import triangle
from tests.calc_engine.loads.samples import truss as drawn
from tests.calc_engine.truss.solver import frames
from tests.trusses import opensees, pynite

PINNED = [form for form in FORMS if standard_truss(form, 480, 110).is_pinned]
SIZES = [(form, panels) for form in PINNED for panels in FORMS[form].panels[:5:2]]


def solved(truss, case, analysis="first-order", factor=1.0):
    return solve(truss, [case], [Combination("", (factor,))], analysis)[0]


def random_case(truss, rng):
    return LoadCase(
        "", tuple(NodeLoad(i, rng.uniform(-200, 200), rng.uniform(-2000, 0)) for i in range(len(truss.nodes)))
    )


def sized(truss, rng):
    sections = (
        m._replace(E=rng.uniform(1e6, 2e6), A=rng.uniform(10, 40), I=rng.uniform(20, 200), tension_only=False)
        for m in truss.members
    )
    return truss._replace(members=tuple(sections))


@pytest.mark.parametrize(("form", "panels"), SIZES)
def test_every_form_agrees_with_pynite(form, panels):
    rng = random.Random(f"{form}{panels}")
    truss = sized(standard_truss(form, rng.uniform(300, 600), rng.uniform(70, 120), panels), rng)
    case = random_case(truss, rng)
    ours, model = solved(truss, case), pynite(truss, case)
    assert ours.redundancy == 0
    assert ours.N.tolist() == approx(
        [-model.members[m.name].axial(0) for m in truss.members], rel=1e-6, abs=1e-6
    )
    shifts = [model.nodes[node.name].DY["Combo 1"] for node in truss.nodes]
    assert ours.displacements[:, 1].tolist() == approx(shifts, rel=1e-6, abs=1e-10)


@pytest.mark.parametrize(("form", "panels"), SIZES)
def test_the_hand_methods_reach_every_member_of_every_form(form, panels):
    truss = standard_truss(form, 480, 110, panels)
    case = random_case(truss, random.Random(form))
    response = solved(truss, case)
    body = FreeBody(Working(), response, case)
    assert find_reactions(body) and by_joints(body)
    assert [body.known[index] for index in range(len(truss.members))] == approx(response.N.tolist(), abs=1e-5)
    for index in range(len(truss.members)):
        body = FreeBody(Working(), response, case)
        assert body.work[by_sections(body, index)] == approx(response.N[index], abs=1e-5)


def random_frame(seed):
    rng = random.Random(seed)
    truss = sized(standard_truss(rng.choice(["king post with struts", "simple Fink", "shed"]), 360, 100), rng)
    moved = (
        node._replace(x=node.x + rng.uniform(-9, 9), y=node.y + rng.uniform(-5, 5)) for node in truss.nodes
    )
    jointed = [
        m._replace(rigid_start=rng.random() < 0.7, rigid_end=rng.random() < 0.7) for m in truss.members
    ]
    turned = [m._replace(start=m.end, end=m.start) if rng.random() < 0.5 else m for m in jointed]
    held = (
        Support(0, rng.choice(["pin", "fixed"])),
        truss.supports[1]._replace(kind=rng.choice(["roller", "pin"])),
    )
    truss = truss._replace(nodes=tuple(moved), members=tuple(turned), supports=held)
    return truss, rng


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
@pytest.mark.parametrize("seed", range(15))
def test_random_frames_agree_with_a_finely_meshed_opensees_model(seed, analysis):
    truss, rng = random_frame(seed)
    # Load along a member would vary its force, which the stability functions take at its mean.
    directions = ["normal"] if analysis == "second-order" else ["normal", "gravity", "projected", "x"]
    spread = tuple(
        MemberLoad(i, rng.uniform(-2, 6), rng.choice(directions)) for i in range(len(truss.members))
    )
    case = random_case(truss, rng)._replace(member_loads=spread)
    case = combined([case], Combination("", (0.5 * critical_factor(solved(truss, case)),)))
    ours, second = solved(truss, case, analysis), analysis == "second-order"
    shifts, moments = map(np.array, opensees(truss, case, 48 if second else 2, second))
    tolerance = 1e-3 if second else 1e-8  # the mesh's own error falls as the square of its size
    assert ours.displacements == approx(shifts, abs=tolerance * abs(shifts).max())
    for index, member in enumerate(truss.members):
        beam, sagging = bending.panel(ours, index), math.copysign(1, truss.member_vector(member).real)
        found = [sagging * beam.moment(x) for x in (0, beam.L / 2, beam.L)]
        assert found == approx(moments[index].tolist(), abs=tolerance * abs(moments).max())
    assert all(abs(pull + force) < 1e-4 for pull, force in node_forces(ours, case))


@pytest.mark.parametrize("seed", range(6))
def test_one_element_a_member_is_exact(seed):
    """Cutting every member in two changes neither the second-order answer nor the buckling load."""
    truss, rng = random_frame(seed)
    count, case = len(truss.members), random_case(truss, rng)
    middles = [(truss.point(m.start) + truss.point(m.end)) / 2 for m in truss.members]
    cut = truss._replace(
        nodes=(*truss.nodes, *(truss.nodes[0]._replace(x=p.real, y=p.imag) for p in middles)),
        members=(
            *(m._replace(end=len(truss.nodes) + i, rigid_end=True) for i, m in enumerate(truss.members)),
            *(m._replace(start=len(truss.nodes) + i, rigid_start=True) for i, m in enumerate(truss.members)),
        ),
    )
    whole = case._replace(member_loads=tuple(MemberLoad(i, 3, "normal") for i in range(count)))
    halves = case._replace(member_loads=tuple(MemberLoad(i, 3, "normal") for i in range(2 * count)))
    factor = critical_factor(solved(truss, whole))
    assert critical_factor(solved(cut, halves)) == approx(factor, rel=1e-7)
    one, two = (solved(t, c, "second-order", 0.5 * factor) for t, c in ((truss, whole), (cut, halves)))
    middle = [bending.panel(one, i).moment(truss.length(m) / 2) for i, m in enumerate(truss.members)]
    assert middle == approx(two.end_moments[:count, 1].tolist(), rel=1e-6)


EULER = math.pi**2 * 1.6e6 * 12 / 120**2


@pytest.mark.parametrize(
    ("ends", "base", "top", "multiple"),
    [
        ("pinned", "pin", "roller-x", 1),
        ("rigid", "pin", "roller-x", 1),
        ("rigid-pinned", "fixed", "roller-x", 2.045749),
        ("rigid", "fixed", "roller-x", 2.045749),
        ("rigid", "fixed", None, 0.25),
    ],
)
def test_eulers_columns(ends, base, top, multiple):
    def column(P):
        held = supports(a=base, b=top) if top else supports(a=base)
        return (
            nodes(a=(0, 0), b=(0, 10)),
            members("ab", E=1.6e6, A=12, I=12, ends=ends),
            held,
            loads(b=(0, -P)),
        )

    assert f.TRUSS_BUCKLING(*column(1000)) * 1000 == approx(multiple * EULER)
    assert f.TRUSS_FORCES(*column(0.999 * multiple * EULER), analysis="second-order")[1][1] < 0
    # Far past buckling, the stiffness can be positive again.
    for overload in (1.001, 1.5, 3, 4.2, 7, 9.5, 30):
        with pytest.raises(OutOfRange, match=f"past the buckling load.* {1 / overload:.4g} times"):
            f.TRUSS_FORCES(*column(overload * multiple * EULER), analysis="second-order")


def test_effective_lengths():
    def lengths(model):
        form = ("king post with struts", 24, 8)
        sized = f.TRUSS_MEMBERS(*form, None, None, model, "2x4", "8x8", "DF-L", "#2")
        truss = f.TRUSS_NODES(*form), sized, f.TRUSS_SUPPORTS(*form), loads(U2=(0, -1000))
        return [row[-1] for row in f.TRUSS_EFFECTIVE_LENGTHS(*truss)[1:]]

    # Equal panels under equal force buckle in alternate half waves, and do not restrain each other.
    assert lengths("pinned") == approx([1] * 4)
    assert lengths("continuous") == approx([1] * 4, abs=1e-3)
    assert all(0.5 < K < 0.7 for K in lengths("rigid"))


def test_a_fixed_beam_given_either_way_round():
    for name in ("ab", "ba"):
        beam = (
            nodes(a=(0, 0), b=(10, 0)),
            members(name, E=1e6, A=10, I=50, ends="rigid"),
            supports(a="fixed", b="fixed"),
        )
        load = along((name, 120, "gravity"))
        assert f.TRUSS_MOMENTS(*beam, None, load)[1][1:] == approx([-12_000, -12_000, -12_000, 600])
        assert by_name(f.TRUSS_REACTIONS(*beam, None, load))["a"] == approx([0, 600, 12_000])


def test_the_force_is_the_largest_along_the_member():
    frame = nodes(a=(0, 0), b=(4, 3), c=(8, 0)), members("ab bc ac"), supports(a="pin", c="roller")
    load = along(("ab", 100, "projected"), ("bc", 100, "projected"))
    # The heel's 400 lb and the tie's 266.7 lb, resolved along the rafter.
    assert by_name(f.TRUSS_FORCES(*frame, [], load))["ab"] == approx(-(400 * 0.6 + 800 / 3 * 0.8))


def test_three_hinged_truss():
    arch = (
        nodes(a=(0, 0), b=(2, 10), c=(12, 14), d=(20, 11), e=(24, 2)),
        members("ab bc ac cd de ce"),
        supports(a="pin", e="pin"),
        loads(b=(300, 0), c=(0, -1000), d=(0, -500)),
    )
    calculation = f.TRUSS_REACTIONS.calculate(arch, recording=True)
    # About a: 24 Ry - 2 Rx = 25,000. About c, for the right half: 12 Ry + 12 Rx = 4,000.
    assert by_name(calculation.cell_value())["e"] == approx([-17_000 / 26, 1000 / 3 + 17_000 / 26, 0])
    assert "hinge at" in str(calculation.work.blocks[-1])


def test_a_slender_truss_of_1000_panels_in_any_order():
    form, rng = ("flat Pratt", 4000, 2, 1000), random.Random(1)
    tables = [f.TRUSS_NODES(*form), f.TRUSS_MEMBERS(*form)]
    tables = [[table[0], *rng.sample(table[1:], len(table) - 1)] for table in tables]
    rest = f.TRUSS_SUPPORTS(*form), loads(**{f"U{i}": (0, -100) for i in range(1, 1000)})
    forces = by_name(f.TRUSS_FORCES(*tables, *rest))
    assert [forces["U499U500"], forces["L500U500"]] == approx([-25 * 4000**2 / 8 / 2, -100], rel=1e-7)
    moved = [["extra", "L0", "U1", *row[3:]] if row[0] == "U499L500" else row for row in tables[1]]
    with pytest.raises(OutOfRange, match="mechanism"):
        f.TRUSS_FORCES(tables[0], moved, *rest)


PANELS = nodes(a=(0, 0), b=(4, 0), c=(8, 0), d=(0, 3), e=(4, 3), f=(8, 3))
SIMPLE = supports(a="pin", c="roller")


@pytest.mark.parametrize(
    ("truss", "moving"),
    [
        # The count is right, but one panel has two diagonals and the other none. The load balances.
        ((PANELS, members("ab bc de ef ad be cf ae bd"), SIMPLE, loads(d=(0, -1))), "bdef"),
        (
            (
                nodes(a=(0, 0), b=(1, 1 / 3), c=(3, 1)),
                members("ab bc"),
                supports(a="pin", c="pin"),
                loads(b=(3, 1)),
            ),
            "b",
        ),
        (
            (
                nodes(a=(0, 0), b=(1, 0.333), c=(3, 1)),
                members("ab bc"),
                supports(a="pin", c="pin"),
                loads(b=(0, 1)),
            ),
            "b",
        ),
        (
            (
                nodes(a=(0, 0), b=(4, 3), c=(8, 0)),
                members("ab bc ac"),
                supports(a="roller", b="roller", c="roller"),
                loads(b=(0, 1)),
            ),
            "abc",
        ),
        (
            (
                nodes(a=(0, 0), b=(4, 3), c=(8, 0)),
                members("ab bc ac"),
                supports(a="pin", c="roller-x"),
                loads(b=(0, 0)),
            ),
            "bc",
        ),
    ],
)
@pytest.mark.parametrize("stiffness", [False, True])
def test_a_mechanism_is_refused_with_the_nodes_that_move(truss, moving, stiffness):
    points, bars, *rest = truss
    if stiffness:
        bars = [
            [*bars[0], "E", "A"],
            *([*row, 1e6, 10**index] for index, row in enumerate(bars[1:4])),
            *([*row, 1e6, 1] for row in bars[4:]),
        ]
    with pytest.raises(OutOfRange, match="mechanism") as refusal:
        f.TRUSS_FORCES(points, bars, *rest)
    named = str(refusal.value).partition("mechanism: node")[2].partition(" can move")[0].removeprefix("s")
    assert "".join(sorted(named.replace(",", " ").split())) == moving


def test_stiffness_is_never_guessed():
    pinned_twice = PANELS, members("ab bc de ef ad be cf ae ec"), supports(a="pin", c="pin"), loads(e=(0, -1))
    with pytest.raises(InputError, match=r"indeterminate \(degree 1\).*E and A"):
        f.TRUSS_FORCES(*pinned_twice)
    with pytest.raises(InputError, match="displacements need E and A"):
        f.TRUSS_DISPLACEMENTS(*pinned_twice[:2], SIMPLE, pinned_twice[3])


def test_crossed_rods_under_gravity_and_wind():
    bars = members("ab de ad be ae bd", E=1e6, A=10, type=[None] * 4 + ["tension-only"] * 2)
    frame = nodes(a=(0, 0), b=(4, 0), d=(0, 3), e=(4, 3)), bars, supports(a="pin", b="roller")
    blown = by_name(f.TRUSS_FORCES(*frame, loads(d=(400, -5000), e=(0, -5000))))
    assert [blown["ae"], blown["bd"]] == approx([500, 0])
    still = by_name(f.TRUSS_FORCES(*frame, loads(d=(0, -5000), e=(0, -5000))))
    assert [still["ae"], still["bd"], still["ad"]] == approx([0, 0, -5000])
    with pytest.raises(OutOfRange, match=r"tension-only member .*mechanism"):
        f.ROOF_TRUSS_FORCES("king rod", 24, 8, -100)


@pytest.mark.parametrize("seed", range(25))
def test_slack_rods_match_a_search_of_every_choice(seed):
    rng = random.Random(seed)
    truss = sized(standard_truss("flat Pratt", 360, 90, 3), rng)
    counters = [Member(f"c{i}", *ends, 29e6, 0.5) for i, ends in enumerate([(0, 5), (1, 6), (6, 3)])]
    bars, rods = [*truss.members, *counters], range(10, 16)
    case = random_case(truss, rng)
    ours = solved(
        truss._replace(members=tuple(m._replace(tension_only=i in rods) for i, m in enumerate(bars))), case
    )

    def energy(slack):
        kept = tuple(m for i, m in enumerate(bars) if i not in slack)
        try:
            N = dict(zip(kept, solved(truss._replace(members=kept), case).N.tolist(), strict=True))
        except OutOfRange:
            return math.inf, []
        forces = [N.get(m, 0.0) for m in bars]
        stored = sum(N[m] ** 2 * truss.length(m) / (m.E * m.A) for m in kept)
        return (stored if min(forces[10:]) >= 0 else math.inf), forces

    _, best = min(energy(slack) for count in range(4) for slack in combinations(rods, count))
    assert ours.N.tolist() == approx(best, abs=1e-6)


def test_a_shallow_truss_is_not_solved_past_snap_through():
    """Two bars and a tie, by large-displacement statics, carry 5,362 lb at most."""

    def shallow(P):
        bars = members("ab bc ac", E=1.6e6, A=30.25, I=76.3)
        return nodes(a=(0, 0), b=(12, 1), c=(24, 0)), bars, supports(a="pin", c="roller"), loads(b=(0, -P))

    assert f.TRUSS_FORCES(*shallow(1000), analysis="second-order")[3][1] > 6000
    with pytest.raises(OutOfRange, match=r"snapping through .* up to 0\.[45]"):
        f.TRUSS_FORCES(*shallow(5400), analysis="second-order")
    (warning,) = f.TRUSS_BUCKLING.calculate(shallow(1000)).warnings
    assert float(warning.split("about ")[1].split()[0]) == approx(5.362, rel=0.02)


@pytest.mark.parametrize(("held", "top", "coefficient"), [("fixed", None, 7.837), ("pin", "roller-x", 18.57)])
def test_a_column_under_its_own_weight(held, top, coefficient):
    """Timoshenko and Gere, “Theory of Elastic Stability”, 2.13: q L = coefficient × EI / L²."""
    ends = supports(a=held, b=top) if top else supports(a=held)
    column = nodes(a=(0, 0), b=(0, 10)), members("ab", E=1e6, A=10, I=10, ends="rigid"), ends
    assert 1000 * f.TRUSS_BUCKLING(*column, None, along(("ab", 100, "gravity"))) == approx(
        coefficient * 1e7 / 120**2, rel=0.005
    )


def chord_indices(form, webs, snow, analysis):
    points, bars = f.TRUSS_NODES(*form), f.TRUSS_MEMBERS(*form, None, "continuous", "6x8", webs, "DF-L", "#2")
    truss = points, bars, f.TRUSS_SUPPORTS(*form), None, f.ROOF_MEMBER_LOADS(points, bars, 8, snow=snow)
    return truss, by_name(f.TRUSS_CHORD_CSI(*truss, 1000, 1200, analysis))


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_chord_panels_take_their_actions_from_the_analysis(analysis):
    truss, panels = chord_indices(("simple Fink", 28, "12/12", 4), "4x4", 40, analysis)
    P, q, M1, M2, M, _, linear, _ = panels["L0U1"]
    assert [-P, q] == approx([by_name(f.TRUSS_FORCES(*truss, analysis))["L0U1"], 40 * 8 / 2])
    assert approx(by_name(f.TRUSS_MOMENTS(*truss, analysis))["L0U1"][:2]) == [M1, M2]
    assert approx(f.CHORD_MOMENT(P, q, 7 * 2**0.5, M1, M2, 1.3e6, 5.5, 7.5), rel=0.005) == M
    assert linear == approx(P / (5.5 * 7.5) / 1000 + abs(M) / (5.5 * 7.5**2 / 6) / 1200)
    with pytest.raises(OutOfRange, match="buckl"):
        chord_indices(("flat Howe", 40, 8, 4), "2x3", 40, analysis)


@pytest.mark.parametrize("rod", [False, True])
def test_a_stretched_member_moves_a_node_by_virtual_work(rod):
    """A pound down at the apex puts -5/6 in each rafter and 2/3 in the tie."""
    shape = frames.sized(triangle())
    shape = shape._replace(members=(*shape.members[:2], shape.members[2]._replace(tension_only=rod)))
    moved = moved_by(shape, np.diag([0.6, 0.6, -0.3]))
    assert moved[:, 1, 1] == approx([0.5, 0.5, 0.2])
    assert moved[:, 2, 0] == approx([0, 0, -0.3])


def test_a_stretched_tie_lets_an_open_frame_spread():
    """A pound at the roller puts 9/6 in the tie, and a pound down at the apex puts 1."""
    (moved,) = moved_by(frames.sized(frames.frame(frames.RAISED_TIE)), np.array([[0, 0, 0, 0, 0.2]]).T)
    assert (moved[4, 0], moved[2, 1]) == approx((0.3, -0.2))


def test_a_stretch_that_is_resisted_is_shared_by_stiffness():
    held = {"a": "pin", "b": "roller", "c": "pin"}
    shape = frames.sized(drawn("ab bc", held, a=(0, 0), b=(4, 0), c=(16, 0)))
    assert moved_by(shape, np.eye(2))[:, 1, 0] == approx([0.75, -0.25])


def test_a_mechanism_has_no_one_movement():
    with pytest.raises(OutOfRange, match="mechanism: node b"):
        moved_by(frames.sized(drawn("ab bc", "ac", a=(0, 0), b=(4, 0), c=(16, 0))), np.eye(2))
