import pytest
from pytest import approx

from calc_engine.design.basis import Bracing
from calc_engine.nds.factors import Service
from calc_engine.truss.model import Support
from tests.calc_engine.design.samples import (
    BOLTED,
    OWN,
    RING,
    SNOWY,
    beam,
    chords,
    design,
    fir,
    form,
    given,
    king_post,
    king_rod,
    stated,
    trussed_beam,
    warnings,
)
from tests.calc_engine.loads.samples import at_node, roof_loads, said, triangle, truss

PINS = {"a": "pin", "c": "pin"}
BREEZE = at_node(1, 1j, "W")


def note(whole, words):
    return next((each for each in stated(whole).warnings if words in each.text), None)


def values(found):
    return [getattr(each, "value", each) for each in found.quantities]


def test_a_sound_design_warns_of_nothing():
    assert not warnings(
        design(king_post("continuous"), given(BREEZE), joints=BOLTED, service=Service(green=True))
    )


def test_warnings_come_from_the_loads_the_analysis_the_checks_and_the_joints():
    shape = truss(
        "ab bc ac",
        {"a": "pin", "c": "roller", "d": "pin"},
        rods="bd",
        a=(0, 0),
        b=(12, 9),
        c=(24, 0),
        d=(12, 4),
    )
    found = warnings(design(shape))
    assert all(words in found for words in ("No wind load", "no load at all", "joints are not checked"))
    assert len(stated(design(triangle(rise=0.1), given(at_node(1, -500j), BREEZE))).warnings) > 1


def test_what_is_assumed_and_what_is_left_unchecked():
    work = stated(design(king_post(rod=True)))
    assumed, unchecked = " ".join(work.assumptions), " ".join(work.unchecked)
    assert all(
        words in assumed
        for words in ("allowable stress combinations", "Members:", "must include plates", "A roller")
    )
    assert all(words in unchecked for words in ("rain, ice", "hold-downs", "turnbuckles"))
    assert "bearing of washer plates" not in unchecked and "second-order" not in assumed
    assumed = " ".join(stated(design(triangle(PINS), analysis="second-order")).assumptions)
    assert "second-order" in assumed and "A roller" not in assumed


def test_a_ring_that_is_chosen_or_not_designed_is_named():
    assert "No ring is given, so one was chosen" in warnings(design(king_rod()))
    assert "only rods meet is not checked, at d" in warnings(design(king_rod(), given(at_node(3, -50j))))
    assert "ring" not in warnings(design(king_rod(), ring=RING)).split()


@pytest.mark.parametrize(
    ("spacing", "carried", "warned"),
    [
        (0, "panel points", True),
        (177, "panel points", True),
        (179, "panel points", False),
        (None, "panel points", False),
        (0, "chords", False),
    ],
)
def test_bracing_between_purlins_is_questioned(spacing, carried, warned):
    shape = truss("ab bc ac", "ac", a=(0, 0), b=(12, 9), c=(16, 0))
    whole = design(shape, roof_loads(carried=carried), bracing=Bracing(spacing, None))
    assert bool(note(whole, "braced between them")) is warned


@pytest.mark.parametrize(
    ("model", "uplift", "bracing", "expected"),
    [
        ("pinned", 9000, (None, None), ("ad, dc", "bottom chord bracing")),
        ("pinned", 9000, (None, 146), ("ad, dc", "bottom chord bracing")),
        ("pinned", 9000, (None, 145), None),
        ("pinned", 0, (None, None), None),
        ("continuous", 9000, (None, None), None),
        ("pinned", 0, (200, None), ("ab, bc", "top chord bracing")),
    ],
)
def test_a_joint_between_the_restraints_of_a_chord_in_compression_is_named(model, uplift, bracing, expected):
    found = note(
        design(king_post(model), given(at_node(1, 1j * uplift, "W")), bracing=Bracing(*bracing)), "next piece"
    )
    assert (found and (*found.quantities, found.setting)) == expected


def test_a_chord_with_compression_at_only_one_end_counts_as_in_compression():
    rafter = truss("ab", "ab", a=(0, 0), b=(12, 9))
    assert note(design(rafter, bracing=Bracing(200, None)), "next piece")


def test_a_strut_that_stands_on_rods_alone_is_named():
    assert values(note(design(trussed_beam(), SNOWY), "kicking out")) == ["k"]
    assert not note(design(king_rod()), "kicking out")
    assert not note(design(king_post("continuous", rod=True), given(at_node(1, 900j, "W"))), "kicking out")
    on_a_wall = trussed_beam()._replace(supports=(*trussed_beam().supports, Support(3, "roller-x")))
    assert not note(design(on_a_wall), "kicking out")
    assert not note(design(trussed_beam(), given(at_node(3, -20_000j))), "kicking out")


@pytest.mark.parametrize(
    ("hung", "spacing", "warned"), [(0.24, None, True), (0.26, None, False), (0, 172, True), (0, 170, False)]
)
def test_ties_hold_a_strut_if_they_are_braced_or_carry_a_quarter_more_than_it(hung, spacing, warned):
    """The ties are 169 in long. Their N/L is to the strut's as the whole load is to the part on the strut."""
    shape = truss("ab bc bk ak kc", "ac", a=(0, 0), b=(14, 0), c=(28, 0), k=(14, -1.5))
    loads = given(at_node(1, -50_000j), at_node(3, -50_000j * hung, "D hung"))
    assert bool(note(design(shape, loads, bracing=Bracing(None, spacing)), "kicking out")) is warned


def test_a_web_in_tension_holds_a_strut_only_by_what_it_takes_from_the_ties():
    shape = truss("ab bd dc bk dk ak kc", "ac", a=(0, 0), b=(10, 0), d=(18, 0), c=(28, 0), k=(14, -3))
    assert note(design(shape, given(at_node(1, -10_000j), at_node(2, 5000j, "D lift"))), "kicking out")


@pytest.mark.parametrize(("length", "warned"), [(24, False), (25, True)])
def test_a_seat_longer_than_2_ft_is_queried(length, warned):
    assert bool(note(design(beam(), bearing_length=length), "Check its unit")) is warned


@pytest.mark.parametrize(
    ("span", "timber", "warned"),
    [(30, fir(6, 6), False), (30.1, fir(6, 6), True), (40, fir(5.125, 12.0, "24F-V8"), False)],
)
def test_a_sawn_piece_longer_than_30_ft_needs_a_splice(span, timber, warned):
    shape = truss("ab bc ad dc bd", "ac", "continuous", a=(0, 0), b=(12, 9), c=(span, 0), d=(12, 0))
    found = note(design(shape, None, {"bottom chord": timber}), "splice")
    assert (found and values(found)) == (["ad, dc", approx(12 * span)] if warned else None)


@pytest.mark.parametrize("uplift", [0.5, 3000])
def test_the_greatest_uplift_is_warned_of(uplift):
    whole = design(beam(), given(at_node(1, 1j * (60 * OWN + uplift), "W")))
    assert values(note(whole, "hold down")) == [approx(0.6 * uplift), "b", "0.6 D + 0.6 W"]
    assert not note(design(beam(), given(at_node(1, 1j * (60 * OWN - 0.5), "W"))), "hold down")


@pytest.mark.parametrize("force", [2, -2, 900])
def test_a_horizontal_reaction_is_warned_of(force):
    whole = design(triangle(), given(at_node(1, force + 0j, "W")))
    assert values(note(whole, "must resist")) == [approx(0.6 * abs(force)), "a", "D + 0.6 W"]


def test_a_truss_on_two_pins_thrusts_on_its_walls():
    shape = form("king post with struts")
    pinned = shape._replace(supports=tuple(Support(node, "pin") for node, _ in shape.supports))
    whole = design(pinned, SNOWY, chords((6, 10), (6, 8)))
    assert values(note(whole, "thrust"))[0] == approx(6629, abs=0.5)
    rafters = design(truss("ab bc", PINS, a=(0, 0), b=(12, 9), c=(24, 0)), given(at_node(1, -3000j, "S")))
    assert f"thrust of {(3000 + 180 * OWN) / 1.5:.4g} on its supports, at a under D + S" in said(
        [note(rafters, "thrust")]
    )


def test_a_seat_for_a_sloping_rod_is_said_to_go_beyond_the_limits_on_a_notch():
    points = {"a": (0, 0), "b": (6, 6), "c": (12, 12), "d": (24, 0), "e": (6, 0)}
    hung = truss("ab bc cd ae ed ec", "ad", "continuous", "be", **points)
    assert "At b, a seat is cut in the chord" in warnings(design(hung, joints=BOLTED))
    assert "a seat is cut" not in warnings(design(king_post("continuous", rod=True), joints=BOLTED))


def test_every_support_that_lifts_is_named():
    whole = design(triangle(), given(at_node(1, 9000j, "W")))
    assert values(note(whole, "hold down"))[3:] == ["c", approx(0.6 * (4500 - 324 * OWN))]
