"""The cut rises 1 in 5 from the lower edge, and crosses the axis of a 5.5 by 9.5 timber at the work point."""

from math import hypot

import pytest
from pytest import approx

from calc_engine.joints.geometry.ends import Cut
from tests.calc_engine.joints.gusset.samples import HOLE, fails, governing, group, site
from tests.calc_engine.joints.samples import timber

LONG = (Cut(complex(1, -5) / hypot(1, 5), 0),)
WEAK = timber(5.5, 9.5, Ft=200, Fb=400)


def in_bevel(bolts):
    return [stage for stage in bolts.stages if stage.title == "section in the bevel"]


def section(x):
    """The area, the centroid and the least modulus, with a hole on the axis."""
    top, depth = x / 5, x / 5 + 4.75
    centroid = depth * (top - 4.75) / 2 / (depth - HOLE)
    inertia = depth**3 / 12 + depth * ((top - 4.75) / 2 - centroid) ** 2 - HOLE**3 / 12 - HOLE * centroid**2
    return 5.5 * (depth - HOLE), centroid, 5.5 * inertia / (top - centroid)


def test_the_first_bolts_in_a_long_bevel_pull_off_the_sections_centroid():
    bolts = group(site(4000, wood=WEAK, cuts=LONG), first=8, s=20)
    area, centroid, modulus = section(8)
    index = 2000 / area / 200 + 2000 * -centroid / modulus / 400
    assert governing(in_bevel(bolts)) == ("axial force and bending in the bevel", approx(index))


def test_a_section_in_the_bevel_fails():
    bolts = group(site(5000, wood=WEAK, cuts=LONG), first=8, s=4)
    area, centroid, modulus = section(12)
    index = 5000 / area / 200 + 5000 * -centroid / modulus / 400
    assert governing(bolts.stages) == fails("axial force and bending in the bevel", index)


@pytest.mark.parametrize("across", [200, -400])
def test_a_force_across_the_grain_bends_it_from_the_bolts_nearer_the_end(across):
    bolts = group(site(complex(-5000, across), wood=WEAK, cuts=LONG), first=8, s=4)
    area, centroid, modulus = section(12)
    moment = -4 * across / 2 + 5000 * -centroid
    assert governing(in_bevel(bolts))[1] == approx((5000 / area / 1000) ** 2 + abs(moment) / modulus / 400)


def test_bolts_beyond_the_cut_have_no_such_check():
    assert not in_bevel(group(site(5000, cuts=LONG), first=24))
