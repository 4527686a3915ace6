"""What the drawings say."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from addin.drawing.details import joint_detail
from addin.drawing.lengths import hole_size, long_length, with_unit
from addin.drawing.marks import Label
from addin.drawing.names import title_of
from addin.drawing.plates import distinct_plates
from calc_engine.joints.geometry.distinct import distinct_joints
from calc_engine.joints.geometry.timber_ends import timber_ends
from tests.addin.drawing.samples import KING_POST, KING_ROD, dxf_of, job_of, words_in


@pytest.fixture(scope="module")
def bolted():
    return job_of(KING_POST)


@pytest.fixture(scope="module")
def joinery():
    return job_of(KING_POST | {"joints": "joinery"})


@pytest.mark.parametrize(
    ("inches", "us", "si"),
    [
        (288, "24'-0\"", "7315"),
        (288.5, "24'-0 1/2\"", "7328"),
        (23.99, "2'-0\"", "609"),
        (9.87, '9 7/8"', "251"),
    ],
)
def test_lengths(inches, us, si):
    assert (long_length(inches, "US"), long_length(inches, "SI")) == (us, si)


def test_a_bolt_is_not_renamed_by_rounding():
    assert [with_unit(size, "US") for size in (0.75, 20 / 25.4)] == ['3/4"', "20 mm"]
    assert [with_unit(size, "SI") for size in (0.75, 20 / 25.4)] == ["19.05 mm", "20 mm"]
    assert [hole_size(size + 1 / 16, "US") for size in (0.75, 20 / 25.4)] == ['13/16"', "21.6 mm"]


def test_mirror_images_are_drawn_once(bolted, joinery):
    titles = ["Joint L0; L2 opposite hand", "Joint L1", "Joint U1; U3 opposite hand", "Joint U2"]
    for job in (bolted, joinery):
        assert [title_of(kind) for kind in distinct_joints(job.cut)] == titles
    assert [(plate.joints, plate.count) for plate in distinct_plates(bolted.cut)] == [
        (["L0", "L2"], 4),
        (["L1"], 2),
        (["U1", "U3"], 4),
        (["U2"], 2),
    ]


@pytest.mark.parametrize(
    "change", [lambda bolt: bolt._replace(at=bolt.at + 1 / 16), lambda bolt: bolt._replace(diameter=1)]
)
def test_a_joint_that_differs_by_one_bolt_has_its_own_detail_and_plate(bolted, change):
    joints = list(bolted.cut.joints)
    first, *others = joints[2].parts.fasteners
    joints[2] = joints[2]._replace(parts=joints[2].parts._replace(fasteners=(change(first), *others)))
    cut = replace(bolted.cut, joints=tuple(joints))
    assert len(distinct_joints(cut)) == len(distinct_plates(cut)) == 5


def test_the_heel_is_figured_from_its_work_point(bolted):
    """The 9.5 in rafter is cut to the top of the 9.5 in tie, at a slope of 8 in 12."""
    heel = distinct_joints(bolted.cut)[0]
    marks = joint_detail(bolted.cut, heel, "SI", 8 + 8j, 15).marks
    slope = math.atan2(8, 12)
    corners = [25.4 * 4.75 * (1 + side * math.cos(slope)) / math.sin(slope) for side in (1, -1)]
    bolts = [25.4 * abs(bolt.at) for bolt in heel.joint.parts.fasteners]
    written = {mark.text for mark in marks if isinstance(mark, Label)}
    assert {"33.7°", "WP", "CL", "121", *(f"{each:.0f}" for each in corners + bolts)} <= written


def test_a_peg_is_marked_on_the_tenon_and_on_the_mortise(joinery):
    joint = next(joint for joint in joinery.cut.joints if joint.name == "U1")
    rafter, strut = timber_ends(joinery.cut, joint)
    assert [(len(end.mortises), len(end.tenons)) for end in (rafter, strut)] == [(1, 0), (0, 1)]
    pegs = [peg.at for peg in joint.parts.fasteners]
    assert pegs
    for end in (rafter, strut):
        assert [hole.at * end.along for hole in end.holes] == approx(pegs)


@pytest.mark.parametrize("design", [KING_POST | {"joints": "joinery"}, KING_ROD], ids=["joinery", "rods"])
def test_us_and_si_draw_the_same_truss(design):
    # "auto" would choose metric bolts and plates in SI.
    stock = {"bolt diameter": "3/4 in", "plate thickness": "1/4 in"}

    def numbers(units):
        document = dxf_of(job_of(design | stock, units))
        found = []
        for layer in ("TIMBER", "PLATE", "BOLT", "PEG", "ROD", "FITTING"):
            for each in document.modelspace().query(f'*[layer=="{layer}"]'):
                is_circle = each.dxftype() == "CIRCLE"
                points = [(*each.dxf.center.vec2, each.dxf.radius)] if is_circle else each.get_points("xy")
                found += [number for point in points for number in point]
        return document.header["$INSUNITS"], found

    (inches, us), (millimetres, si) = numbers("US"), numbers("SI")
    assert (inches, millimetres) == (1, 4) and len(us) > 50
    assert si == approx([25.4 * number for number in us], abs=1e-4)


def test_the_elevation_is_full_size_from_the_left_support(bolted):
    space = dxf_of(bolted).modelspace()
    corners = [xy for line in space.query('*[layer=="TIMBER"]') for xy in line.get_points("xy")]
    assert max(corners, key=lambda xy: xy[1]) == approx((144, 96 + 4.75 * math.hypot(8, 12) / 12))
    assert min(y for _, y in corners) == approx(-4.75)
    (span,) = [each for each in space.query("DIMENSION") if each.dxf.text == "24'-0\" span"]
    assert span.get_measurement() == approx(288)


def test_a_knife_plate_is_hidden():
    plates = dxf_of(job_of(KING_POST | {"joints": "knife plate"})).modelspace().query('*[layer=="PLATE"]')
    assert [plate.dxf.linetype for plate in plates] == ["HIDDEN"] * 6


def test_the_dxf_has_the_details_the_cut_list_and_the_camber(bolted):
    words = words_in(dxf_of(bolted))
    assert {"Cut list", "Hardware", "Joint U2", "Plate P4: 2 for each truss"} <= set(words)
    assert bolted.cut.camber and any(
        f"camber: {with_unit(bolted.cut.camber, 'US')}" in line for line in words
    )


def test_a_users_text_holds_no_control_code(bolted):
    document = dxf_of(bolted._replace(fields={"Project": "Barn 5%%d \\U+0041 ^J %<x>%\n  0\nEOF"}))
    (text,) = [each.dxf.text for each in document.modelspace().query("TEXT") if "Barn" in each.dxf.text]
    assert text == "Barn 5% %d \\ U+0041 ^ J % <x>% 0 EOF"
