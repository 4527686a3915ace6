import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from addin.cli import commands

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
README = PAGES[0].read_text("utf-8")


def run(*words):
    done = CliRunner().invoke(commands, words, catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.output


@pytest.mark.parametrize("formula", re.findall(r"^\| `(=.*?)` \|", README, re.M))
def test_the_readmes_formulas(formula):
    output = run("eval", formula)
    assert re.search(r"\d", output) and "FAIL" not in output


def test_the_readmes_commands(tmp_path, monkeypatch):
    """`demo` and `install` have tests of their own."""
    for folder in ("workbooks", "kingrod-demo"):
        shutil.copytree(ROOT / "workbooks", tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    lines = re.findall(r"^kingrod (?!install)(.*)", README, re.M)
    assert len(lines) == 8 and all(run(*shlex.split(line, comments=True)) for line in lines)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_python_examples_run_and_links_lead_somewhere(page):
    text = page.read_text("utf-8")
    for code in re.findall(r"```python\n(.*?)```", text, re.S):
        exec(code, {})
    for target, anchor in re.findall(r"\]\(([\w/.-]*)#?([\w-]*)\)", text):
        path = page.parent / (target or page.name)
        assert path.is_file(), target
        if anchor:
            headings = re.findall("^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], anchor
