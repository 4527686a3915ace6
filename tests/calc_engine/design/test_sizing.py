import pytest
from pytest import approx

from calc_engine.design.basis import Bracing, Limits
from calc_engine.design.connections.gusset import Bolting
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.model import DesignModel
from calc_engine.design.output.package import governing_checks
from calc_engine.design.sizing import size_truss
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.materials import stock_sizes, wood_values
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import (
    BOLTED,
    SNOWY,
    E,
    Pegs,
    basis,
    beam,
    drawn,
    fir,
    given,
    king_post,
    king_rod,
    weight,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, triangle
from tests.calc_engine.nds.samples import FIR

SIXES = tuple(fir(6, depth) for depth in (6, 8, 10, 12, 14, 16, 18, 20))
FOURS = tuple(fir(4, depth) for depth in (4, 6, 8, 10, 12, 14, 16))
RODS = tuple(Rod(diameter, "A36") for diameter in (0.5, 0.75, 1, 1.25))
HELD = Bracing(0, 0)


def sized(settled, *stocks):
    groups = {member.group: member.tension_only for member in settled.truss.members}
    return size_truss(
        settled,
        tuple(tuple((group, RODS if rod else stock) for group, rod in groups.items()) for stock in stocks),
    )


def highest(whole):
    return max(check.ratio for check in governing_checks(Working(), whole))


@pytest.mark.parametrize("limit", [60, 600, 1500, 3000])
def test_a_beam_takes_the_first_size_that_is_strong_and_stiff_enough(limit):
    def passes(timber):
        size, w = timber.size, 50 + weight(timber.size.area)
        bending = w * 120**2 / 8 / (size.b * size.d**2 / 6) / (0.9 * timber.wood.Fb)
        return bending <= 1 and 1.5 * 5 * w * 120**4 / (384 * E * size.inertia) <= 120 / limit

    found = sized(basis(beam(), roof_loads(dead=150), bracing=HELD, limits=Limits(240, limit, 1)), SIXES)
    assert found.sections == (next(filter(passes, SIXES)),)


CASES = {
    "bolts": basis(king_post("continuous"), roof_loads(8, 15, 10, 30), joints=BOLTED),
    "washers": basis(king_rod(), roof_loads(8, 15, live=30)),
    "stiffness": basis(king_post("continuous"), roof_loads(8, 15, 10, 30), limits=Limits(3000, 2000, 1)),
    "spread": basis(triangle(), roof_loads(8, 15, live=30), limits=Limits(240, 180, 0.014)),
    "buckling": basis(
        triangle(), given(at_node(1, -40_000j)), analysis="second-order", bracing=HELD, bearing_length=12
    ),
}


def lighter_ones(found, stock):
    """The design with each group in turn at its next lighter size."""
    for members in found.model.groups.values():
        chosen = found.sections[members[0]]
        sizes = RODS if chosen in RODS else stock
        for lighter in sizes[: sizes.index(chosen)][-1:]:
            yield TrussDesign(
                found.model, tuple(lighter if i in members else s for i, s in enumerate(found.sections))
            )


@pytest.mark.parametrize("case", CASES)
def test_the_sizes_found_pass_and_no_group_can_be_lighter(case):
    found = sized(CASES[case], SIXES)
    assert highest(TrussDesign(DesignModel(CASES[case]), found.sections)) <= 1
    assert min(map(highest, lighter_ones(found, SIXES))) > 1


@pytest.mark.parametrize("order", [1, -1])
def test_the_lightest_alternative_that_passes_wins(order):
    settled = basis(beam(), roof_loads(dead=150), bracing=HELD)
    assert sized(settled, *(SIXES, FOURS, FOURS[:2])[::order]).sections == (fir(4, 14),)
    assert sized(settled, *(SIXES, FOURS[:2])[::order]).sections == (fir(6, 10),)


@pytest.mark.parametrize("order", [1, -1])
def test_if_nothing_passes_the_nearest_is_returned(order):
    strong = basis(beam(), roof_loads(dead=900), bracing=HELD, bearing_length=12)
    stiff = basis(beam(), roof_loads(dead=15), limits=Limits(240, 1e5, 1))
    for settled in (strong, stiff):
        found = sized(settled, *(FOURS[:3], SIXES[:3])[::order])
        assert found.sections == (SIXES[2],) and highest(found) > 1


def test_a_joint_that_no_size_can_cure_does_not_swell_the_timbers():
    found = sized(basis(triangle(), given(at_node(1, -3000j)), joints=Pegs(100)), SIXES)
    assert found.sections == (SIXES[0],) * 3


def test_a_wider_timber_may_cure_a_seat_but_a_short_seat_swells_nothing():
    def on_a_seat(length):
        return sized(basis(beam(), roof_loads(dead=150), bracing=HELD, bearing_length=length), FOURS, SIXES)

    assert on_a_seat(1).sections == (fir(6, 10),)
    assert on_a_seat(0.25).sections == on_a_seat(9).sections == (fir(4, 14),)
    assert highest(on_a_seat(0.25)) == approx((50 + weight(3.5 * 13.25)) * 60 / (0.25 * 3.5 * 625))


def test_timber_is_not_chosen_as_ballast_for_slack_rods():
    found = sized(basis(king_rod(), given(at_node(1, 200j, "W"))), SIXES)
    assert found.sections[0] == SIXES[0] and found.stability


def in_stock(grade):
    return tuple(Timber(size, wood_values(FIR, grade, size)) for size in stock_sizes(FIR, grade))


def test_groups_do_not_drive_each_other_to_ever_larger_sizes():
    shape = standard_truss("flat Pratt", 56 * 12, 84, 8, model="continuous")
    glulam = tuple(timber for timber in in_stock("24F-V4") if timber.size.b == 5.125)
    found = sized(basis(shape, SNOWY, joints=BOLTED, bearing_length=8), glulam)
    assert highest(found) <= 1 and max(timber.size.d for timber in found.sections) <= 10.5


@pytest.mark.parametrize("name", FORMS)
def test_every_form_can_be_sized_from_stock(name):
    joints, limits = BoltedPlates(Bolting((0.5,), (0.25, 0.5))), Limits(240, 120, 3)
    stocks = [tuple(timber for timber in in_stock("No. 1") if timber.size.b == b) for b in (3.5, 5.5)]
    found = sized(basis(*drawn(name), joints=joints, bracing=Bracing(None, 72), limits=limits), *stocks)
    stock = next(stock for stock in stocks if found.sections[0] in stock)
    # The search screens a size under the forces of a heavier one, so it can miss one that only just passes.
    assert highest(found) <= 1 < 1.01 * min(map(highest, lighter_ones(found, stock)), default=2)
