import openpyxl
import pytest

from addin import functions as f
from addin.files import shipped
from addin.verification.tables import members, nodes, supports
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from calc_engine import DesignWarning, InputError

ROOF = {"spacing": 8, "edition": "7-16", "dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1}
ROOF |= {"species": "DF-L", "grade": "No. 1", "top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"}
KING_POST = ROOF | {"form": "king post with struts", "span": 24, "pitch": "6/12"}
KING_ROD = KING_POST | {
    "form": "king rod",
    "pitch": "8/12",
    "rod diameter": 1,
    "bottom chord": None,
    "webs": None,
}
POINTS = nodes(a=(0, 0), b=(10, 0), c=(20, 0), d=(10, 6))
OWN = {"nodes": POINTS, "members": members("ab bc ad dc bd"), "supports": supports(a="pin", c="roller")}


def said(level, design, *given, **named):
    rows = f.DESIGN_MESSAGES(design, *given, **named)
    assert rows[0] == ["level", "setting", "message"]
    return [(setting, message) for kind, setting, message in rows[1:] if kind == level]


@pytest.mark.parametrize("function", [f.TRUSS_CHECK, f.TRUSS_SIZE])
def test_a_script_and_a_sheet_get_the_same_warnings(function):
    with pytest.warns(DesignWarning) as caught:
        function(KING_ROD)
    for setting, words in (("windward pressure", "No wind load"), ("ring inner radius", "No ring is given")):
        message = dict(said("warning", KING_ROD))[setting]
        assert words in message
        assert any(words in str(warning.message) for warning in caught)


def test_what_is_not_checked_is_listed():
    assert any("hold-downs" in message for _, message in said("not checked", KING_POST))


@pytest.mark.parametrize(
    ("change", "setting", "words"),
    [
        ({"species": "Doug Fur"}, "species", "Doug Fur"),
        ({"span": None}, "span", "Needs a value"),
        ({"span": "#REF!"}, "span", "Span is the error #REF!"),
        ({"Ct": 9}, "thermal factor", "0.85 to 1.3"),
        ({"total deflection limit": 1 / 180}, "total deflection limit", "type 240"),
        ({"bottom chord bracing": -1}, "bottom chord bracing", "zero or more"),
        ({"dead lod": 5}, "design", "not a known setting"),
    ],
)
@pytest.mark.parametrize("sizes", [None, "#VALUE!"])
def test_bad_input_gets_one_row_with_its_cause(change, setting, words, sizes):
    _, (level, named, message) = f.DESIGN_MESSAGES(KING_POST | change, sizes)
    assert (level, named) == ("error", setting)
    assert words in message and "TRUSS_SIZE" not in message


def test_an_error_in_the_sizes_of_a_sound_design():
    ((setting, message),) = said("error", KING_POST, "#NUM!")
    assert setting == "sizes" and "#NUM!" in message


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (KING_POST | {"bearing length": 1}, "Support L0, Support L2. Increase the bearing length"),
        (KING_POST | {"bolts": 1}, "for the plate thickness"),
        (KING_POST | {"webs": "2x3"}, "larger size"),
        (KING_POST | {"spread limit": 0.001}, "deeper"),
        (KING_ROD | {"windward": -60, "leeward": -60}, "timber in place of the rods"),
    ],
)
def test_advice_comes_only_with_a_failure(design, words):
    assert any(words in message for _, message in said("advice", design))
    assert not said("advice", KING_POST)


@pytest.mark.parametrize(
    ("design", "setting", "named"),
    [
        (KING_POST | {"ground snow load": 0}, "exposure factor", {}),
        (KING_POST | {"W2": 0.5}, "winter wind parameter", {}),
        (KING_POST | {"rod grade": "A307"}, "rod grade", {}),
        (KING_POST | {"ring hole": 1}, "ring hole", {}),
        (
            KING_POST | {"ring inner radius": 4, "ring outer radius": 6, "ring width": 2},
            "ring inner radius",
            {},
        ),
        (KING_POST | {"joints": "none", "bolts": 4}, "bolts", {}),
        (KING_POST | {"service": "repetitive", "spacing": 2}, "service", {}),
        (KING_ROD | {"bottom chord bracing": 4}, "bottom chord bracing", {}),
        (KING_ROD | {"webs": "6x6"}, "webs", {}),
        (KING_POST, "top chord", {"sizes": [["group", "size"], ["top chord", "8x12"]]}),
        (KING_POST, "species", {"own_values": f.WOOD_VALUES("DF-L", "No. 1", "6x6")}),
        (ROOF | {"spread limit": 1}, "spread limit", OWN | {"supports": supports(a="pin", c="pin")}),
        (ROOF, "webs", OWN | {"members": members("ab bc ad dc bd", size=[None] * 4 + ["8x8"])}),
    ],
)
def test_a_setting_with_no_effect_is_named(design, setting, named):
    assert any(
        name == setting and " not " in text and ("used" in text or "checked for" in text)
        for name, text in said("warning", design, **named)
    )


def test_a_plain_design_and_settings_at_their_defaults_raise_no_such_warning():
    design = KING_POST | {"rod grade": "A36", "ring yield stress": 36_000}
    assert [setting for setting, _ in said("warning", design)] == ["windward pressure", "service"]


def test_a_continuous_chord_that_changes_group_is_said_to_be_pinned():
    def hinges(*tie):
        grouped = members("ab bc ad dc bd", group=[*tie, "rafters", "rafters", "post"])
        return dict(said("warning", ROOF | {"model": "continuous"}, **OWN | {"members": grouped})).get(
            "model"
        )

    assert "pinned at b" in hinges("left tie", "right tie")
    assert hinges("tie", "tie") is None


def with_dead_load(*cells):
    return [
        *([name, value, None] for name, value in KING_POST.items() if name != "dead load"),
        ["dead load", *cells],
    ]


def test_a_unit_beside_a_number_is_read_or_else_named():
    assert f.TRUSS_CHECK(with_dead_load(1.2, "[kPa]")) == f.TRUSS_CHECK(with_dead_load("1.2 kPa", None))
    assert "read as 120 psf" in dict(said("warning", with_dead_load(120, "kg/m2")))["dead load"]
    assert "dead load" not in dict(said("warning", with_dead_load(15, "from the architect")))


def test_a_value_in_the_column_for_units_is_refused():
    with pytest.raises(InputError, match="third column"):
        f.TRUSS_CHECK([*with_dead_load(15, None), ["ceiling load", None, 10]])


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({}, "The timber must be dry"),
        ({"form": "king rod", "pitch": "8/12"}, "No ring is given"),
        ({"species": "Doug Fur"}, "Species = Doug Fur"),
    ],
)
def test_the_design_sheet_shows_the_messages(inputs, words, tmp_path):
    workbook = openpyxl.load_workbook(shipped("workbooks") / "truss-design.xlsx")
    for name, value in inputs.items():
        ((sheet, cell),) = workbook.defined_names[name].destinations
        workbook[sheet][cell.replace("$", "")] = value
    workbook.save(tmp_path / "job.xlsx")
    book = Book.open(tmp_path / "job.xlsx")
    recalculate(book)
    assert words in book.value(Address("Design", 23, 6))


@pytest.mark.parametrize(("radius", "warned"), [(1, True), (4, False)])
def test_a_ring_too_small_for_its_pins_is_warned_of(radius, warned):
    ring = {
        "rod diameter": 1,
        "ring inner radius": radius,
        "ring outer radius": 1.5 * radius,
        "ring width": 2,
    }
    found = [setting for setting, message in said("warning", KING_ROD | ring) if "too small" in message]
    assert found == ["ring inner radius"] * warned
