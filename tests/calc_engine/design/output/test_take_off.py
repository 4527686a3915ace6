from pytest import approx

from calc_engine.design.output import take_off
from calc_engine.design.output.tables import VOLUME
from calc_engine.units import Quantity
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import AREA, BOLTED, OWN, beam, design, fir, king_post
from tests.calc_engine.loads.samples import tables


def test_the_pieces_with_their_volume_and_weight_and_the_hardware():
    """The tie runs 3 in past each heel. A rafter's top edge is its longest, from the tie's face to the plumb cut."""
    take_off.show(work := Working(recording=True), design(king_post("continuous"), joints=BOLTED))
    wood, rafter, tie, post = (
        f"6x6 {fir(6, 6).wood.name}",
        180 + 2.75 * (0.75 + 4 / 3 - 1 / 0.6),
        294,
        108 - 2.75 - 2.75 / 0.8,
    )
    (rows,) = tables(work, "Take-off for one truss")
    assert rows[:3] == [
        ["T1", "rafter", wood, 2, approx(rafter), approx(2 * rafter * AREA), approx(2 * rafter * OWN)],
        ["T2", "tie", wood, 1, approx(tie), approx(tie * AREA), approx(tie * OWN)],
        ["T3", "king post", wood, 1, approx(post), approx(post * AREA), approx(post * OWN)],
    ]
    sides, bolts, plates, total = rows[3:]
    assert (sides[2:4], bolts[2:4]) == (["Side plate, 0.25 A36", 8], ["Bolt of 0.75, with a grip of 6", 18])
    length = 2 * rafter + tie + post
    assert total[-2:] == approx([length * AREA, length * OWN + plates[-1]])


def test_a_truss_with_no_joints_lists_no_plates():
    take_off.show(work := Working(recording=True), design(beam(), joints=BOLTED))
    assert "hardware" not in [row[1] for row in tables(work, "Take-off for one truss")[0]]


def test_volumes_print_in_cubic_feet_or_cubic_metres():
    volume = Quantity(1728, VOLUME)
    assert (volume.number("US"), volume.number("SI")) == approx((1, 0.3048**3))
