"""A real Calc window. Headless runs never paint, and so miss what a user meets."""

import os
import random
import re
import zipfile

import openpyxl
import pytest
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill
from pytest import approx

from addin.files import shipped
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate
from tests.addin.libreoffice.comparing import assert_equals_the_engine, draws, with_inputs
from tests.addin.libreoffice.window import open_window, wait_for

DESIGN = shipped("workbooks") / "truss-design.xlsx"
OUTLINES = {"truss-design": "Working!M5:N500", "pratt": "Chart!A5:B250"}
SEEDS = os.environ.get("KINGROD_WALK_SEEDS", "1").split()
STEPS = int(os.environ.get("KINGROD_WALK_STEPS", 35))
# For each workbook: what may be typed, what may be mistyped, and where to jump.
WALKS = {
    "truss-design": (
        {
            "form": ["king post", "king post with struts", "Fink", "queen post", "king rod"],
            "span": [16.0, 24.0, 30.0],
            "species": ["DF-L", "Hem-Fir"],
            "sizing": ["automatic", "as typed"],
            "ground_snow_load": [20.0, 45.0, 90.0],
        },
        {"species": "Dug Fur", "span": "24 feat", "form": "kink post", "bearing_length": "5.5 lb"},
        ["A1", "status", "B60", "Checks!A20", "Working!M5"],
    ),
    "pratt": (
        {"panels": [4.0, 6.0, 8.0, 12.0], "form": ["flat Pratt", "flat Howe"], "node_load": [800.0, 1600.0]},
        {"span": "48 feat", "depth": "8 lb", "cut_member": "U1X2"},
        ["A1", "A90", "Results!A30", "Results!D5", "Chart!A5"],
    ),
}


@pytest.fixture
def window(installed, tmp_path):
    with open_window(installed) as window:
        try:
            yield window
        finally:
            window.picture().save(tmp_path / "window.png")


def wait_for_the_chart(window, name):
    """Calc redraws it once the keys have stopped."""
    window.jump("A1")
    outline = [point for point in window.calc.values(OUTLINES[name]) if point != ["", ""]]
    wait_for(lambda: draws(window.picture(), outline), True)


class Walk:
    def __init__(self, window, workbook, seed):
        self.window, self.workbook, self.random = window, workbook, random.Random(seed)
        self.values, self.typos, self.places = WALKS[workbook.stem]
        self.done = [{name: window.calc.values(name) for name in self.values | self.typos}]  # each state
        self.undone = []

    def step(self):
        steps = {self.edit: 6, self.mistype: 2, self.jump: 3, self.scroll: 3, self.compare: 2}
        steps |= {self.undo: 3 * (len(self.done) > 1), self.redo: 8 * bool(self.undone)}
        (step,) = self.random.choices(list(steps), steps.values())
        print(step.__name__, self.done[-1])
        step()

    def mends(self):
        now, first = self.done[-1], self.done[0]
        return [(name, first[name]) for name, typo in self.typos.items() if now[name] == typo]

    def edit(self):
        """Mends a typo if there is one, or else most of the walk would see only errors."""
        self.enter(
            self.mends() or [(name, value) for name, values in self.values.items() for value in values]
        )

    def mistype(self):
        self.enter(self.typos.items())

    def enter(self, entries):
        if new := [(name, value) for name, value in entries if self.done[-1][name] != value]:
            name, value = self.random.choice(new)
            then = self.random.choice([[], ["ctrl+Home"], ["Next"], ["Prior"]])
            self.window.enter(name, f"{value:g}" if isinstance(value, float) else value, *then)
            self.done.append(self.done[-1] | {name: value})
            self.undone.clear()

    def undo(self):
        self.take(self.done, self.undone, self.random.randint(1, min(2, len(self.done) - 1)), 1)

    def redo(self):
        self.take(self.undone, self.done, self.random.randint(1, len(self.undone)), -1)

    def take(self, source, target, times, direction):
        self.window.undo(times * direction)
        target += [source.pop() for _ in range(times)]
        assert {name: self.window.calc.values(name) for name in self.done[-1]} == self.done[-1]

    def jump(self):
        self.window.jump(self.random.choice(self.places))
        self.window.press(self.random.choice(["ctrl+Home", "ctrl+End", "Next", "Prior", "Down"]))

    def scroll(self):
        self.window.scroll(self.random.choice([-15, -3, 4, 12]))

    def compare(self):
        book = with_inputs(self.workbook, self.done[-1])
        assert_equals_the_engine(self.window.calc, book, has_errors=True)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", WALKS)
def test_after_a_walk_the_sheet_and_its_chart_equal_recalc(user, window, name, seed):
    workbook = shipped("workbooks") / f"{name}.xlsx"
    window.open(user.copy(workbook))
    walk = Walk(window, workbook, seed)
    for _ in range(STEPS):
        walk.step()
    while walk.mends():
        walk.edit()
    walk.compare()
    wait_for_the_chart(window, name)


def test_a_typo_out_of_sight_of_the_status(user, window):
    window.open(user.copy(DESIGN))
    window.enter("species", "Dug Fur", "ctrl+Home")
    wait_for(window.calc.place, "$Design.$A$1")
    assert (window.calc.values("status"), window.calc.values("F1")) == ("#VALUE!", "NO DESIGN")
    window.undo()
    window.jump("A1")
    assert window.calc.values("status") == "PASS"


@pytest.fixture
def own_workbook(user, window, tmp_path):
    """Its verdict changes format between TRUE and an error, and no other cell keeps that format alive."""

    def open_with(span, width):
        workbook = openpyxl.Workbook()
        sheet = workbook.active
        sheet["B5"], sheet["B90"], sheet["B3"] = 26, 16, f"=RIDGE_LOAD({span},{width},40)"
        sheet["B2"], sheet["B2"].font = "=B3<=5000", Font(bold=True)
        sheet.conditional_formatting.add("B2", FormulaRule(["B2"], fill=PatternFill(bgColor="C6EFCE")))
        workbook.save(tmp_path / "own.xlsx")
        window.open(user.copy(tmp_path / "own.xlsx"))

    return open_with


@pytest.mark.parametrize("width", ["B90", 'INDIRECT("B"&90)'], ids=["plain", "volatile"])
def test_a_typo_in_a_users_own_workbook(window, own_workbook, width):
    own_workbook("B5", width)
    window.enter("B90", "16 feat", "ctrl+Home")
    wait_for(window.calc.place, "$Sheet.$A$1")
    assert window.calc.values("B2") == "#VALUE!"


def test_a_typo_that_is_ended_by_paging_to_the_verdict(window, own_workbook):
    own_workbook("B5", "B90")
    window.calc.type({"B40": 16, "B3": "=RIDGE_LOAD(B5,B40,40)"})
    window.jump("B40")
    window.write("16 feat")
    window.press("Prior")
    wait_for(lambda: window.calc.values("B40"), "16 feat")
    assert window.calc.values("B2") == "#VALUE!"


def test_undo_and_redo_that_scroll_to_the_verdict(window, own_workbook):
    own_workbook("B5", "B90")
    window.enter("B5", "26 feat")
    for times, verdict in ((1, True), (-1, "#VALUE!")):
        window.jump("B150")
        window.undo(times)
        assert window.calc.values("B2") == verdict


@pytest.mark.parametrize("form", ["Fink", None], ids=["typed", "deleted"])
def test_undo_and_redo_end_at_the_edit_that_resized_the_tables(user, window, form):
    window.open(user.copy(DESIGN))
    window.enter("form", form or "")
    for times, inputs in ((1, {}), (-1, {"form": form})):
        window.jump("Working!M5")
        window.undo(times)
        assert window.calc.place() == window.calc.address("form")
        assert_equals_the_engine(window.calc, with_inputs(DESIGN, inputs), has_errors=not form)
        if form:
            wait_for_the_chart(window, DESIGN.stem)


def test_the_menu_reports_a_smaller_truss(user, window):
    window.open(workbook := user.copy(DESIGN))
    window.enter("form", "king post")
    window.press("alt+k", "w")
    wait_for(workbook.with_suffix(".docx").exists, True)
    report = zipfile.ZipFile(workbook.with_suffix(".docx")).read("word/document.xml").decode()
    recalculate(right := with_inputs(DESIGN, {"form": "king post"}))
    ratio = right.value(right.area("governing_ratio", "Design").first)
    assert f"{ratio:.3f}" in report and "Overall: PASS" in re.sub("<[^>]*>", "", report)
    assert "INCOMPLETE" not in report and "#N/A" not in report


def test_the_menu_draws_the_truss_as_edited(user, window):
    window.open(workbook := user.copy(DESIGN))
    window.enter("designer", "Ann Lee")
    window.enter("form", "king post")
    window.press("alt+k", "d")
    drawing = workbook.with_name("truss-design-drawing.pdf")
    wait_for(lambda: drawing.exists() and drawing.with_suffix(".dxf").exists(), True)
    assert drawing.read_bytes().startswith(b"%PDF")
    dxf = drawing.with_suffix(".dxf").read_bytes()
    assert b"Ann Lee" in dxf and b"PASS" in dxf and b"NOT FOR CONSTRUCTION" not in dxf


def test_the_menu_runs_a_batch_of_forms(user, window):
    window.open(workbook := user.copy(DESIGN))
    window.enter("form", "king post")
    forms = ["king post", "Fink", "king post with struts"]
    workbook.with_name("forms.csv").write_text("case,form\n" + "".join(f"{form},{form}\n" for form in forms))
    window.press("alt+k", "b")
    window.focus("Choose the table of cases")
    window.write(str(workbook.with_name("forms.csv")))
    window.press("Return")
    window.focus("^Kingrod$")
    window.press("alt+n")
    window.focus("^Kingrod drawings$")
    window.press("alt+n")
    results = workbook.with_name("forms-results")
    wait_for((results / "summary.xlsx").exists, True)
    rows = list(openpyxl.load_workbook(results / "summary.xlsx").active.values)
    assert not any("INCOMPLETE" in row for row in rows)
    assert [row[0] for row in rows if "PASS" in row] == forms
    for form in forms:
        recalculate(right := with_inputs(DESIGN, {"form": form}))
        assert filled(Book.open(results / f"{form}.xlsx")) == approx(filled(right), abs=1e-9)


def filled(book):
    return {address: cell.value for address, cell in book.cells.items() if cell.value not in (None, "")}
