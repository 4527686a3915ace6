import math
from dataclasses import replace

import pytest
from calc_engine.design.connections.bolted_plates import BoltedPlates
from pytest import approx

from calc_engine.joints.bolted.parts import BoltedJoint, Plate
from calc_engine.loads.criteria import Wind
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.sheet import Working
from tests.calc_engine.design.connections.samples import TIMBER, ending, node, through
from tests.calc_engine.design.samples import BOLTED, chords, design, details, form, limit_states, warnings
from tests.calc_engine.joints.bolted import formulas
from tests.calc_engine.joints.samples import GLULAM, timber
from tests.calc_engine.loads.samples import PSF, roof_loads, said, snow, tables
from tests.calc_engine.nds.samples import notes

OTHER = ending(1j, 0, 0, 0, timber=timber(5.5, 7.5), name="other")


def connected(piece, *others, bolts=None, **options):
    return replace(BOLTED, bolts=bolts).connect(node(piece, *others or [OTHER], **options), piece)


def by_formulas(pattern, force, angle=0, CD=1.0, service=DRY):
    """The strength of the end of TIMBER, where it meets OTHER."""
    joint = BoltedJoint(TIMBER, Plate(reach=7.5), 0.75, "double", service)
    parts = formulas.bolts, formulas.main_member, formulas.side_members
    return max(a / b for part in parts for a, b in part(joint, pattern, force, angle, CD).values())


@pytest.mark.parametrize(
    ("pulls", "combination", "force", "CD"),
    [
        ((9000, 10_000, -2000), "A", 9000, 0.9),
        ((5000, 9000, -2000), "B", 9000, 1.15),
        ((900, 1000, -14_000), "C", -14_000, 1.6),
    ],
)
def test_the_combination_that_is_worst_for_its_duration_governs(pulls, combination, force, CD):
    group = connected(ending(1, *pulls), CD=(0.9, 1.15, 1.6))
    assert (group.check.subject, details(group.check)) == (("Joint J in end", combination), [force, 0])
    assert group.check.ratio == approx(by_formulas(group.pattern, force, 0, CD))
    assert group.check.worked(Working()).ratio == approx(group.check.ratio) and group.check.ratio <= 1


def test_a_second_load_path_keeps_the_name_of_its_combination():
    other = OTHER._replace(pull=(0, 0))
    group = connected(ending(1, 10, 10, chord="top"), other, load=[0, 3000], CD=(1, 1))
    assert (group.check.subject.combination, details(group.check)) == ("B", [3010, 0])


@pytest.mark.parametrize(("share", "bolts"), [(0.1, 2), (1.9, 2), (2.1, 3)])
def test_a_connection_has_the_fewest_bolts_that_pass_and_at_least_two(share, bolts):
    one = formulas.one_bolt(BoltedJoint(TIMBER, Plate(), 0.75), 0)
    assert connected(ending(1, -share * one)).pattern.bolts == bolts


@pytest.mark.parametrize(
    ("bolts", "force"), [(1, 9000), (2, 3000), (5, 9000), (6, 20_000), (13, 9000), (30, 9000)]
)
def test_a_given_number_of_bolts_is_kept_though_it_fails(bolts, force):
    group = connected(ending(1, force, panel=400), bolts=bolts)
    assert group.pattern.bolts == bolts
    assert group.check.ratio == approx(by_formulas(group.pattern, force))


def test_given_bolts_take_the_strongest_grid_that_fits():
    assert connected(ending(1, 9000, panel=30), bolts=4).pattern.rows == 2
    assert connected(ending(1, 9000, timber=timber(5.5, 3.5)), bolts=4).pattern.rows == 1


def test_the_bolts_must_lie_within_two_fifths_of_the_member():
    fit = limit_states(connected(ending(1, 9000, panel=20), bolts=11).check)["bolts fit the length"]
    assert (fit.capacity.value, fit.status) == (approx(8), "FAIL")


def test_a_plate_buckles_over_the_end_distance_and_the_depth_of_the_deepest_other_timber():
    deep = OTHER._replace(timber=timber(5.5, 18.5))
    group = connected(ending(1, -5000), OTHER._replace(pull=[0]), deep)
    slenderness = 1.2 * (4 * 0.75 + 18.5) / (0.25 / math.sqrt(12))
    allowed = 2 * 0.25 * 9.5 * 0.877 * math.pi**2 * 29e6 / slenderness**2 / 1.67
    assert limit_states(group.check)["plate buckling"].capacity.value == approx(allowed)


@pytest.mark.parametrize(("run", "near_an_end"), [(47.4, True), (47.5, False)])
def test_a_chord_is_weaker_in_shear_within_five_depths_of_its_end(run, near_an_end):
    group = connected(through(0, run=run), ending(1j, 9000j), bolts=1)
    allowed = 2 / 3 * 160 * 5.5 * 4.75 * (0.5**2 if near_an_end else 1)
    assert limit_states(group.check)["shear at the connection"].capacity.value == approx(allowed)


@pytest.mark.parametrize(("bolts", "rows"), [(1, 1), (2, 2), (3, 3)])
def test_holes_take_from_the_area_and_the_section_modulus(bolts, rows):
    group = connected(ending(1, 9000, panel=13.2), bolts=bolts)
    hole, g = 13 / 16, group.pattern.row_spacing
    inertia = rows * hole**3 / 12 + hole * g**2 * {1: 0, 2: 0.5, 3: 2}[rows]
    assert (group.pattern.rows, *group.loss) == approx(
        (rows, rows * hole * 5.5, 1 / (1 - inertia / (9.5**3 / 12)))
    )


def test_holes_that_leave_no_wood_give_a_finite_loss():
    assert connected(ending(1, 100, timber=timber(1.5, 1.5), panel=1), bolts=6).loss.weakening == approx(10)


def stated(*groups):
    BOLTED.state(work := Working(), groups)
    return work


def test_timber_that_would_be_weaker_if_bolted_green_is_warned_of():
    light, heavy = (connected(ending(1, force, panel=30, name=str(force)), bolts=4) for force in (3000, 9000))
    dry, green = (by_formulas(heavy.pattern, 9000, service=Service(green=green)) for green in (False, True))
    (warning,) = stated(light, heavy, light).warnings
    assert f"joint J in 9000 would go from a ratio of {dry:.4g} to {green:.4g}" in said([warning])
    assert warning.setting == "service"


def test_green_timber_matters_only_to_sawn_timber_with_rows_that_restrain_it():
    glulam = timber(5.5, 9.5, **GLULAM)
    assert not stated(connected(ending(1, 9000, panel=30, timber=glulam), bolts=4)).warnings
    assert not stated(connected(ending(1, 3000), bolts=1)).warnings
    assert not stated(connected(ending(1, 9000, panel=30), bolts=4, service=Service(green=True))).warnings


def test_the_heel_of_the_shipped_design_fails_if_it_is_bolted_green():
    loads = roof_loads(8, 15, live=None, snow=snow(45, Ct=1.2, W2=0.45), winds=(Wind(-14 * PSF, -20 * PSF),))
    whole = design(
        form("king post with struts"), loads._replace(edition="7-22"), chords((6, 10), (6, 8)), joints=BOLTED
    )
    heel = whole.connections[0]
    assert heel.check.subject.name == "Joint L0 in L0U1"
    assert (heel.check.ratio, heel.ratio_if_green()) == approx((0.63, 1.57), abs=0.005)
    assert heel.ratio_if_green() == approx(heel.check.ratio / 0.4)
    assert "The timber must be dry" in warnings(whole)


def test_timbers_of_different_thickness_are_warned_of_and_the_seat_is_stated():
    work = stated(connected(ending(1, 100), OTHER._replace(timber=timber(5.4, 9.5)), bolts=1))
    assert "different thickness meet at J" in said(work.warnings)
    assert "steel seat" in work.assumptions[0] and not stated().assumptions


def test_the_schedule_and_the_take_off():
    post = ending(1j, 1000j, name="post")
    joint, plates = node(through(0), post), BoltedPlates(0.75, Plate(0.375), 1)
    groups = [plates.connect(joint, piece) for piece in joint.pieces]
    plates.show_schedule(work := Working(recording=True), groups)
    plates.show_take_off(work, groups)
    layouts, forces = tables(work, "Joint schedule")
    assert layouts == [["J: chord", "1 × 1", "", 9.5], ["J: post", "1 × 1", 7 * 0.75, 9.5]]
    assert [[row[0], row[1], abs(row[2]), row[3], *row[5:]] for row in forces] == [
        ["J: chord", "A", 1000, 90, approx(groups[0].check.ratio), "PASS"],
        ["J: post", "A", 1000, 0, approx(groups[1].check.ratio), "PASS"],
    ]
    assert "Bolts: 2 of" in notes(work) and "value=6.25" in notes(work) and "each of 1 joints" in notes(work)


def test_only_a_chord_that_runs_through_is_clear_of_its_ends():
    assert connected(ending(1, 1000)).pattern.end == 7 * 0.75
