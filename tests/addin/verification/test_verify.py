import platform
from pathlib import Path

import docx
import pytest
from click.testing import CliRunner

from addin import __version__
from addin.cli.verify import verify
from addin.verification import kasal, randall, run, schmidt
from addin.verification.cases import AGREES, DIFFERS, DISAGREES, Formula, difference, printed, published
from tests.addin.report.reports import words


def rows_of(path):
    tables = docx.Document(path).tables
    return [[cell.text for cell in row.cells] for table in tables for row in table.rows]


@pytest.fixture
def verified(monkeypatch, tmp_path):
    """Runs the command on one publication."""

    def invoke(module):
        monkeypatch.setattr(run, "publications", lambda: [module.PUBLICATION])
        return CliRunner().invoke(verify, ["-o", str(tmp_path / "out.docx")]), tmp_path / "out.docx"

    return invoke


def test_the_manual(kingrod, tmp_path, validation_errors):
    path = tmp_path / "manual.docx"
    result = kingrod("verify", "-o", path)
    assert (result.returncode, result.stderr) == (0, "")
    assert validation_errors(path) == []
    text, rows = words(path), rows_of(path)
    for expected in ("Overall: PASS", __version__, platform.python_version(), platform.platform()):
        assert expected in text
    for publication in run.publications():
        assert all(part in text for part in (publication.source.citation, *publication.errors))
    assert ["Tie-rod tension, lb", "Published", "18,215", "18,214.7", "−0.281", "±0.5", AGREES] in rows
    assert ["A307 tie rod, in", "Published", "1.25", "1.125", "−0.125", "recorded: −0.125", DIFFERS] in rows
    statuses = [row[-1] for row in rows if row[-1] in (AGREES, DIFFERS)]
    assert f"Of {len(statuses)} cases" in result.stdout


def test_the_tests_run_every_publication():
    tests = "".join(
        path.read_text("utf-8") for path in Path(__file__).parents[2].glob("validation/test_*.py")
    )
    for publication in run.publications():
        assert f"from {publication.examples[0].cases.__module__} import" in tests


def test_a_wrong_value_fails_the_command_and_heads_the_manual(monkeypatch, verified):
    monkeypatch.setattr(schmidt, "tie_tension", lambda: 18_300)
    result, path = verified(schmidt)
    assert result.exit_code == 1
    assert "Shear at the king rod, lb: expected 5760, found 5786." in result.stderr
    assert "Overall: FAIL" in words(path)
    assert rows_of(path)[2][:2] == ["3.1", "Axial force at the king rod, lb"]


def test_an_example_that_cannot_be_computed_fails(monkeypatch, verified):
    monkeypatch.setattr(schmidt, "tie_tension", lambda: 1 / 0)
    result, path = verified(schmidt)
    assert result.exit_code == 1
    assert "ZeroDivisionError" in words(path)


@pytest.mark.parametrize(("example", "count"), [(kasal.nds_columns, 23), (randall.against_the_nds, 12)])
def test_recorded_differences_neither_pass_nor_fail(example, count):
    assert [case.status for case in run.computed(example) if case.kind != "derived"] == [DIFFERS] * count


@pytest.mark.parametrize(
    "case",
    [
        published("", 100, 100.001),
        published("", 100, float("nan"), 1),
        published("", 100, "#VALUE!", 1),
        published("", (1, 2), (1, 2, 3), 1),
        published("", (1, 2), (1, 4), 1),
        published("", "4x4", "4x6"),
        published("", 1, Formula("1")),
        printed("", "0.876", 0.8766),
        difference("", 1.0, 1.0, 0.08, 0.14),
    ],
)
def test_what_disagrees(case):
    assert case.status == DISAGREES


def test_the_output_must_be_a_word_file(kingrod, tmp_path):
    result = kingrod("verify", "-o", tmp_path / "manual.pdf")
    assert result.returncode == 2 and "must end in .docx" in result.stderr
