from pytest import approx

from tests.calc_engine.design.connections.joinery_samples import Web, heel, joint, made
from tests.calc_engine.joints.joinery.samples import FLAT
from tests.calc_engine.loads.samples import said


def test_a_step_lists_its_bolt():
    whole = heel(Web(FLAT, 1000), choices={"notch": 2, "relish": 12})
    (bolt,) = whole.parts().fittings
    assert made(whole) == ["Step 2 deep; relish 12; clamping bolt of 0.5"]
    assert said([bolt.description]).startswith(
        "Clamping bolt of 0.5 with a grip of 21, and two washers 2 square"
    )


def test_a_tenon_and_its_pegs_are_placed_on_their_own_face():
    whole = joint(Web(-90, -1000))
    assert made(whole) == ["Square shoulders; tenon 2 thick and 8 long; 2 pegs of 1, 4 from the face"]
    pegs = sorted(whole.parts().fasteners, key=lambda peg: peg.at.real)
    assert [peg.at for peg in pegs] == approx([-1.5 - 2j, 1.5 - 2j])
    assert {(peg.kind, peg.diameter, peg.length) for peg in pegs} == {("peg", 1, 6)}
