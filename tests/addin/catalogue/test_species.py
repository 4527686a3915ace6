"""The species and grades of Table 4D, as people type them and as a report cites them."""

import pytest

from addin.functions import BEARING_CHECK, MEMBER_CHECK, TRUSS_CHECK, TRUSS_SIZE, WOOD_VALUES
from addin.typed.species import SPECIES_NAMES
from addin.typed.wood import GRADE_NAMES
from calc_engine import InputError
from calc_engine.nds import materials
from calc_engine.nds.connections.spacing import full_end
from calc_engine.nds.factors import Factors, Service, wet_service_factor
from calc_engine.nds.materials import wood_values
from calc_engine.nds.sizes import nominal_size

POST = nominal_size(8, 8)
DESIGN = {
    "form": "king post with struts",
    "span": 20,
    "pitch": "8/12",
    "spacing": 6,
    "edition": "ASCE 7-16",
    "dead load": 15,
    "pg": 0,
    "joints": "none",
}


def design(species, grade, **more):
    return [list(row) for row in (DESIGN | {"species": species, "grade": grade} | more).items()]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (("DF-L", "DSS", "6x12"), [1900, 1100, 170, 730, 1300, 1.7e6, 620_000, 0.5]),
        (("DF-L", "Dense No. 1", "8x8"), [1400, 950, 170, 730, 1200, 1.7e6, 620_000, 0.5]),
        (("SYP", "#1 dense", "8x8"), [1550, 1050, 165, 440, 975, 1.6e6, 580_000, 0.55]),
        (("red maple", 1, "6x10"), [1250, 625, 195, 615, 750, 1.5e6, 550_000, 0.58]),
        (("DF-L (N)", 2, "6x6"), [725, 475, 170, 625, 700, 1.3e6, 470_000, 0.49]),
    ],
)
def test_values_of_table_4d(given, expected):
    assert [value for _, value in WOOD_VALUES(*given)[5:]] == expected


@pytest.mark.parametrize("options", [SPECIES_NAMES, GRADE_NAMES])
def test_no_spelling_hides_another(options):
    assert {
        spelling: options.read(spelling.upper() + " ") for spelling in options.spellings
    } == options.spellings


def test_every_row_of_the_tables_can_be_typed():
    for species, grade in materials._tables():
        assert (SPECIES_NAMES.read(species), GRADE_NAMES.read(grade)) == (species, grade)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (("Ponderossa Pine", 1, "8x8"), 'nearest: "Ponderosa Pine"'),
        (("Red Pine", 1, "4x8"), "no Red Pine No. 1 dimension lumber"),
        (("DF-L", "DSS", "2x8"), "no Douglas Fir-Larch Dense Select Structural dimension lumber"),
        (("Hem-Fir", "No. 1 Dense", "8x8"), "one of the grades of Hem-Fir"),
    ],
)
def test_what_is_not_tabulated_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        WOOD_VALUES(*given)


def test_only_hardwoods_have_the_shorter_end_distance():
    timbers = {name for (name, _), classes in materials._tables().items() if "posts" in classes}
    ends = {name: full_end(wood_values(name, "No. 1", POST), True) for name in timbers}
    oaks = {"Mixed Oak", "Northern Red Oak", "Red Oak", "White Oak"}
    hardwoods = {"Beech-Birch-Hickory", "Mixed Maple", "Red Maple", *oaks}
    assert ends == {name: 5 if name in hardwoods else 7 for name in timbers}


@pytest.mark.parametrize(
    ("species", "CM"), [("Mixed Southern Pine", Factors()), ("Northern Pine", Factors(Fc_perp=0.67, Fc=0.91))]
)
def test_only_the_southern_pines_are_tabulated_wet(species, CM):
    assert wet_service_factor(wood_values(species, "No. 1", POST), POST, Service(wet=True)) == CM


@pytest.mark.parametrize(("species", "grade"), [("Red Pine", "No. 1"), ("DF-L", "Dense No. 1")])
def test_a_truss_is_sized_from_timbers_where_there_is_no_lumber(species, grade):
    sizes = TRUSS_SIZE(design(species, grade))
    assert all(int(row[1].partition("x")[0]) >= 6 for row in sizes[1:-1])
    assert {row[5] for row in TRUSS_CHECK(design(species, grade), sizes)[1:]} == {"PASS"}


@pytest.mark.parametrize(("species", "flagged"), [("Sitka Spruce", True), ("SYP", True), ("Red Pine", False)])
def test_values_from_one_source_are_flagged_with_their_edition(species, flagged):
    sizes = dict.fromkeys(("top chord", "bottom chord", "webs"), "8x8")
    for function, given in (
        (WOOD_VALUES, (species, 1, "8x8")),
        (MEMBER_CHECK, (-1000, 0, 0, 8, "8x8", species, 1)),
        (BEARING_CHECK, (1000, 5.5, "8x8", species, 1)),
        (TRUSS_CHECK, (design(species, 1, **sizes),)),
    ):
        work = function.calculate(function.in_order(*given), recording=True).work
        assert any("one source only" in text and "2024" in text for text in work.assumptions) == flagged
    reference = wood_values(SPECIES_NAMES.read(species), "No. 1", POST).reference.text
    assert (reference == "NDS 2024 Supplement, Table 4D (one source)") == flagged
