"""Full-sawn sizes, as they are typed, graded, searched and read back."""

import pytest

from addin.catalogue.design_input.settings import SettingsArgument
from addin.functions import DESIGN_MESSAGES, MEMBER_CHECK, TRUSS_CHECK, TRUSS_SIZE
from addin.typed.size import read_size
from calc_engine import InputError
from calc_engine.nds.adjusted import size_class
from calc_engine.nds.factors import size_factor
from calc_engine.nds.materials import wood_values

DESIGN = {
    "form": "king post with struts",
    "span": 24,
    "pitch": "8/12",
    "spacing": 8,
    "edition": "ASCE 7-16",
    "dead load": 15,
    "pg": 0,
    "joints": "none",
    "species": "EWP",
    "grade": "No. 1",
}


def design(size=None, **more):
    sizes = dict.fromkeys(("top chord", "bottom chord", "webs"), size) if size else {}
    return [list(row) for row in (DESIGN | sizes | more).items()]


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize(
    "typed",
    ["8x10 full sawn", "8 X 10 Full-Sawn", "8x10 rough", "8x10, rough sawn", "8x10FS", '8"x10" (FS)'],
)
def test_each_spelling_is_the_whole_size(typed, system):
    size = read_size(typed, system)
    assert (size.name, size.b, size.d) == ("8x10 full sawn", 8, 10)


@pytest.mark.parametrize(
    ("typed", "name", "b", "d"),
    [
        ("2-2x8 rough", "(2) 2x8 full sawn", 4, 8),
        ("3x7 FS", "3x7 full sawn", 3, 7),
        ("7 3/4 x 10 rough", "7.75x10 in", 7.75, 10),
        ("254x254 mm rough", "254x254 mm", 10, 10),
        ("8x10 S4S", "8x10", 7.5, 9.5),
    ],
)
def test_the_name_reads_back(typed, name, b, d):
    size = read_size(typed, "US")
    assert (size.name, size.b, size.d) == (name, pytest.approx(b), pytest.approx(d))
    assert read_size(name, "US") == read_size(name, "SI") == size


@pytest.mark.parametrize(
    ("typed", "graded", "Fb", "CF"),
    [
        ("2x8", "Dimension lumber", 1000, 1.2),
        ("4x8", "Dimension lumber", 1000, 1.3),
        ("5x5", "Posts and Timbers", 1200, 1),
        ("8x10", "Posts and Timbers", 1200, 1),
        ("8x11", "Beams and Stringers", 1350, 1),
        ("8x14", "Beams and Stringers", 1350, (12 / 14) ** (1 / 9)),
    ],
)
def test_it_is_graded_by_its_nominal_size(typed, graded, Fb, CF):
    size = read_size(f"{typed} full sawn", "US")
    wood = wood_values("Douglas Fir-Larch", "No. 1", size)
    assert (size_class(wood, size), wood.Fb, size_factor(wood, size).Fb) == (graded, Fb, pytest.approx(CF))


def test_the_stress_is_on_the_whole_section():
    assert MEMBER_CHECK(8000, 0, 0, 10, "8x10 rough", "DF-L", 1)[1][:2] == [
        "Member, tension",
        pytest.approx(100),
    ]


@pytest.mark.parametrize(("size", "grade"), [("6x12 FS", "24F-V4"), ("1x8 rough", 1), ("8x10 rough S4S", 1)])
def test_what_cannot_be_full_sawn_is_refused(size, grade):
    with pytest.raises(InputError, match="size"):
        MEMBER_CHECK(8000, 0, 0, 10, size, "DF-L", grade)


@pytest.mark.parametrize(
    ("typed", "sawing", "b"),
    [
        ("8x10", None, 7.5),
        ("8x10", "dressed", 7.5),
        ("8x10", "full sawn", 8),
        ("3x7", "rough", 3),
        ("8x10 dressed", "full sawn", 7.5),
        ("7.5x9.5", "full sawn", 7.5),
        ("8x10 FS", "dressed", 8),
    ],
)
def test_the_sawing_says_what_a_bare_size_in_the_settings_means(typed, sawing, b):
    settings = SettingsArgument("", "").read(design(typed, sawing=sawing), "US")
    assert [settings[name].b for name in ("top chord", "bottom chord", "webs")] == [b] * 3


def test_millimetres_without_their_unit_are_still_refused():
    with pytest.raises(InputError, match="with its unit"):
        TRUSS_CHECK(design("38x89", sawing="full sawn"))


def test_sizes_from_full_sawn_stock_read_back_with_or_without_the_setting():
    sizes = TRUSS_SIZE(design(sawing="full sawn"), 6)
    assert all(row[1].startswith("6x") and row[1].endswith(" full sawn") for row in sizes[1:-1])
    checks = TRUSS_CHECK(design(sawing="full sawn"), sizes)
    assert {row[5] for row in checks[1:]} == {"PASS"}
    actual = [[group, size.replace("full sawn", "actual")] for group, size, *_ in sizes]
    assert checks == TRUSS_CHECK(design(), sizes) == TRUSS_CHECK(design(), actual)


def test_a_sawing_that_is_not_followed_is_warned_of():
    def said(*given):
        return " ".join(text for _, setting, text in DESIGN_MESSAGES(*given) if setting == "sawing")

    full = design("8x10", sawing="full sawn")
    assert said(full) == ""
    assert "dressed sizes are checked" in said(full, [["group", "size"], ["top chord", "8x10"]])
    assert "not used" in said(design("5.125x12", sawing="full sawn", species="DF-L", grade="24F-V4"))
