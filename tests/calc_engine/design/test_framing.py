import pytest
from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.design.framing import Framing
from calc_engine.truss.geometry.standard import chord_members, standard_truss
from tests.calc_engine.design.samples import (
    BOLTED,
    Pegs,
    basis,
    design,
    form,
    king_post,
    king_rod,
    trussed_beam,
)
from tests.calc_engine.loads.samples import roof_loads, triangle, truss
from tests.calc_engine.nds.samples import refused
from tests.calc_engine.truss.solver.frames import ATTIC, QUEEN_POST, RAISED_TIE, frame


def framed(shape, **changes):
    return Framing(basis(shape, **changes))


def with_tail(tail="ta", held="ac"):
    return truss(f"{tail} ab bc ac", held, "continuous", t=(-4, -3), a=(0, 0), b=(12, 9), c=(24, 0))


@pytest.mark.parametrize(
    ("bracing", "rafter", "tie"),
    [
        ((None, None), (180, 180, 180, 180), (144, 288, 288, 288)),
        ((0, 0), (180, 0, 0, 180), (144, 0, 144, 0)),
        ((24, 48), (180, 24, 24, 180), (144, 48, 144, 48)),
        ((200, 150), (180, 200, 200, 200), (144, 150, 150, 150)),
    ],
)
def test_a_roof_holds_the_top_edge_and_a_ceiling_the_bottom_edge(bracing, rafter, tie):
    assert framed(king_post(), bracing=Bracing(*bracing)).unbraced == [rafter, rafter, tie, tie, (108,) * 4]


def test_a_web_that_ends_off_the_chords_takes_the_longest_member_beyond_it_too():
    points = {"a": (0, 0), "b": (12, 9), "c": (24, 0), "m": (12, 5)}
    *_, am, _, bm = framed(truss("ab bc ac am mc bm", "ac", **points)).unbraced
    assert (am, bm) == ((156, *[156 + 156] * 3), (48, *[48 + 156] * 3))


def test_a_hanger_with_nothing_beyond_it_keeps_its_length():
    hung = truss("ab bc ac bm", "ac", a=(0, 0), b=(12, 9), c=(24, 0), m=(12, 5))
    assert framed(hung).unbraced[-1] == (48,) * 4


@pytest.mark.parametrize("tail", ["ta", "at"])
def test_a_tail_buckles_as_a_cantilever(tail):
    framing = framed(with_tail(tail))
    assert (framing.tails, framing.unbraced[0]) == ({0: 0}, approx((2.1 * 60,) * 4))
    assert framing.unbraced[1] == (180,) * 4


def test_a_tail_of_the_bottom_chord_is_no_better_braced_than_a_cantilever():
    points = {"a": (0, 0), "b": (2, 0), "t": (10, 0), "u": (0, 5), "v": (10, 5)}
    framing = framed(truss("ab bt au ub uv bv", "ab", "continuous", **points))
    assert framing.unbraced[1] == approx((2.1 * 96,) * 4)


def test_an_end_on_a_support_is_no_tail():
    assert framed(with_tail(held={"t": "roller", "a": "pin", "c": "roller"})).tails == {}


def test_a_chord_is_one_piece_only_where_it_runs_straight_on():
    framing = framed(king_post("continuous"), joints=BOLTED)
    assert (framing.through, framing.pieces) == ({3: [2, 3]}, [[0], [1], [2, 3], [4]])
    assert (framing.pieces_at(3), framing.pieces_at(1)) == ([[2, 3], [4]], [[0], [1], [4]])
    assert [framing.piece_length(member) for member in range(5)] == [180, 180, 288, 288, 108]
    assert framed(king_post()).pieces == [[0], [1], [2], [3], [4]]


def test_a_piece_runs_through_several_nodes():
    held = {"a": "pin", "b": "roller", "c": "roller", "d": "roller"}
    framing = framed(truss("cd ab cb", held, "continuous", a=(0, 0), b=(2, 0), c=(5, 0), d=(10, 0)))
    assert framing.pieces == [[0, 1, 2]]
    assert [framing.run_beyond(*start)[0] for start in ((1, 0), (2, 1), (2, 2), (1, 1))] == [120, 96, 60, 24]


def test_chords_are_continuous_whatever_their_groups_are_called():
    shape = king_post("continuous", groups={"rafters": "ab bc", "tie": "ad dc", "post": "bd"})
    assert (chord_members(shape), framed(shape).through) == ({0, 1, 2, 3}, {3: [2, 3]})
    assert chord_members(king_post(groups={"Middle Chord": "bd"})) == {0, 1, 2, 3, 4}
    assert not framed(king_post("continuous", groups={"left": "ad", "right": "dc"})).through


def test_a_force_meets_a_chord_before_a_web_and_the_squarest_chord_first():
    framing = framed(king_post())
    assert [framing.bearing_member(0, way) for way in (1j, 1)] == [2, 0]
    assert framing.bearing_member(3, 1) == 2
    assert framed(king_rod()).bearing_member(3, 1j) is None
    assert framed(trussed_beam()).timbers_at(3) == [2]


@pytest.mark.parametrize("shape", [triangle(model="rigid"), king_post("rigid")])
def test_rigid_joints_are_refused_unless_their_type_carries_moment(shape):
    assert not framed(shape).through
    with refused("members", "node a, but the bolted joints carry no moment"):
        framed(shape, joints=BOLTED)
    with refused("members", "node b, but the pegged joints"):
        framed(shape, joints_that_differ=((1, Pegs()),))


def test_a_rigid_end_is_a_pin_by_itself_and_is_refused_on_a_continuous_chord():
    def with_rigid_foot(model):
        *others, post = (shape := king_post(model)).members
        return framed(shape._replace(members=(*others, post._replace(rigid_end=True))), joints=BOLTED)

    assert not with_rigid_foot("pinned").through
    with refused("members", "rigid at node d"):
        with_rigid_foot("continuous")


def test_a_fixed_support_is_refused():
    with refused("supports", "fixed"):
        framed(triangle({"a": "fixed", "c": "roller"}))


def test_an_open_queen_post_stands_only_if_its_tie_is_continuous():
    points = {"a": (0, 0), "b": (8, 0), "c": (16, 0), "d": (24, 0), "e": (8, 5), "f": (16, 5)}
    assert framed(truss("ab bc cd ae ef fd be cf", "ad", "continuous", **points)).swaying == {0, 1, 2}
    with refused(None, "mechanism: nodes [bcef], [bcef], [bcef], [bcef] can move"):
        design(truss("ab bc cd ae ef fd be cf", "ad", **points))


def test_a_tail_does_not_stop_a_frame_from_swaying():
    points = {"a": (0, 0), "b": (0, 8), "c": (6, 8), "d": (6, 0), "t": (9, 8)}
    with refused(None, "mechanism: nodes b, c, t can move"):
        framed(truss("ab bc cd ct", {"a": "pin", "d": "pin"}, "continuous", **points))


def test_a_design_has_at_most_400_members():
    large = standard_truss("flat Pratt", 12_000, 120, 100)
    assert len(framed(large._replace(members=large.members[:400])).pieces) == 400
    with refused("members", "more than 400"):
        framed(large)


def test_a_chord_is_cut_wherever_it_turns():
    assert len(framed(form("king post", pitch=0.1)).pieces) == 4
    assert all(
        len(piece) == 1
        for piece in framed(standard_truss("bowstring", 480, 60, model="continuous")).pieces[:4]
    )


def swaying(shape):
    return {shape.members[index].name for index in framed(shape).swaying}


@pytest.mark.parametrize("held", [False, True])
@pytest.mark.parametrize(
    ("layout", "bending"),
    [(RAISED_TIE, "ab bc cd de"), (QUEEN_POST, "ab bc ce"), (ATTIC, "ab bc cd df fg ge ah hi ie")],
)
def test_the_continuous_members_hold_an_open_frame_and_the_pinned_ones_lean(layout, bending, held):
    assert swaying(frame(layout).held if held else frame(layout)) == set(bending.split())


@pytest.mark.parametrize("kink", [0, 0.01, 0.03])
def test_a_bare_node_frees_only_its_own_rafter_even_if_it_is_a_little_out_of_line(kink):
    points = {"a": (0, 0), "m": (6, 4.5 + kink), "b": (12, 9), "c": (24, 0), "d": (12, 0)}
    assert swaying(truss("am mb bc ad dc bd", "ac", "continuous", **points)) == {"am", "mb"}


def test_the_rest_of_a_piece_sways_with_it_but_its_tail_does_not():
    points = {name: (x, 0) for name, x in zip("abcdt", (0, 5, 10, 20, 23), strict=True)}
    shape = truss("ab bc cd dt", {"a": "pin", "c": "roller", "d": "roller"}, "continuous", **points)
    assert (framed(shape).turning, swaying(shape)) == ({0, 1}, {"ab", "bc", "cd"})


def test_a_tail_does_not_make_a_truss_open():
    assert not framed(with_tail()).is_open


def test_rafters_that_have_no_tie_are_refused_as_a_mechanism():
    bars, points = RAISED_TIE
    with refused(None, "mechanism: nodes e, "):
        framed(truss(bars.replace(" bd", ""), "ae", "continuous", **points))


def test_an_open_frame_has_at_most_100_members():
    def beam_in(count):
        names = [chr(0x100 + step) for step in range(count + 1)]
        points = {name: (x, 0) for x, name in enumerate(names)}
        return truss(" ".join(map(str.__add__, names, names[1:])), (names[0], names[-1]), "rigid", **points)

    assert len(framed(beam_in(100)).swaying) == 100
    with refused("members", "more than 100"):
        framed(beam_in(101))


@pytest.mark.parametrize(("bracing", "braced"), [(None, 60), (0, 0), (90, 90)])
def test_purlins_brace_the_top_edge_unless_its_bracing_is_given(bracing, braced):
    framing = Framing(basis(king_post(), roof_loads(purlins=60), bracing=Bracing(bracing, None)))
    assert framing.unbraced[0] == (180, braced, braced, 180)


def test_a_slight_arch_between_two_pins_does_not_brace_its_crown():
    arch = truss("am mb", {"a": "pin", "b": "pin"}, "continuous", a=(0, 0), m=(6, 4.545), b=(12, 9))
    assert swaying(arch) == {"am", "mb"}


def test_a_web_is_not_braced_by_other_webs_that_meet_it():
    """An 18 ft post runs through three nodes. From each a short web goes to the rafter, which lies in the same plane."""
    points = {"a": (8, 0), "b": (12, 18), "c": (16, 0), "d": (12, 0), "p": (12, 4.5), "q": (12, 9)}
    points |= {"r": (12, 13.5), "e": (9, 4.5), "f": (10, 9), "g": (11, 13.5)}
    shape = truss("bc ad dc dp pq qr rb ae ef fg gb ep fq gr", "ac", "continuous", **points)
    members = (
        m._replace(rigid_start=i > 3, rigid_end=i < 6) if 3 <= i <= 6 else m
        for i, m in enumerate(shape.members)
    )
    post = framed(shape._replace(members=tuple(members))).unbraced[3:7]
    assert post == [(54, 216, 216, 216)] * 4
