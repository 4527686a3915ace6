from pytest import approx

from calc_engine.design.output import take_off
from calc_engine.units import Quantity
from calc_engine.working.entries import Note
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import AREA, BOLTED, OWN, ROD_WEIGHT, Pegs, beam, design, fir, king_post
from tests.calc_engine.loads.samples import said, tables
from tests.calc_engine.nds.samples import entries, notes


def test_the_pieces_with_their_volume_and_weight_and_the_hardware():
    take_off.show(work := Working(recording=True), design(king_post("continuous", rod=True), joints=Pegs()))
    wood = f"6x6 {fir(6, 6).wood.name}"
    assert tables(work, "Take-off for one truss") == [
        [
            ["top chord", wood, "2", 180, approx(360 * AREA), approx(360 * OWN)],
            ["bottom chord", wood, "1", 288, approx(288 * AREA), approx(288 * OWN)],
            ["rods", "1 in A36", "1", 108, "", approx(108 * ROD_WEIGHT)],
            ["Total", "", "", "", approx(648 * AREA), approx(648 * OWN + 108 * ROD_WEIGHT)],
        ]
    ]
    assert said(entries(work, Note)).endswith("Pegs: 6. Washer plates: 2, 2.5 square and 0.25 thick.")


def test_a_truss_with_no_joints_lists_no_plates():
    take_off.show(work := Working(recording=True), design(beam(), joints=BOLTED))
    assert "plates" not in notes(work)


def test_volumes_print_in_cubic_feet_or_cubic_metres():
    volume = Quantity(1728, take_off.VOLUME)
    assert (volume.number("US"), volume.number("SI")) == approx((1, 0.3048**3))
