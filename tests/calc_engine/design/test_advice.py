import pytest

from calc_engine.design.advice import advice, best_change
from calc_engine.design.basis import Limits
from calc_engine.design.connections.carpentry import Carpenter
from calc_engine.design.connections.joinery import Joinery
from tests.calc_engine.design.samples import (
    AREA,
    BOLTED,
    OWN,
    SNOWY,
    Ft,
    beam,
    chords,
    design,
    fir,
    form,
    given,
    king_post,
    king_rod,
)
from tests.calc_engine.loads.samples import at_node, said


@pytest.mark.parametrize(("ratio", "advised"), [(0.99, False), (1.01, True)])
def test_advice_comes_only_with_a_failure(ratio, advised):
    load = ratio * 1.15 * Ft * AREA - 252 * OWN
    whole = design(king_post(), given(at_node(3, -1j * load, "S")))
    assert ("bd. Try a larger size" in said(advice(whole))) is advised


def test_each_kind_of_failure_has_its_own_remedy():
    slack = said(advice(design(king_rod(), given(at_node(1, 900j, "W")))))
    assert slack.startswith("Over the limit: Whole truss. Use timber in place of the rods")
    buckled = said(advice(design(beam(), given(at_node(1, -99_000 + 0j)), analysis="second-order")))
    assert buckled.startswith("Over the limit: Buckling of the whole truss. Try deeper chords")
    seat, sag = advice(design(beam(), bearing_length=0.001, limits=Limits(240, 1e6, 1)))
    assert (seat.setting, seat.quantities[0]) == ("bearing length", "Support a, Support b")
    assert "deeper members" in said([sag])


def test_the_change_that_helps_most_is_named_with_the_ratio_that_it_gives():
    seat = best_change(design(beam(), bearing_length=0.008), "US")
    ratio = 60 * OWN / (0.008 * 5.5 * 625)
    assert (seat.setting, *(each.value for each in seat.quantities[1:])) == (
        "bearing length",
        *map(pytest.approx, (ratio, ratio / 2)),
    )
    low = design(form("king post with struts", pitch=4), SNOWY, chords((6, 10), (6, 8)), joints=BOLTED)
    assert best_change(low, "US").setting == "plate thickness"
    assert (
        best_change(design(king_post(), given(at_node(1, 900j, "W"))), "US").setting == "bottom chord bracing"
    )
    assert best_change(design(beam()), "US") is None


@pytest.mark.parametrize("everywhere", [True, False])
@pytest.mark.parametrize(("choice", "node"), [({"notch": 4}, 0), ({"relish": 4}, 0), ({"pegs": 4}, 3)])
def test_a_given_notch_relish_or_number_of_pegs_that_fails_is_best_left_blank(choice, node, everywhere):
    chosen, sizes = Joinery(Carpenter(**choice)), chords((8, 10), (8, 10)) | {"webs": fir(8, 8)}
    joints = (
        {"joints": chosen} if everywhere else {"joints": Joinery(), "joints_that_differ": ((node, chosen),)}
    )
    change = best_change(
        design(king_post("continuous"), given(at_node(3, -600j), at_node(1, -3500j)), sizes, **joints), "US"
    )
    words, before, after = change.quantities
    assert words == "leaving the notch depth, the relish and the pegs blank"
    assert after.value <= 1 < before.value
