import pytest

from addin.catalogue.arguments.wood import GRADE, SERVICE, SIZE, SPECIES
from calc_engine import InputError
from calc_engine.nds.factors import Service
from calc_engine.nds.materials import stock_sizes, wood_values

OWN = [["Fb", 1000], ["Ft", 600], ["Fv", 150], ["Fc⊥", 500], ["Fc", 1200], ["E (ksi)", 1500], ["Emin", "550 ksi"], ["G", 0.45]]  # fmt: skip


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize(
    ("text", "b", "d", "plies"),
    [
        *((text, 3.5, 5.5, 1) for text in ("4x6", "4 X 6", "4×6", "4 by 6", '4"x6" nominal', "3.5x5.5 in")),
        *((text, 3, 5.5, 2) for text in ("(2) 2x6", "(2)2x6", "2-2x6", "2-ply 2x6")),
        *((text, 5.125, 12, 1) for text in ("5 1/8 x 12 in", '5-1/8"x12"', "5⅛ x 12 in")),
        ("2x8", 1.5, 7.25, 1),
        ("6x8", 5.5, 7.5, 1),
        ("6x2", 5.5, 1.5, 1),
        ("6x8 actual", 6, 8, 1),
        ("38x89 mm", 38 / 25.4, 89 / 25.4, 1),
    ],
)
def test_sizes(text, b, d, plies, system):
    size = SIZE.read(text, system)
    assert (size.b, size.d, size.plies) == pytest.approx((b, d, plies))


def test_bare_actual_sizes_take_the_unit_of_the_system():
    assert SIZE.read("5-1/8x12", "US").b == 5.125
    assert SIZE.read("38x89", "SI") == SIZE.read("38 mm x 89 mm", "US")


@pytest.mark.parametrize(
    "given", [46, "4x", "x", "4x6x8", "6x8 in", "38x89", "1x4", "2x7", "(6) 2x6", "(0) 2x6", "4x6 lb", "-4x6"]
)
def test_doubtful_sizes_are_refused(given):
    with pytest.raises(InputError):
        SIZE.read(given, "US")


@pytest.mark.parametrize("system", ["US", "SI"])
@pytest.mark.parametrize(
    "wood", [("Southern Pine", "24F-V3"), ("Douglas Fir-Larch", "24F-V4"), ("Southern Pine", "No. 2")]
)
def test_every_stock_size_has_values_and_a_name_that_reads_back(wood, system):
    for size in stock_sizes(*wood):
        assert SIZE.read(size.name, system) == size
        assert wood_values(*wood, size).grade == wood[1]


def test_species_and_grades():
    assert [SPECIES.read(name, "US") for name in ("dfl", "SPF", "SYP")] == [
        "Douglas Fir-Larch",
        "Spruce-Pine-Fir",
        "Southern Pine",
    ]
    assert {GRADE.read(name, "US") for name in ("#2", "No. 2", "no2", 2, 2.0, "2")} == {"No. 2"}
    assert GRADE.read("24f v4", "US") == "24F-V4"
    for unknown in (-2, 1.2, "Stud", "No. 1 & Btr"):
        with pytest.raises(InputError):
            GRADE.read(unknown, "US")


def test_service_conditions():
    assert SERVICE.read("Wet, incised", "US") == Service(wet=True, incised=True)
    assert SERVICE.read("45 °C repetitive", "US") == Service(temperature=125, repetitive=True)
    everything = Service(True, 150, True, True, True)
    assert SERVICE.read(str(everything), "US") == everything
    for doubtful in ("dry, wet", "160 F", "120", "not wet", "non-incised", 1):
        with pytest.raises(InputError):
            SERVICE.read(doubtful, "US")


def test_own_values():
    wood = wood_values(SPECIES.read(OWN, "US"), None, SIZE.read("6x6", "US"))
    assert (wood.kind, wood.Fc_perp, wood.E, wood.Emin_y) == ("timber", 500, 1.5e6, 550e3)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (OWN[1:], "lacks Fb"),
        ([*OWN, ["Fb", 900]], "twice"),
        ([["Fb", 6.9], *OWN[1:]], "check its unit"),
        ([["Fb'", 900], *OWN[1:]], "adjusted"),
        ([["Fb", "#N/A"], *OWN[1:]], "#N/A"),
        ([*OWN, ["kind", "glulam"]], "lacks Fb_neg"),
        ([*OWN, ["table", "4A"], ["grade", "Stud"]], "size factors"),
        ([[1, 2, 3]] * 2, "two columns"),
    ],
)
def test_faulty_own_values_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        SPECIES.read(rows, "US")
