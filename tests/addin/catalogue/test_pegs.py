import warnings

import pytest

from addin.figures import pegs
from addin.figures.canvas import new_axes
from addin.functions import PEG_CAPACITY
from calc_engine import DesignWarning, InputError
from calc_engine.joints.joinery.single_peg import single_peg
from calc_engine.working.sheet import Working


def test_species_stand_for_both_gravities_and_si_agrees():
    along_the_grain = 3.14159265 * 4850 * 0.67 * 0.36**0.75 / 7
    assert PEG_CAPACITY(1, 2, 2.75, "EWP", "Red Oak", 0) == pytest.approx(along_the_grain)
    assert PEG_CAPACITY(25.4, 50.8, 69.85, 0.36, 0.67, 0, "SI") == pytest.approx(
        along_the_grain * 4.448222e-3
    )


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ((1.5, 2, 2.75, 0.5), "diameter.*3/4 to 1 1/4"),
        ((1, 2, 2.75, 0.5, "SYP"), "G_peg.*0.57"),
        ((1, 2, 2.75, "White Oak", "Red Oak"), "G_peg.*at least the timber's"),
    ],
)
def test_what_is_outside_the_range_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        PEG_CAPACITY(*given)


def test_a_cheek_thinner_than_the_tenon_is_warned_of():
    with pytest.warns(DesignWarning, match="thinner than the tenon"):
        PEG_CAPACITY(1, 2, 1.75, 0.5)
    with warnings.catch_warnings(action="error"):
        PEG_CAPACITY(1, 2, 2, 0.5)


@pytest.mark.parametrize(("tenon", "cheek", "mode"), [(2, 2.75, "V"), (0.75, 2.75, "Im"), (2, 0.5, "Is")])
def test_the_section_is_dimensioned_and_names_the_mode(tenon, cheek, mode):
    work, axes = Working(recording=True), new_axes()
    single_peg(work, 1, 0.73, tenon, cheek, 0.5, 90)
    pegs.peg.paint(axes, work.blocks[-1].entries[-1], "US")
    texts = [text.get_text() for text in axes.texts]
    assert texts[:4] == [f"{cheek:g}", f"{tenon:g}", f"{cheek:g}", "D = 1"]
    assert texts[-1].startswith(f"Mode {mode} governs")
