"""A design's form may be changed with nothing else."""

import pytest

from addin import functions as f
from calc_engine import InputError
from calc_engine.truss.geometry.forms import FORMS

JOB = {
    **{"span": 24, "pitch": "6/12", "spacing": 8, "edition": "7-16", "dead load": 15},
    **{"ground snow load": 30, "Ce": 1, "Ct": 1.1, "species": "Douglas Fir", "grade": "#1"},
}
SIZED = JOB | {"top chord": "8x12", "bottom chord": "8x12", "webs": "8x8", "joints": "none"}


def criteria(design):
    block = next(
        b for b in f.TRUSS_CHECK.calculate([design], True).work.blocks if b.title == "Design criteria"
    )
    cells = [cell for row in block.entries[-1].rows for cell in row]
    return dict(zip(cells[::2], cells[1::2], strict=True))


def warned(design):
    return {setting: text for level, setting, text in f.DESIGN_MESSAGES(design) if level == "warning"}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_is_sized_and_checked(form):
    design = JOB | {"form": form}
    sizes = f.TRUSS_SIZE.calculate([design, 8])
    checks = f.TRUSS_CHECK.calculate([design, sizes.cell_value()])
    assert len(checks.result) > 3
    for calculation in (sizes, checks):
        assert any(note.setting == "height" for note in calculation.work.warnings) == (not FORMS[form].run)


def test_an_assumed_depth_is_drawn_warned_of_and_reported():
    design = SIZED | {"form": "flat Pratt"}
    assert max(y for _, y in f.TRUSS_OUTLINE(design=design)[1:]) == pytest.approx(24 / 6)
    warnings, listed = warned(design), criteria(design)
    assert "taken as 4 ft" in warnings["height"] and "not used" in warnings["pitch"]
    assert listed["Height"] == "4 ft (assumed: span / 6)" and "Pitch" not in listed


def test_a_depth_that_is_given_is_used_whatever_the_pitch():
    design = SIZED | {"form": "flat Pratt", "height": 5}
    assert criteria(design)["Height"] == "5 ft" and warned(design).keys() & {"height", "pitch"} == {"pitch"}


def test_with_neither_the_depth_is_asked_for():
    with pytest.raises(InputError, match='"height", which is the depth of the Warren'):
        f.TRUSS_CHECK(SIZED | {"form": "Warren", "pitch": None})


def test_the_usual_lift_is_reported():
    # A third of the rise of 6 ft.
    assert criteria(SIZED | {"form": "collar tie"})["Lift"] == "2 ft (default: the height of the tie)"
