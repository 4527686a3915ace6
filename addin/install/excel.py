"""Excel 2016 or later on Windows. It loads the add-ins named by the values OPEN, OPEN1, OPEN2 and so on."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from addin.excel.dll import fits_code_page, start_command, xlwings_dll
from addin.files import write_file
from addin.install import Finding, NotInstalled, engine
from addin.registry import delete_value, read_key, set_text

NAME = "Excel"
_EXCEL = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0\Excel"
_POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0"
_OPTIONS, _UNTICKED = rf"{_EXCEL}\Options", rf"{_EXCEL}\Add-in Manager"
_PROGRAM = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_DEFENDER = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender"
_NO_CHILD_PROCESSES = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"
_OURS = re.compile(r'(^|[\\/"])kingrod\.xlam"?$', re.I)
_LONGEST_LISTING = 60  # seconds


def _program() -> str:
    keys = (read_key(rf"{root}\{_PROGRAM}") for root in ("HKEY_LOCAL_MACHINE", "HKEY_CURRENT_USER"))
    return next((str(key[""]) for key in keys if "" in key), "")


def is_present() -> bool:
    return sys.platform == "win32" and bool(_program() or read_key(_OPTIONS))


def _addin_path() -> Path:
    return Path(os.environ["APPDATA"], "Microsoft", "AddIns", "Kingrod.xlam")


def _built() -> bytes:
    """Imported late, so that doctor and uninstall still run when a library is broken."""
    from addin.excel.xlam import build_addin

    return build_addin()


def _loaded() -> dict[str, str]:
    values = read_key(_OPTIONS)
    names = sorted((name for name in values if re.fullmatch(r"OPEN\d*", name)), key=lambda n: int(n[4:] or 0))
    return {name: values[name] for name in names}


def _load(addins: list[str]) -> None:
    """Excel stops reading at a gap in the numbers."""
    before, after = _loaded(), {f"OPEN{number or ''}": addin for number, addin in enumerate(addins)}
    for name, addin in after.items():
        if before.get(name) != addin:
            set_text(_OPTIONS, name, addin)
    for name in before.keys() - after.keys():
        delete_value(_OPTIONS, name)
    for name in filter(_OURS.search, read_key(_UNTICKED)):
        delete_value(_UNTICKED, name)


def _others() -> list[str]:
    return [addin for addin in _loaded().values() if not _OURS.search(addin)]


def _require_closed() -> None:
    """Excel locks the add-in while it runs, and writes its own list of add-ins when it closes."""
    # By its full path, because Windows looks in the current folder first.
    tasklist = str(Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32", "tasklist.exe"))
    filters = ["/FI", "IMAGENAME eq EXCEL.EXE", "/FI", f"USERNAME eq {os.environ.get('USERNAME', '*')}"]
    try:
        tasks = subprocess.run([tasklist, *filters], capture_output=True, timeout=_LONGEST_LISTING).stdout
    except subprocess.TimeoutExpired:
        raise NotInstalled("Windows did not say whether Excel is running. Run this command again.") from None
    if b"EXCEL.EXE" in tasks.upper():
        raise NotInstalled("Close Excel, and run this command again.")


def install() -> str:
    if re.search(r"\\Office1[0-5]\\", _program(), re.I):
        raise NotInstalled("This Excel is older than Excel 2016, which the add-in needs.")
    _require_closed()
    try:
        write_file(_addin_path(), _built())
    except ImportError as error:
        raise NotInstalled(f"{engine.reinstall()} {error}") from None
    _load([*_others(), f'"{_addin_path()}"'])
    if not all(finding.holds for finding in findings()):
        return f"installed {_addin_path()}, but it may not work on this PC yet. Run kingrod doctor."
    return f"installed {_addin_path()}. Start Excel, and look for the Kingrod tab."


def uninstall() -> str:
    if not _addin_path().exists() and len(_others()) == len(_loaded()):
        return "was not installed."
    _require_closed()
    _load(_others())
    _addin_path().unlink(missing_ok=True)
    return "removed."


def _setting(name: str) -> object:
    """A Trust Center setting, in which the office's policy overrides the user's choice."""
    return (read_key(rf"{_EXCEL}\Security") | read_key(rf"{_POLICY}\Excel\Security")).get(name.upper())


def _defender_blocks() -> bool:
    by_policy = read_key(rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules").get(_NO_CHILD_PROCESSES)
    by_intune = str(read_key(rf"{_DEFENDER}\Policy Manager").get("ASRRULES", "")).upper()
    return str(by_policy) == "1" or f"{_NO_CHILD_PROCESSES}=1" in by_intune


def findings() -> Iterator[Finding]:
    try:
        yield from _findings()
    except ImportError as error:
        yield Finding("The libraries for the add-in load", False, f"{engine.reinstall()} {error}")


def _findings() -> Iterator[Finding]:
    path, again = _addin_path(), "Close Excel and run kingrod install."
    elsewhere = r"Make a virtual environment in a folder such as C:\Kingrod, and install Kingrod there."
    yield Finding(
        f"{path} is built for this Python and these functions",
        path.is_file() and path.read_bytes() == _built(),
        again,
    )
    yield Finding("Excel loads the add-in when it starts", len(_others()) < len(_loaded()), again)
    disabled = read_key(rf"{_EXCEL}\Resiliency\DisabledItems").values()
    yield Finding(
        "Excel has not disabled the add-in",
        not any("kingrod.xlam".encode("utf-16-le") in item.lower() for item in disabled),
        "Enable it under File > Options > Add-ins > Manage: Disabled Items.",
    )
    yield Finding(
        "The add-in is not marked as downloaded",
        not Path(f"{path}:Zone.Identifier").exists(),
        f"Excel blocks the macros of a downloaded file. {again}",
    )
    yield Finding(
        "The Trust Center allows unsigned add-ins",
        1 not in (_setting("DisableAllAddins"), _setting("RequireAddinSig"))
        and read_key(rf"{_POLICY}\Common").get("VBAOFF") != 1,
        "See File > Options > Trust Center > Add-ins; if that is locked, ask your IT department to allow it.",
    )
    yield Finding(
        "Defender's policy lets Excel start Python",
        not _defender_blocks(),
        f"Ask your IT department to exclude {sys.executable} from the rule "
        '"Block all Office applications from creating child processes".',
    )
    yield Finding(
        "xlwings' DLLs are in place",
        xlwings_dll(32).is_file() and xlwings_dll(64).is_file(),
        f"Antivirus software may have removed them. {engine.reinstall()}",
    )
    yield Finding(
        "Python is not from the Microsoft Store",
        "windowsapps" not in sys.base_prefix.lower(),
        "Excel cannot reach that Python. Install Python from python.org, and Kingrod in it.",
    )
    yield Finding(
        "Office is not from the Microsoft Store",
        "windowsapps" not in _program().lower(),
        "That Excel cannot reach Python. Install Office from office.com.",
    )
    yield Finding(
        "Python and Kingrod are outside OneDrive",
        "onedrive" not in f"{sys.executable} {__file__}".lower(),
        elsewhere,
    )
    yield Finding(
        "Python's path has only letters that Excel can pass on", fits_code_page(start_command()), elsewhere
    )
    yield from engine.findings_through_dll()
