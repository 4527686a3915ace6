from dataclasses import replace

import pytest
from pytest import approx

from calc_engine.nds import materials
from calc_engine.nds.materials import own_wood, stock_sizes, wood_values
from calc_engine.nds.sizes import actual_size, glulam_sizes, lumber_sizes, nominal_size, timber_sizes
from tests.calc_engine.nds.samples import FIR, PINE, piece, refused

SAWN = {"Fb": 900, "Ft": 500, "Fv": 150, "Fc_perp": 400, "Fc": 1000, "E": 1.4e6, "Emin": 5e5, "G": 0.5}
GLULAM = SAWN | {"Fb_neg": 800, "Fb_y": 700, "Fv_y": 140, "Fc_perp_y": 300, "Emin_y": 4e5}


@pytest.mark.parametrize(
    ("given", "table", "expected"),
    [
        ((4, 12, "No. 2"), "4A", (900, 575, 180, 625, 1350, 1.6e6, 580_000)),
        ((6, 8, "No. 1"), "4D", (1200, 825, 170, 625, 1000, 1.6e6, 580_000)),
        ((6, 10, "No. 1"), "4D", (1350, 675, 170, 625, 925, 1.6e6, 580_000)),
        ((2, 4, "No. 2", PINE), "4B", (1100, 675, 175, 565, 1450, 1.4e6, 510_000)),
        ((6, 6, "No. 2", PINE), "4D", (850, 550, 165, 375, 525, 1.2e6, 440_000)),
    ],
)
def test_sawn_values_of_the_supplement(given, table, expected):
    wood, _ = piece(*given)
    assert tuple(getattr(wood, name) for name in materials.VALUES) == expected
    assert (wood.Fb_neg, wood.Fb_y, wood.Fv_y, wood.Fc_perp_y, wood.Emin_y) == tuple(
        expected[index] for index in (0, 0, 2, 3, 6)
    )
    assert wood.reference.text.removesuffix(" (one source)").endswith(f"Table {table}")
    assert (wood.G, wood.is_southern_pine) == ((0.55, True) if PINE in given else (0.5, False))


def test_southern_pine_lumber_weakens_with_width():
    Fb = {3: 1100, 4: 1100, 5: 1000, 6: 1000, 8: 925, 10: 800, 12: 750, 14: 750}
    assert {width: piece(2, width, "No. 2", PINE)[0].Fb for width in Fb} == Fb


def test_every_tabulated_emin_follows_from_e_by_nds_appendix_d():
    woods = [wood for classes in materials._tables().values() for wood in classes.values()]
    assert len(woods) > 100
    for wood in woods:
        variation, shear_free = (0.10, 1.05) if wood.kind == "glulam" else (0.25, 1.03)
        assert wood.Emin == approx(wood.E * (1 - 1.645 * variation) * shear_free / 1.66, abs=7000), wood


@pytest.mark.parametrize(
    ("species", "grade", "depth", "Fb", "Fb_y", "Fv_y", "Fc"),
    [
        (FIR, "24F-V4", 24, 2400, 1450, 230, 1650),
        (FIR, "Combination 2", 3, 1700, 1300, 230 * 0.84, 1600),
        (FIR, "Combination 2", 4.46, 1700, 1600, 230 * 0.95, 1600),
        (FIR, "Combination 2", 5.9, 1700, 1600, 230 * 0.95, 1600),
        (FIR, "Combination 2", 6, 1700, 1800, 230, 1950),
        (FIR, "Combination 2", 15.04, 1700, 1800, 230, 1950),
        (FIR, "Combination 2", 15.1, 1700 * 0.88, 1800, 230, 1950),
        (FIR, "Combination 3", 6, 2000, 2100, 230, 2300),
        (FIR, "Combination 5", 6, 2200, 2400, 230, 2400),
        (PINE, "Combination 50", 5.5, 2100, 2300, 260, 2300),
        (PINE, "Combination 47", 5.4, 1400, 1550, 260 * 0.95, 1150),
        (PINE, "Combination 47", 5.5, 1400, 1750, 260, 1900),
    ],
)
def test_glulam_by_its_depth_and_laminations(species, grade, depth, Fb, Fb_y, Fv_y, Fc):
    wood, _ = piece(3.125, depth, grade, species)
    assert (wood.Fb, wood.Fb_y, wood.Fv_y, wood.Fc) == approx((Fb, Fb_y, Fv_y, Fc))
    assert wood.Fb_neg == approx(1850 if grade == "24F-V4" else Fb)


@pytest.mark.parametrize(
    ("species", "grade", "size", "argument", "cause"),
    [
        ("Northern Species", "No. 1", nominal_size(2, 6), "species", "choose from Douglas Fir-Larch"),
        ("White Oak", "No. 1", nominal_size(4, 6), "size", "dimension lumber"),
        (FIR, "No. 3", nominal_size(6, 6), "size", "timbers"),
        (FIR, None, nominal_size(6, 6), "grade", "No. 1, No. 2"),
        (FIR, "24F-V3", actual_size(5.125, 12), "grade", "24F-V8"),
        (FIR, "24F-V4", nominal_size(6, 12), "size", "actual size"),
        (FIR, "24F-V4", actual_size(3.125, 12, 2), "size", "single piece"),
        (FIR, "24F-V4", actual_size(3.125, 4.5), "size", "at least 4 laminations"),
        (FIR, "Combination 2", actual_size(3.125, 2.9), "size", "at least 2 laminations"),
        (own_wood(GLULAM, kind="glulam"), None, nominal_size(6, 12), "size", "actual size"),
        (own_wood(SAWN, table="4A"), None, nominal_size(6, 6), "size", "does not suit"),
        (own_wood(SAWN, table="4D"), None, nominal_size(2, 6), "size", "does not suit"),
    ],
)
def test_what_the_tables_lack_is_refused(species, grade, size, argument, cause):
    with refused(argument, cause):
        wood_values(species, grade, size)


def test_own_sawn_values_are_classed_by_the_size_and_glulam_stays_glulam():
    own, glulam = own_wood(SAWN), own_wood(GLULAM, "Larch", "GL", table="5A")
    assert (own.name, own.reference.text, glulam.name) == ("Given values", "Given", "Larch GL")
    assert wood_values(own, None, nominal_size(6, 6)) == replace(own, kind="timber")
    assert wood_values(own_wood(SAWN, table="4A"), None, nominal_size(2, 6)).kind == "dimension"
    assert wood_values(glulam, None, actual_size(5.125, 12)) == glulam
    assert {name: getattr(glulam, name) for name in GLULAM} == GLULAM


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("G", 0.2, 0.199),
        ("G", 1.2, 1.201),
        ("Fv", 20, 19.9),
        ("Fb", 1e4, 10_001),
        ("E", 5e6, 5.001e6),
        ("Emin", 1e5, 99_999),
        ("Emin", 1.399e6, 1.4e6),
        ("Emin_y", 1.399e6, 1.4e6),
        ("Fv_y", 20, 19.9),
    ],
)
def test_the_range_of_own_values(name, good, bad):
    assert getattr(own_wood(GLULAM | {name: good}, kind="glulam"), name) == good
    with refused("species", f"{name.removesuffix('_y')}.* must be"):
        own_wood(GLULAM | {name: bad}, kind="glulam")


@pytest.mark.parametrize(
    ("values", "named", "cause"),
    [
        (SAWN, {"kind": "timber", "table": "4A"}, "not for the kind"),
        (SAWN, {"kind": "glulam"}, "lacks Fb_neg"),
        ({"G": 0.5}, {}, "lacks Fb, Ft"),
        (GLULAM, {}, "only glulam has"),
        (SAWN, {"grade": "Stud", "table": "4A"}, "size factors of its own"),
    ],
)
def test_own_values_that_do_not_hang_together_are_refused(values, named, cause):
    with refused("species", cause):
        own_wood(values, **named)


def test_stud_grade_is_taken_without_a_table():
    assert own_wood(SAWN, grade="Stud").table == ""


@pytest.mark.parametrize(
    ("species", "grade", "expected"),
    [
        (FIR, "No. 1", lumber_sizes() + timber_sizes()),
        (FIR, "No. 3", lumber_sizes()),
        ("White Oak", "No. 1", timber_sizes()),
        (FIR, "24F-V4", glulam_sizes(False)),
        (PINE, "24F-V3", glulam_sizes(True)),
        (own_wood(SAWN), None, lumber_sizes() + timber_sizes()),
        (own_wood(GLULAM, kind="glulam"), None, glulam_sizes(False)),
    ],
)
def test_the_stock_is_what_has_values_lightest_first(species, grade, expected):
    stock = stock_sizes(species, grade)
    assert set(stock) == set(expected)
    assert [size.area for size in stock] == sorted(size.area for size in expected)
