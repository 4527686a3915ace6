import numpy as np
import pytest
from pytest import approx

from tests.calc_engine.loads.samples import PSF, across, beam, roof_loads, said, truss, worked
from tests.calc_engine.nds.samples import refused

# A room from x = 6 to 18, on the member ef. The rafters run on as tails.
POINTS = {"t": (-2, -2), "a": (0, 0), "b": (12, 12), "c": (24, 0), "u": (26, -2), "e": (6, 0), "f": (18, 0)}
ATTIC, ROOM = truss("ta ab bc cu ae ef fc", "ac", **POINTS), (5,)


def on_floor(floor=0, attic=0, **others):
    return across(ATTIC, roof_loads(floor=floor * PSF, attic=attic * PSF, **others), -1, 3, 11.9, 12.1, 21)


def test_the_room_takes_the_floor_load_and_the_rest_of_the_chord_the_attic_load():
    assert {name: p for name, p in on_floor(40, 10, room=ROOM).items() if not name[-1].isdigit()} == {
        "L": approx([0, 10, 40, 40, 10]),
        "L on left": approx([0, 10, 40, 0, 0]),
        "L on right": approx([0, 0, 0, 40, 10]),
        "L on room": approx([0, 0, 40, 40, 0]),
    }
    alone = on_floor(40, room=ROOM)
    assert ("L on room" in alone, alone["L"]) == (False, approx([0, 0, 40, 40, 0]))


@pytest.mark.parametrize(("floor", "attic"), [(30, 0), (0, 30), (30, 20), (20, 30)])
def test_with_no_room_the_greater_covers_the_chord(floor, attic):
    assert on_floor(floor, attic)["L"] == approx([0, 30, 30, 30, 30])


def test_a_room_with_no_floor_load_takes_the_attic_load_and_is_warned_of():
    assert on_floor(0, 20, room=ROOM)["L"] == approx([0, 20, 20, 20, 20])
    assert "no floor live load" in said(worked(ATTIC, roof_loads(room=ROOM))[0].warnings)


@pytest.mark.parametrize("carried", [{"purlins": 48}, {"carried": "panel points"}])
def test_it_is_of_kind_L_and_bends_the_chord_however_the_roof_is_carried(carried):
    assert on_floor(40, **carried) == on_floor(40)
    assert {kind for _, kind in worked(ATTIC, roof_loads(floor=PSF, **carried))[1]} == {"D", "L", "Lc"}


@pytest.mark.parametrize(
    ("shape", "loads", "argument", "cause"),
    [
        (ATTIC, {"floor": -1}, "floor live load", "zero or more"),
        (ATTIC, {"attic": -1}, "attic load", "zero or more"),
        (beam(0, 20), {"floor": 1}, "floor live load", "no bottom chord"),
        (truss("ab bc", "ac", rods="ac", a=(0, 0), b=(9, 9), c=(18, 0)), {"attic": 1}, "attic load", "rods"),
    ],
)
def test_refusals(shape, loads, argument, cause):
    with refused(argument, cause):
        worked(shape, roof_loads(**loads))


def test_it_acts_on_plan_on_a_sloping_chord():
    vault = truss("ab bc ad dc bd", "ac", a=(0, 0), b=(12, 12), c=(24, 0), d=(12, 5))
    assert across(vault, roof_loads(attic=20 * PSF), 6, 18)["L"] == approx([20, 20])


@pytest.mark.parametrize("model", ["continuous", "pinned"])
def test_a_continuous_chord_is_loaded_on_every_other_panel_and_on_two_in_three(model):
    """Its members are given out of order."""
    points = {name: (6 * place, 0) for place, name in enumerate("abcde")}
    shape = truss("ar re cd ab de bc br cr dr", "ae", model, **points, r=(12, 9))
    cases = across(shape, roof_loads(floor=PSF), 3, 9, 15, 21)
    found = {"".join(f"{p:.0f}" for p in cases[name]) for name in cases if "pattern" in name}
    assert found == ({"0101", "1010", "0110", "1011", "1101"} if model == "continuous" else set())


def test_a_node_that_nothing_meets_does_not_end_a_panel():
    points = {"a": (0, 0), "b": (8, 0), "m": (12, 0), "c": (16, 0), "d": (24, 0), "r": (12, 9)}
    shape = truss("ar rd ab bm mc cd br cr", "ad", "continuous", **points)
    cases = across(shape, roof_loads(floor=PSF), 4, 10, 14, 20)
    found = {"".join(f"{p:.0f}" for p in cases[name]) for name in cases if "pattern" in name}
    assert found == {"0110", "1001", "0111", "1110"}


@pytest.mark.parametrize("ceiling", [0, 10])
def test_a_floor_with_no_dead_load_is_warned_of(ceiling):
    warned = said(worked(ATTIC, roof_loads(ceiling=ceiling, floor=PSF))[0].warnings)
    assert ("floor has no dead load" in warned) == (not ceiling)


def test_each_inner_panel_has_the_loads_that_give_its_greatest_shears():
    """Four panels of 6 ft, and a cantilever. The first point is at 7 ft."""
    points = {name: (6 * place, 0) for place, name in enumerate("abcdef")}
    shape = truss("ar rf ab bc cd de ef br cr dr er", "ae", "pinned", **points, r=(15, 9))
    cases = across(shape, roof_loads(floor=PSF), 3, 6.9, 7.1, 11.9, 12.1, 21, 27)
    found = {name: "".join(f"{p:.0f}" for p in loads) for name, loads in cases.items()}
    assert (found["L on left 1"], found["L on right 1"]) == ("1100001", "0011110")
    assert (found["L on left"], found["L on span"], found["L on right cantilever"]) == (
        "1111000",
        "1111110",
        "0000001",
    )


def test_the_patterns_come_close_to_the_worst_for_a_bowstrings_diagonal():
    """The first diagonal of a six-panel parabola has an influence line of 1 at the first node and -0.4 at the second,
    so it is worst with the load as far as 6 + 6 / 1.4 = 10.29 ft, where its area is 5.143."""
    points = {name: (6 * place, 0) for place, name in enumerate("abcdefg")}
    shape = truss("ar rg ab bc cd de ef fg br cr dr er fr", "ag", "pinned", **points, r=(18, 9))
    places = np.arange(0.05, 36, 0.1)
    line = np.interp(places, [0, 6, 12, 36], [0, 1, -0.4, 0])
    areas = [0.1 * line @ loads for loads in across(shape, roof_loads(floor=PSF), *places).values()]
    assert 0.98 * 5.143 < max(areas) <= 5.143
