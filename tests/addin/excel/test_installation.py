"""What install and doctor do in cases that tests/addin/windows cannot bring about under Wine."""

import subprocess
import sys

import pytest

from addin.install import NotInstalled, engine, excel

PROGRAM = r"HKEY_LOCAL_MACHINE\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
SECURITY = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0\Excel\Security"
INTUNE = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender\Policy Manager"


@pytest.fixture
def registry(monkeypatch, tmp_path):
    keys = {}
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(excel, "read_key", lambda key: keys.get(key, {}))
    monkeypatch.setattr(excel, "set_text", lambda *_: pytest.fail("the registry was changed"))
    monkeypatch.setattr(engine, "findings_through_dll", list)
    return keys


def remedies():
    return " ".join(finding.remedy for finding in excel.findings() if not finding.holds)


def test_nothing_changes_while_excel_runs(registry, monkeypatch, tmp_path):
    listed = subprocess.CompletedProcess([], 0, b"EXCEL.EXE   4242 Console")
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: listed)
    with pytest.raises(NotInstalled, match="Close Excel"):
        excel.install()
    assert not list(tmp_path.iterdir())


def test_an_old_excel_is_refused(registry):
    registry[PROGRAM] = {"": r"C:\Microsoft Office\Office15\EXCEL.EXE"}
    with pytest.raises(NotInstalled, match="older than Excel 2016"):
        excel.install()


@pytest.mark.parametrize(
    ("key", "values", "remedy"),
    [
        (SECURITY, {"DISABLEALLADDINS": 1}, "Trust Center"),
        (INTUNE, {"ASRRULES": "other=2|d4f940ab-401b-4efc-aadc-ad5f3c50688a=1"}, "child processes"),
        (PROGRAM, {"": r"C:\Program Files\WindowsApps\EXCEL.EXE"}, "office.com"),
    ],
)
def test_doctor_explains_a_setting(registry, key, values, remedy):
    assert remedy not in remedies()
    registry[key] = values
    assert remedy in remedies()


@pytest.mark.parametrize(
    ("setting", "path", "remedy"),
    [
        ("base_prefix", r"C:\Program Files\WindowsApps\Python", "python.org"),
        ("executable", r"C:\Users\ann\OneDrive\venv\python.exe", "virtual environment"),
    ],
)
def test_doctor_explains_a_python(registry, monkeypatch, setting, path, remedy):
    monkeypatch.setattr(sys, setting, path)
    assert remedy in remedies()


def test_the_remedy_for_a_lost_dll_names_this_python(registry, monkeypatch, tmp_path):
    """The pip on the user's Path belongs to another one."""
    monkeypatch.setattr(excel, "xlwings_dll", lambda _: tmp_path / "gone.dll")
    assert f"{sys.executable} -m pip install --force-reinstall ." in remedies()


def test_doctor_notices_an_engine_that_does_not_start(monkeypatch, tmp_path):
    assert next(engine.findings()).holds
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    assert not next(engine.findings()).holds


@pytest.mark.parametrize("findings", [engine.findings, engine.findings_through_dll])
def test_doctor_does_not_wait_for_ever(monkeypatch, findings):
    monkeypatch.setattr(engine, "_LONGEST_START", 1)
    monkeypatch.setattr(
        engine, "engine_command", lambda *_: [sys.executable, "-c", "import time; time.sleep(60)"]
    )
    finding = next(findings())
    assert not finding.holds and "no answer in 1 seconds" in finding.remedy
