import re
from pathlib import Path

import ironcalc
import openpyxl
import pytest
import xlsxwriter
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink

from addin.catalogue import CATALOGUE
from addin.files import UnusableFile
from addin.portable.conversion import make_portable
from addin.portable.lambdas import RECIPES
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from tests.examples import DISTINCT_WORKBOOKS


@pytest.fixture
def portable(tmp_path):
    def convert(path):
        book = Book.open(path)
        frozen = make_portable(book, recalculate(book))
        book.save(tmp_path / "copy.xlsx")
        return tmp_path / "copy.xlsx", [cell.area.cells for cell in frozen]

    return convert


class Opened:
    """The copy in IronCalc, which knows nothing of Kingrod."""

    def __init__(self, path, **entries):
        self.book = Book.open(path)
        # IronCalc reads the empty cells that openpyxl writes as 0.
        parts = {name: data.replace(b' t="n"', b"") for name, data in self.book.package.parts.items()}
        plain = path.with_name("plain.xlsx")
        plain.write_bytes(self.book.package.zipped(parts))
        self.model = ironcalc.load_from_xlsx(str(plain), "en", "UTC")
        self.first = next(iter(self.book.sheets))
        for cell, entry in entries.items():
            self.model.set_user_input(*self.place(cell), entry)
        self.model.evaluate()

    def place(self, cell):
        sheet, row, column = cell if isinstance(cell, Address) else self.book.area(cell, self.first).first
        return list(self.book.sheets).index(sheet), row, column

    def __getitem__(self, cell):
        return self.model.get_cell_value(*self.place(cell))

    def stale(self):
        """The ranges of the first sheet whose warning shows."""
        rules = self.book.sheets[self.first].frame.xpath("*/*/*[starts-with(., 'IFERROR(')]")
        for row, rule in enumerate(rules, 500):
            self.model.set_user_input(len(self.book.sheets) - 1, row, 9, f"={rule.text}")
        self.model.evaluate()
        shows = [self.model.get_cell_value(len(self.book.sheets) - 1, 500 + n, 9) for n in range(len(rules))]
        return {
            rule.getparent().getparent().get("sqref") for rule, on in zip(rules, shows, strict=True) if on
        }


@pytest.mark.parametrize("path", DISTINCT_WORKBOOKS, ids=lambda path: path.name)
def test_a_shipped_workbook_computes_the_same_without_kingrod(path, portable, validation_errors):
    copy, _ = portable(path)
    assert validation_errors(copy) == []
    original, opened = Book.open(path), Opened(copy)
    for at, formula in recalculate(original).formulas.items():
        is_live = all(site.function.name in RECIPES for site in formula.sites)
        assert (opened.book.cells[at].formula is not None) == is_live, at
        for cell in (original.cells[at].array or at.spread()).addresses() if formula.sites else ():
            assert opened[cell] == pytest.approx(original.value(cell)), cell
    assert opened.stale() == set()


def test_a_change_moves_live_cells_and_marks_only_what_rests_on_it(write_book, portable):
    cells = {
        "A1": 24,
        "A2": "3/4 in",
        "B1": "=KR_TENSION(480,A1,8,4)",
        "B2": "=ROD_SIZE(B1)",
        "B3": "=ROD_CHECK(B1,B2)",
    }
    cells |= {"B6": '=IF(MAX(INDEX(_xlfn.ANCHORARRAY(B3),2,5))<=1,"OK","NG")', "B8": "=ROD_CHECK(5000,A2,A3)"}
    copy, frozen = portable(write_book(cells))
    assert frozen == ["B2", "B3:H4", "B8:H9"]
    same = Opened(copy)
    assert (same["B6"], same.stale()) == ("OK", set())
    assert same["'Frozen cells'!A4"].startswith("Every")
    longer = Opened(copy, A1="30")
    assert longer["B1"] == pytest.approx(same["B1"] * 30 / 24)
    assert longer.stale() == {"B2", "B3:H4", "B6"}
    assert longer["'Frozen cells'!A4"].startswith("STALE")
    for change in ({"A2": "5/8 in"}, {"A2": "=NA()"}, {"A3": "A36"}):
        assert Opened(copy, **change).stale() == {"B8:H9"}


def test_what_a_lambda_cannot_take_is_frozen(write_book, portable):
    calls = [
        'RIDGE_THRUST("1,5 kN",8)',
        "RIDGE_THRUST(1000,0.3)",
        "RIDGE_THRUST(-1,8)",
        "IF(TRUE,1,ROD_SIZE(1))",
    ]
    calls += [f"{name}({CATALOGUE[name].example})" for name in RECIPES]
    copy, frozen = portable(write_book({f"A{row}": f"={call}" for row, call in enumerate(calls, 1)}))
    assert frozen == ["A1", "A2", "A3", "A4"]
    assert Opened(copy)["A2"] == pytest.approx(1000 / 0.6)


def test_links_to_the_add_in_go_and_a_users_name_is_kept(write_book, portable):
    cells = {
        "A1": "=[1]!RIDGE_LOAD(26,16,40)",
        "A2": "='C:\\Add-ins\\kingrod.xlam'!RIDGE_THRUST(ridge_load,12)",
    }
    path = write_book(
        cells | {"A4": '=ROUND(_xll.ridge_thrust(2,12),0)&" RIDGE_LOAD("'}, {"ridge_load": "Sheet!$A$1"}
    )
    workbook = openpyxl.load_workbook(path)
    link = ExternalLink(ExternalBook(id="rId1"))
    link.file_link = Relationship(
        type="externalLinkPath", Target="kingrod.xlam", TargetMode="External", Id="rId1"
    )
    workbook._external_links.append(link)
    workbook.save(path)
    copy, _ = portable(path)
    opened = Opened(copy)
    assert [opened["A1"], opened["A2"], opened["A4"]] == pytest.approx([4160, 2080, "1 RIDGE_LOAD("])
    assert not any(
        b"externalLink" in data or "externalLink" in name for name, data in opened.book.package.parts.items()
    )


def test_nothing_else_is_lost_and_libreoffice_shows_the_warning(
    tmp_path, portable, validation_errors, rendered_text
):
    with xlsxwriter.Workbook(tmp_path / "office.xlsx") as workbook:
        sheet = workbook.add_worksheet("Roof (old)")
        sheet.write_row("A1", [9000, "=ROD_SIZE(A1*share)", "=B1*2"])
        workbook.define_name("share", "=0.5")
        sheet.write_comment("A1", "From the survey")
        sheet.add_sparkline("D1", {"range": "A1:C1"})
        sheet.conditional_format("A1:C1", {"type": "data_bar", "data_bar_2010": True})
        sheet.data_validation("A1", {"validate": "decimal", "criteria": ">", "value": 0})
        sheet.insert_textbox("A5", "Checked")
        workbook.add_worksheet("Frozen cells").write("A1", "Theirs")
    copy, _ = portable(tmp_path / "office.xlsx")
    assert len(validation_errors(copy)) == len(validation_errors(tmp_path / "office.xlsx"))
    before, after = (Book.open(path).package.parts for path in (tmp_path / "office.xlsx", copy))
    changed = {Path(name).name for name in before if before[name] != after[name]}
    assert changed == {"[Content_Types].xml", "workbook.xml", "workbook.xml.rels", "styles.xml", "sheet1.xml"}
    tags = [set(re.findall(rb"<([\w:]+)", parts["xl/worksheets/sheet1.xml"])) for parts in (before, after)]
    assert tags[0] <= tags[1]
    for load, share, warnings in ((9000, b"0.5", 0), (90000, b"0.5", 2), (9000, b"0.6", 2)):
        edited = Book.open(copy)
        edited.fill(Address("Roof (old)", 1, 1), load)
        edited.package.parts["xl/workbook.xml"] = after["xl/workbook.xml"].replace(b">0.5<", b">%s<" % share)
        # LibreOffice calculates only the formulas that have no stored value.
        for at in [at for at, cell in edited.cells.items() if cell.formula]:
            edited.fill(at, None)
        edited.save(tmp_path / "edited.xlsx")
        assert rendered_text(tmp_path / "edited.xlsx").split("\f")[0].count("STALE") == warnings


def test_the_original_is_never_replaced_and_a_copy_is_not_copied_again(write_book, portable, kingrod):
    book = write_book({"A1": "=ROD_SIZE(1000)"})
    assert kingrod("portable", book, "-o", book).returncode == 2
    copy, _ = portable(book)
    with pytest.raises(UnusableFile, match="already a portable copy"):
        portable(copy)
    assert "is a portable copy" in kingrod("report", copy).stderr


def test_a_copy_of_values_has_no_lambda(write_book, kingrod, tmp_path):
    book = write_book({"A1": 26, "A2": "=RIDGE_LOAD(A1,16,40)"})
    assert kingrod("portable", book, "-o", tmp_path / "values.xlsx", "--values").returncode == 0
    changed = Opened(tmp_path / "values.xlsx", A1="30")
    assert (changed["A2"], changed.stale()) == (pytest.approx(4160), {"A2"})
    assert list(changed.book.names) == [(None, "kingrod_changes")]


def test_a_copy_whose_frozen_inputs_have_changed_is_incomplete(write_book, portable):
    copy, _ = portable(write_book({"A1": 1000, "A2": "=RIDGE_THRUST(A1,6)", "A4": "=ROD_CHECK(A2,1)"}))
    book = Book.open(copy)
    book.fill(Address("Sheet", 1, 9), "a note")
    assert recalculate(book).problems == []
    book.fill(Address("Sheet", 1, 1), 90_000)
    [(address, cause)] = recalculate(book).problems
    assert (str(address), "its inputs have changed" in cause) == ("Sheet!A4", True)
    book.names[None, "kingrod_changes"] = "#REF!"
    assert any("lost its list" in cause for _, cause in recalculate(book).problems)
