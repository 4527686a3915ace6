"""The setting `tie`, through the functions of a whole design. DF-L No. 1 lumber has E of 1,700,000 psi."""

import math
import random
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, Point

from addin import functions as f
from addin.catalogue.design import checked_design
from addin.catalogue.design_input.settings import SettingsArgument
from addin.catalogue.design_input.shape import Tables
from addin.drawing.marks import Area, Line
from addin.drawing.shapes import behind_planks, timber
from calc_engine import InputError
from calc_engine.joints.geometry.cut_list import cut_list
from calc_engine.joints.geometry.ends import rectangle
from calc_engine.joints.geometry.parts import polygon
from calc_engine.working.sheet import Working
from tests.addin.drawing.samples import dxf_of, job_of, words_in
from tests.calc_engine.design.connections.test_lapped import double_shear
from tests.calc_engine.design.samples import limit_states, sheet, weight
from tests.calc_engine.nds.samples import curve

ROOF = {"spacing": 4, "edition": "7-16", "dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1}
ROOF |= {"species": "DF-L", "grade": "No. 1", "bolt diameter": "auto", "plate thickness": "auto"}
UNSIZED = ROOF | {
    "form": "collar tie",
    "span": 24,
    "pitch": "8/12",
    "lift": 2,
    "walls": "sliding",
    "tie": "lapped pair",
}
COLLAR = UNSIZED | {"top chord": "6x12", "bottom chord": "2x8"}
KING_POST = COLLAR | {"form": "king post", "lift": None, "webs": "6x6"}


def designed(settings):
    return checked_design(
        Working(), SettingsArgument("", "").read(settings, "US"), None, Tables(), None, "summary"
    )


def tie_of(design):
    return design.model.groups["bottom chord"][0]


def failures(settings):
    return [row[0] for row in f.TRUSS_CHECK(settings)[1:] if row[5] == "FAIL"]


def messages(settings):
    return " ".join(text for _, _, text in f.DESIGN_MESSAGES(settings)[1:])


def test_stiffness_weight_and_the_cut_list_count_two_planks():
    design = designed(COLLAR)
    tie = design.forces.truss.members[tie_of(design)]
    assert approx((1.7e6, 3 * 7.25, 3 * 7.25**3 / 12)) == (tie.E, tie.A, tie.I)
    assert design.forces.V[0, tie_of(design)] == approx(weight(3 * 7.25) * 216 / 2)
    planks = cut_list(design.cutting.truss_as_cut)[1]
    overall = 216 + 2 * (5.75 * math.hypot(8, 12) / 8 + 3.625 * 12 / 8)
    assert (planks.section.size.name, planks.section.size.b, planks.pieces) == ("2x8", 1.5, 2)
    assert planks.length == approx(overall)


def test_each_plank_of_a_strut_is_a_column_and_a_beam_on_its_own():
    design = designed(COLLAR | {"lift": 6, "walls": "held"})
    check = design.members[tie_of(design)]
    found, Fc = limit_states(check), 1500 * 1.05 * 1.15
    assert found["slenderness"].demand.value == approx(72 / 1.5)
    assert found["compression"].capacity.value == approx(Fc * curve(0.822 * 620_000 / 48**2 / Fc, 0.8))
    beam = next(each for name, each in found.items() if "slenderness" in name and name != "slenderness")
    assert beam.demand.value == approx(math.sqrt((1.63 * 72 + 3 * 7.25) * 7.25) / 1.5)
    assert not any("Built-up" in text for text in sheet(check).assumptions)


def test_a_long_strut_fails_and_is_told_its_bracing():
    held = COLLAR | {"walls": "either", "bottom chord": "4x8"}
    assert [name.split()[0] for name in failures(held)] == ["U1U3"]
    assert "at no more than 14.58 ft" in messages(held)
    assert not failures(held | {"bottom chord bracing": 9})


@pytest.mark.parametrize("lift", [0, 0.75, 2, 4, 6.5])
def test_a_tie_at_any_height_is_sized_from_thin_stock_and_then_passes(lift):
    settings = UNSIZED | {"lift": lift, "spacing": 3, "walls": "held" if lift > 6 else "sliding"}
    sizes = f.TRUSS_SIZE(settings, 6)
    assert sizes[1][1].startswith("6x") and sizes[2][1][:10] in ("pair of 2x", "pair of 3x", "pair of 4x")
    assert {row[5] for row in f.TRUSS_CHECK(settings, sizes)[1:]} == {"PASS"}


def test_own_tables_give_what_the_form_does_and_other_nodes_keep_their_type():
    shape = "collar tie", 24, "8/12", None, 2
    tables = f.TRUSS_NODES(*shape), f.TRUSS_MEMBERS(*shape), f.TRUSS_SUPPORTS(*shape)
    own = {name: value for name, value in COLLAR.items() if name not in ("form", "span", "pitch", "lift")}
    assert [r[4] for r in f.TRUSS_CHECK(own, None, *tables)[1:]] == approx(
        [r[4] for r in f.TRUSS_CHECK(COLLAR)[1:]]
    )
    joints = designed(COLLAR | {"joints": "knife plate"}).joints
    assert {j.node.name: (j.is_lapped, bool(j.slot)) for j in joints if j.has_bolts} == {
        "U1": (True, False),
        "U2": (False, True),
        "U3": (True, False),
    }


@pytest.mark.parametrize(
    ("settings", "failure"),
    [
        (COLLAR | {"lift": 7.3, "walls": "held"}, "Planks U1U3 and the plates at U2, they clash"),
        (
            COLLAR | {"lift": 0.1, "top chord": "6x8", "bottom chord": "2x12"},
            "Planks U1U3 and the support at L0, they clash",
        ),
        (KING_POST | {"webs": "4x6"}, "Planks L0–L2, the timbers between the planks differ in thickness"),
    ],
)
def test_planks_that_cannot_lie_flat_or_clear_fail(settings, failure):
    assert failure in failures(settings)


def test_bolts_that_do_not_fit_fail_with_a_remedy():
    small = COLLAR | {"top chord": "6x6", "bottom chord": "2x4", "bolt diameter": 1}
    assert any(name.startswith("Joint U1") and "distance in the" in name for name in failures(small))
    assert "must lie where the timbers overlap" in messages(small)


def test_green_timber_is_warned_of_and_the_bolt_settings_count_as_used():
    said = messages(COLLAR | {"joints": "none", "bolt diameter": 0.625})
    assert "Bolted green, joint U1" in said and "no joint has steel plates: plate thickness" in said
    assert "bolt diameter" not in said


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bottom chord": "2-2x8"}, "one plank on edge"),
        ({"bolted at": "U1"}, "node U1 is on the tie"),
        (
            {"form": "king post with struts", "lift": None, "webs": "6x6"},
            "at node L1: 3 timbers meet the planks",
        ),
        ({"form": "king rod", "rod diameter": 1}, "no bottom chord of timber"),
        ({"lift": 0, "overhang": 2}, "runs on past the support"),
    ],
)
def test_refusals_give_their_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        f.TRUSS_CHECK(COLLAR | changes)


def test_a_pair_in_the_table_of_sizes_needs_the_setting():
    with pytest.raises(InputError, match='"tie" set to "lapped pair"'):
        f.TRUSS_CHECK(COLLAR | {"tie": "single"}, [["group", "size"], ["bottom chord", "pair of 2x8"]])


def test_the_dxf_has_one_outline_for_each_piece_that_is_seen():
    document = dxf_of(job_of(COLLAR))
    outlines = document.modelspace().query('LWPOLYLINE[layer=="TIMBER"]')
    assert [each.closed for each in outlines] == [True] * 3
    assert "T2  pair of 2x8" in words_in(document)


def test_an_edge_behind_a_plank_is_painted_dashed():
    post = tuple(1j * point for point in rectangle(-10, 10, 4))
    marks = behind_planks([*timber(rectangle(-10, 10, 6), True), *timber(post, False)])
    dashed = [mark.points for mark in marks if isinstance(mark, Line) and mark.hidden]
    assert [abs(end - start) for start, end in dashed] == approx([6, 6], abs=0.001)
    assert [mark.layer for mark in marks if isinstance(mark, Area)] == ["TIMBER", "PLANK"]


def at_random(seed):
    rng = random.Random(seed)
    pitch, span = rng.choice([4, 6, 8, 10, 12, 15]), rng.uniform(12, 22)
    form = rng.choice(["collar tie"] * 3 + ["king post", "open queen post"])
    b, lift = rng.choice([4, 6]), rng.choice([0, 0.1, 0.25, 0.4, 0.6]) * span * pitch / 24
    settings = COLLAR | {"form": form, "span": span, "pitch": f"{pitch}/12", "spacing": rng.uniform(2, 7)}
    settings |= {"lift": lift if form == "collar tie" else None, "walls": rng.choice(["sliding", "either"])}
    settings |= {"top chord": f"{b}x{rng.choice([10, 12, 14])}", "webs": f"{b}x6", "bottom chord bracing": 4}
    settings |= {"bottom chord": f"{rng.choice([2, 3])}x{rng.choice([6, 8, 10])}"}
    settings |= {"ceiling load": rng.choice([0, 0, 6]), "bolt diameter": rng.choice([0.5, 0.625, 0.75])}
    if rng.random() < 0.5:
        settings |= {"windward pressure": rng.uniform(-45, 15), "leeward pressure": rng.uniform(-45, 0)}
    return designed(settings)


def reach(wood, start, way):
    """From a bolt to the outline."""
    end = start + 1000 * way
    return LineString([(start.real, start.imag), (end.real, end.imag)]).intersection(wood).length


def measure(piece, bolts, bearing, D, length):
    """Asserts NDS 12.5.1 on one outline, and gives C_Δ. `bearing` is of each bolt on the wood, by combination."""
    wood, grain = polygon(piece.outline), (piece.axis[1] - piece.axis[0]) / abs(piece.axis[1] - piece.axis[0])
    local, places = bearing / grain * len(bolts), bolts / grain
    slight, factor = min(100, 5 * piece.timber.size.area), 1.0
    assert all(wood.exterior.distance(Point(p.real, p.imag)) >= 1.5 * D - 1e-6 for p in bolts)
    assert all(wood.contains(Point(p.real, p.imag)) for p in bolts)
    for sign in (1, -1):
        if (sign * local.imag > slight).any():
            assert min(reach(wood, bolt, sign * 1j * grain) for bolt in bolts) >= 4 * D - 1e-6
        full = (7 if (sign * local.real > 1).any() else 4) * D
        factor = min(factor, *(reach(wood, bolt, sign * grain) / full for bolt in bolts))
    crossed = (np.abs(local.imag) > slight).any()
    assert factor >= 0.5 - 1e-6 and np.ptp(places.imag) <= 5 + 1e-6
    for first, second in combinations(places, 2):
        along, across = abs((first - second).real), abs((first - second).imag)
        if across < 1e-6:
            assert along >= max(3 * D, crossed * min((5 * length + 10 * D) / 8, 5 * D)) - 1e-6
            factor = min(factor, along / (4 * D))
        else:
            assert across >= (3 if crossed else 1.5) * D - 1e-6
    return factor, np.degrees(np.arctan2(np.abs(local.imag), np.abs(local.real)))


def test_every_lap_that_passes_has_its_distances_on_the_outlines_and_bolts_that_hold():
    measured = 0
    for design in map(at_random, range(40)):
        cut = design.cutting.truss_as_cut
        for joint in design.joints:
            if not joint.is_lapped or any(each.check.ratio > 1 for each in joint.connections):
                continue
            node, drawn = joint.node, cut.joints[joint.node.number]
            main, planks = sorted(
                (cut.timbers[k] for k in drawn.timbers), key=lambda t: t.timber.size.is_pair
            )
            force = next(piece.pull for piece in node.pieces if piece.timber.size.is_pair)[:, None]
            places, D = np.array([b.at for b in drawn.parts.fasteners]), drawn.parts.fasteners[0].diameter
            # The forces on the bolts add up to the tie's, and have no moment about the work point.
            arms = places - places.mean()
            on_main = force / len(arms) - 1j * arms * (places.mean().conjugate() * force).imag / sum(
                abs(arms) ** 2
            )
            assert (places.conjugate() * on_main).imag.sum(axis=1) == approx(0, abs=1e-6)
            sizes = main.timber.size.b, planks.timber.size.b / 2
            (first, in_main), (second, in_planks) = (
                measure(piece, places + drawn.at, sign * on_main, D, min(sizes[0], 2 * sizes[1]))
                for piece, sign in ((main, 1), (planks, -1))
            )
            Z = (
                np.vectorize(double_shear)(D, *sizes, in_main, in_planks)
                * node.CD[:, None]
                * min(first, second)
            )
            assert (np.abs(on_main) / Z).max() <= joint.connections[0].check.ratio + 1e-6
            if main.group == "top chord":  # the planks end on the roof line
                up = 1j * (main.axis[1] - main.axis[0]) / abs(main.axis[1] - main.axis[0])
                highest = max(((point - drawn.at) / up).real for point in planks.outline)
                assert highest == approx(main.timber.size.d / 2)
            measured += 1
    assert measured >= 50
