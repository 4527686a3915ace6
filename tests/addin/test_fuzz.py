"""Our parsers, on text made of the pieces that they know and of anything else: each reads it or refuses it."""

import csv
import io
import math
import tempfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from addin.catalogue import CATALOGUE
from addin.catalogue.design_input.settings import SETTINGS
from addin.files import UnusableFile
from addin.table_files import read_rows
from addin.typed.combinations import read_combination
from addin.typed.pitch import read_pitch
from addin.typed.quantities import read_quantity
from addin.workbook.address import LAST_COLUMN, LAST_ROW, area_on, shifted
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from addin.workbook.sheet_xml import NOT_IN_XML
from addin.workbook.syntax import parse, written
from calc_engine import InputError
from calc_engine.units import FORCE, LENGTH
from tests.addin.inputs import EFFORT, ODD_VALUES, no_warning_or_hang


def fuzzed(count, *strategies):
    chosen = settings(
        max_examples=count * EFFORT,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    return lambda test: chosen(given(*strategies)(test))


def joined(pieces, most=7):
    """Text of the pieces, which are separated by bars, with a little that is not."""
    piece = st.sampled_from(pieces.split("|"))
    return st.lists(st.one_of(piece, piece, piece, st.characters()), max_size=most).map("".join)


NUMBERS = "0|1|2|6|12|24|1,000|999999999999|.|,|/|-|+| | |e|e9|e400|½|²|٣|İ|ſ|ß|ı|K"
TEXT = st.one_of(
    joined(f"{NUMBERS}|'|\"|ft|in|mm|m|kN|kip|psi|°|deg|rad|:| in |·|^"),
    joined(f'{NUMBERS}|x|x|×| by |(|)|(2)|ply |nominal|actual|mm|in|"'),
    joined(f"{NUMBERS}|wet|dry| and |F|C|°|No. |#|DF-L|SS|D|Lr|S|W|wind|snow|;|#N/A|ſ|wınd|lİve"),
)
CELLS = st.one_of(TEXT, st.floats(), st.integers(-3, 30), st.sampled_from(ODD_VALUES))
SYSTEMS = st.sampled_from(["US", "SI"])

ARGUMENTS = [p.argument for function in CATALOGUE.values() for p in function.parameters]
ARGUMENTS += [setting.argument for setting in SETTINGS.values()]
# One of each kind: amounts differ by their measure, and tables by their layout.
READERS = {
    (type(a), a.symbol and a.symbol.measure, id(getattr(a, "layout", None))): a for a in ARGUMENTS
}.values()
HEADINGS = sorted(
    {name for reader in READERS if hasattr(reader, "layout") for name in reader.layout.columns}
    | {"kind", "notes", "x (mm)", "y, ft", "E [ksi]", "Fx kN"}
)
LABELS = [*SETTINGS, "Fb", "Fb (MPa)", "Ft", "Fv", "Fc⊥", "Fc", "E", "Emin", "G", "kind", "table"]


@st.composite
def tables(draw):
    """Rows under the headings of one of the layouts, or rows that each begin with a label."""
    if draw(st.booleans()):
        row = st.tuples(st.sampled_from(LABELS) | CELLS, CELLS).map(list)
        unit = draw(st.sampled_from([[], [], ["mm"], ["deg"], ["psf"]]))
        return [row + unit for row in draw(st.lists(row, max_size=3))]
    layouts = [list(reader.layout.columns) for reader in READERS if hasattr(reader, "layout")]
    header = draw(st.sampled_from([*layouts, ["case", "kind"]]))
    header = header + draw(st.lists(st.sampled_from(HEADINGS) | CELLS, max_size=1))
    row = st.lists(st.just(1) | CELLS, min_size=len(header) - 1, max_size=len(header))
    return [header, *draw(st.lists(row, max_size=2))]


@fuzzed(600, CELLS | tables(), SYSTEMS)
def test_every_kind_of_argument_is_read_or_refused(cell, system):
    for reader in READERS:
        try:
            with no_warning_or_hang():
                value = (
                    reader.read(cell, system) if str(cell).strip() else None
                )  # a function skips empty cells
        except InputError:
            continue
        assert not isinstance(value, float) or math.isfinite(value)
        assert value is None or isinstance(reader.echo(value, system), str)


@fuzzed(
    200,
    st.integers(0, 200),
    st.integers(0, 191),
    st.sampled_from(["{}'-{}\"", "{} ft {} in", "{}′ {}″"]),
    SYSTEMS,
)
def test_feet_and_inches_are_read_as_written(feet, sixteenths, form, system):
    whole, part = divmod(Fraction(sixteenths, 16), 1)
    text = form.format(feet, f"{whole} {part}" if part else whole)
    assert read_quantity(text, LENGTH, system) == 12 * feet + sixteenths / 16


@fuzzed(
    200,
    st.integers(-(10**9), 10**9),
    st.sampled_from(["{:.2f}", "{:,.2f}", "{:.11e}"]),
    st.sampled_from(["lb", "kips", "kN"]),
    SYSTEMS,
)
def test_a_number_with_a_unit_is_read_as_written(cents, form, unit, system):
    pounds = {"lb": 1, "kips": 1000, "kN": 224.808943}[unit]
    assert read_quantity(f"{form.format(cents / 100)} {unit}", FORCE, system) == approx(cents / 100 * pounds)


@fuzzed(100, st.integers(0, 96), st.sampled_from(["{}/12", "{}:12", "{} in 12"]), SYSTEMS)
def test_a_pitch_is_read_as_written(quarters, form, system):
    assert math.tan(math.radians(read_pitch(form.format(quarters / 4), system))) == approx(quarters / 48)


CASES = ["D", "S", "W left", "1", "D+"]


@fuzzed(400, joined(f"{NUMBERS}|D|S|s|W left|+|+|(|)|*|0.75"))
def test_a_combination_is_read_or_refused(text):
    try:
        assert all(map(math.isfinite, read_combination(text, CASES).factors))
    except InputError as error:
        assert str(error)


@fuzzed(
    100,
    st.lists(st.tuples(st.integers(-200, 200), st.integers(0, 2)), min_size=1, max_size=5),
    st.integers(1, 9),
)
def test_a_combination_is_read_as_written(terms, scale):
    text = " ".join(f"{hundredths / 100:+} {CASES[case]}" for hundredths, case in terms)
    expected = [scale * sum(n for n, case in terms if case == index) / 100 for index in range(len(CASES))]
    assert read_combination(f"{scale}({text})", CASES).factors == approx(expected)


def rows_in(data, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        path.write_bytes(data)
        return read_rows(path, **options)


ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
CSV_TEXT = joined(f'{NUMBERS}|,|;|\t|\n|\n|\r|"|"|sep=|sep=;\n|x|kN|\0|\ufeff|="|PK\3\4|1.234|1,234', 14)


@fuzzed(
    500,
    st.binary(max_size=30) | st.builds(str.encode, CSV_TEXT, ENCODINGS, st.just("replace")),
    st.sampled_from([None, ".", ","]),
)
def test_a_table_file_is_read_or_refused(data, decimal):
    try:
        assert len(set(map(len, rows_in(data, decimal=decimal)))) <= 1
    except UnusableFile as error:
        assert "table.csv" in str(error)


@fuzzed(
    150,
    st.lists(st.integers(-(10**8), 10**8), min_size=1, max_size=4),
    st.sampled_from(",;\t|"),
    st.sampled_from(".,"),
    st.booleans(),
    ENCODINGS,
)
def test_a_table_file_is_read_as_written(cents, separator, mark, grouped, encoding):
    marks = str.maketrans(".,", ".," if mark == "." else ",.")
    texts = [f"{n / 100:{',' * grouped}.2f}".translate(marks) for n in cents]
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([["case", "load"], *(["Café", text] for text in texts)])
    rows = rows_in(stream.getvalue().encode(encoding))
    assert rows == [["case", "load"], *(["Café", f"{n / 100:.2f}"] for n in cents)]


_ATOMS = '1|0|-2.5|1e308|""|"a"|"8/12"|TRUE|#N/A|#REF!|A1|A2|$A$1:B2|A:A|1:1|C3|C3#|@A1:A2|Sheet!A1|\'No sheet\'!A1|span|T[x]|{1,2;3,4}|x|'
_FUNCTIONS = (
    "|SUM|IF|INDEX|LET|LAMBDA|ROW|ROWS|COLUMN|OFFSET|INDIRECT|VLOOKUP|ROUND|MOD|TEXT|CONCATENATE|IFERROR|SUBTOTAL|"
    "_xlfn.SINGLE|_xlfn.ANCHORARRAY|RIDGE_LOAD|PURLIN_DEPTH|ROD_CHECK|UNKNOWN"
)
WELL_FORMED = st.recursive(
    st.sampled_from(_ATOMS.split("|")),
    lambda inner: (
        st.builds("{}{}{}".format, inner, st.sampled_from([*"+-*/^&=<:, ", "<>", "%+"]), inner)
        | st.builds(
            "{}({})".format, st.sampled_from(_FUNCTIONS.split("|")), st.lists(inner, max_size=4).map(",".join)
        )
    ),
    max_leaves=6,
)
FORMULAS = WELL_FORMED | joined(f"{_ATOMS}|(|)|SUM(|,|;|{{|}}|[|]|'|\"|!|#|@|:|+|%| ")


@fuzzed(300, FORMULAS)
def test_a_formula_is_computed_or_its_cell_is_named(formula):
    formula = NOT_IN_XML.sub("", formula)
    workbook = openpyxl.Workbook()
    for address, value in {"A1": 4, "A2": "text", "B2": 0.5, "C3": f"={formula}"}.items():
        workbook.active[address] = value
    book = Book.from_openpyxl(workbook)
    with no_warning_or_hang():
        outcome = recalculate(book)
    assert all(problem.address.cell == "C3" and problem.cause for problem in outcome.problems)
    value = book.value(area_on("Sheet", "C3").first)
    assert not isinstance(value, float) or math.isfinite(value)


@fuzzed(500, FORMULAS)
def test_a_parsed_formula_loses_nothing_but_spaces(formula):
    if terms := parse(formula):
        assert "".join(written(terms).split()) == "".join(formula.split())


@fuzzed(200, WELL_FORMED, st.integers(-9, 9), st.integers(-9, 9))
def test_a_formula_copied_away_and_back_is_the_same(formula, rows, columns):
    assert shifted(shifted(formula, rows, columns), -rows, -columns).upper() == formula.upper()


@fuzzed(300, joined("A|z|XFD|XFE|$|:|:|0|1|1048576|1048577|ſ|K|٣", 6))
def test_a_reference_lies_on_the_sheet_or_is_none(text):
    if area := area_on("Sheet", text):
        assert 1 <= area.top <= area.bottom <= LAST_ROW and 1 <= area.left <= area.right <= LAST_COLUMN
        assert area_on("Sheet", area.cells) == area


@pytest.mark.parametrize("formula", ["=11e308", "=-11e308", "=SUM(1e308,1e308)", "=IF(TRUE,2e308)"])
def test_a_number_too_large_to_store_is_an_error(formula, write_book):
    book = Book.open(write_book({"A1": formula}))
    assert [problem.cause for problem in recalculate(book).own_errors] == ["gives the error #NUM!"]
