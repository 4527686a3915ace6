from pathlib import Path

import docx
import openpyxl
from pytest import approx

from addin.files import shipped
from docs.reference import reference_page


def numbers(path):
    rows = openpyxl.load_workbook(path, data_only=True).active.values
    return [value for row in rows for value in row if isinstance(value, int | float)]


def test_demo_gives_the_published_values_in_valid_files(kingrod, tmp_path, validation_errors):
    done = kingrod("demo", "-o", tmp_path)
    assert done.returncode == 0
    assert all(f"{name}.docx: PASS." in done.stdout for name in ("king-rod", "ridge-truss"))
    assert "self-test.xlsx: PASS." in done.stdout and not (tmp_path / "self-test.docx").exists()
    for name in ("camp-roof", "chord", "chord-panel", "king-post", "pratt"):
        # An analysis is short: a page holds about ten steps, each of a line or two.
        assert len(docx.Document(tmp_path / f"{name}.docx").element.xpath("//m:oMath")) < 80, name
    for name, published in (("king-rod", (18_215, 11_520, -17_943, 15_142)), ("ridge-truss", (4160, 2496))):
        assert all(approx(value, abs=0.5) in numbers(tmp_path / f"{name}.xlsx") for value in published)
        assert (
            validation_errors(tmp_path / f"{name}.xlsx") == validation_errors(tmp_path / f"{name}.docx") == []
        )


def test_an_example_filled_by_a_users_script(kingrod, tmp_path):
    workbook = openpyxl.load_workbook(shipped("workbooks") / "king-rod.xlsx")
    sheet, cell = next(workbook.defined_names["w"].destinations)
    workbook[sheet][cell] = 960
    workbook.save(tmp_path / "filled.xlsx")
    assert ": FAIL." in kingrod("recalc", tmp_path / "filled.xlsx").stdout
    assert approx(2 * 18_215, abs=1) in numbers(tmp_path / "filled.xlsx")


def test_the_function_reference_is_current():
    assert (Path(__file__).parents[2] / "docs/functions.md").read_text("utf-8") == reference_page()
