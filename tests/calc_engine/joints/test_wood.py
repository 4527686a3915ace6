from math import cos, radians, sin

import numpy as np
import pytest
from pytest import approx

from calc_engine.joints.joinery.notches import Face
from calc_engine.joints.wood import bearing_stages, shear_stage, strengths
from calc_engine.nds.adjusted import COMPRESSION, SHEAR, TENSION
from calc_engine.nds.factors import DRY, Service
from calc_engine.working.sheet import Working
from calc_engine.working.stages import Verdict
from tests.calc_engine.joints.samples import GLULAM, timber

CD, FIR = np.array([0.9, 1.6]), timber(5.5, 7.5)


def bearing(*faces, area=10):
    return Verdict(bearing_stages("bearing", np.array([5000, 6000]), area, faces, DRY, CD))


def test_each_combination_has_its_own_duration_and_its_working_agrees():
    values, derive = strengths(FIR, Service(temperature=120), CD, TENSION, SHEAR, COMPRESSION)
    derive(work := Working(), 1)
    for value, expected in ((TENSION, 800 * 0.9), (SHEAR, 160 * 0.8), (COMPRESSION, 1000 * 0.8)):
        assert values[value.adjusted] == approx(expected * CD)
        assert work[value.adjusted] == approx(expected * 1.6)


def test_glulam_has_less_shear_at_a_connection():
    values, _ = strengths(timber(5.125, 9.0, **GLULAM), DRY, CD, SHEAR)
    assert values[SHEAR.adjusted] == approx(0.72 * 160 * CD)


@pytest.mark.parametrize("angle", [0, 10, 60, 90])
def test_bearing_by_hankinson_with_the_limit_on_end_grain(angle):
    hankinson = 1000 * CD * 600 / (1000 * CD * sin(radians(angle)) ** 2 + 600 * cos(radians(angle)) ** 2)
    assert bearing(Face("end", FIR, angle)).strengths == approx([500, 600] / np.minimum(hankinson, 750 * CD))


def test_the_weaker_face_governs():
    assert bearing(Face("side", FIR, 90), Face("end", FIR, 0)).ratio == approx(600 / 600)
    soft = timber(5.5, 7.5, Fc=400)
    assert bearing(Face("side", FIR, 90), Face("end", soft, 0)).ratio == approx(500 / (0.75 * 400 * 0.9))


def test_a_face_with_no_area_fails():
    assert bearing(Face("side", FIR, 90), area=-1).ratio > 100


def test_shear_at_a_cut_is_that_of_a_notch_in_the_tension_face():
    found = Verdict([shear_stage("cut", FIR, np.array([2000, 3000]), 5, 6, DRY, CD)])
    assert found.strengths == approx([2000, 3000] / (2 / 3 * 160 * CD * 5 * 6 * (6 / 7.5) ** 2))
