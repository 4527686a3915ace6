from pytest import approx

from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.plated import BoltedPlates
from tests.calc_engine.design.connections.joinery_samples import checked
from tests.calc_engine.design.samples import OWN, Fv, chords, design, given, king_post
from tests.calc_engine.loads.samples import at_node, truss

SIZES = chords((6, 10), (6, 8))


def nodes(model="continuous", **options):
    whole = design(king_post(model, **options), given(at_node(1, -6000j)), SIZES)
    return [whole.nodes.at(node) for node in range(4)]


def named(node):
    return {piece.name: piece for piece in node.pieces}


def test_a_chord_that_runs_through_is_one_piece_and_comes_first():
    assert [piece.name for piece in nodes()[3].pieces] == ["ad–dc", "bd"]
    assert sorted(named(nodes("pinned")[3])) == ["ad", "bd", "dc"]


def test_a_joint_may_reach_the_middle_of_the_clear_length():
    _, apex, _, foot = nodes()
    below, above = 3.75, 4.75 / 0.8
    half = (108 - below - above - 0.5) / 2
    assert (named(foot)["bd"].room, named(apex)["bd"].room) == approx((below + half, above + half))
    assert (foot.pieces[0].room, foot.pieces[0].run) == approx(((144 - 0.5) / 2, 144))


def test_only_a_support_has_a_seat_and_a_reaction():
    heel, apex, *_ = nodes()
    assert (heel.meeting.seat, apex.meeting.seat, apex.reaction) == ((3.5, -3.75, 3.5), None, None)
    assert (heel.load, apex.load[0]) == (None, -6000j)


def test_each_node_is_in_equilibrium():
    for node in nodes():
        outside = [force for force in (node.load, node.reaction) if force is not None]
        assert sum(piece.pull for piece in node.pieces) + sum(outside) == approx(0, abs=1e-6)


def test_the_shear_in_a_chord_is_that_beside_the_node():
    whole = design(king_post("pinned"))
    assert named(whole.nodes.at(3))["ad"].shear[0] == approx(OWN * 144 / 2)
    foot = nodes()[3].pieces[0]
    assert foot.shear == approx(abs(foot.pull) / 2)


def test_a_rod_meets_the_chord():
    foot = nodes(rod=True)[3]
    (rod,) = foot.rods
    assert (rod.name, rod.outward, rod.room, rod.meets) == ("bd", 1j, 54, 0)
    assert rod.tension == approx(abs(foot.pieces[0].pull), abs=13)  # half of the rod's weight


def test_a_joint_stops_short_of_the_cut_at_the_far_end():
    whole = design(truss("ab bc ac", "ac", a=(0, 0), b=(6, 1), c=(12, 0)), sizes=SIZES)
    assert named(whole.nodes.at(1))["ab"].room == approx((12 - 3.75) * 37**0.5 - 4.75 * 6)


def test_a_chord_is_within_5d_of_a_cut_that_is_two_panels_away():
    """The rafter's lower edge leaves the tie 51 in from the heel, and so 40 in from n. So the shear at its
    bolt is by NDS Eq. (3.4-6), and not by Eq. (3.4-7)."""
    points = {"a": (0, 0), "m": (6, 1), "n": (7.5, 1.25), "b": (18, 3), "c": (36, 0), "d": (7.5, 0)}
    shape = truss("am mn nb bc ad dc nd", "ac", "continuous", **points)
    whole = design(shape, given(at_node(5, -1000j)), SIZES, joints=BoltedPlates(Bolting(bolts=1)))
    run = whole.nodes.at(2).pieces[0].run
    assert run == approx((15 - 3.75) * 37**0.5 - 4.75 * 6) and run < 5 * 9.5
    bolt = whole.joint(2).parts().fasteners[0].at / ((6 + 1j) / 37**0.5)
    engaged = 4.75 + bolt.imag
    _, allowed = checked(whole.joint(2), "shear at the connection", 0)
    assert allowed == approx(2 / 3 * Fv * 0.9 * 5.5 * engaged * (engaged / 9.5) ** 2)
