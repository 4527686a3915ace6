"""Turns a report into a PDF, with Word where Windows has it and otherwise with LibreOffice."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from addin.files import UnusableFile, read_file, write_file
from addin.own_files import keep_if_users, marked

_LONGEST_WAIT = 600  # seconds
_WORD_PDF = 17


def write_pdf(report: Path, path: Path) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        # A copy with a plain name, which no program has open or can take for an option.
        source, result = Path(folder, "report.docx"), Path(folder, "report.pdf")
        source.write_bytes(read_file(report))
        if sys.platform == "win32":
            _with_word(source, result)
        if not result.is_file():
            convert_with_libreoffice(source)
        if not result.is_file():
            raise UnusableFile(
                f"{path}: was not written, because neither Word nor LibreOffice could be run. "
                f"{report} is written: open it and save it as a PDF."
            )
        keep_if_users(path)
        write_file(path, marked(result.read_bytes(), path.name))


def _with_word(source: Path, result: Path) -> None:
    import pythoncom
    from win32com.client import DispatchEx

    try:
        # A Word of our own, so that quitting it closes none of the user's documents.
        word = DispatchEx("Word.Application")
        try:
            word.DisplayAlerts = 0  # it would ask whether to update the fields, with no one to answer
            document = word.Documents.Open(str(source), ReadOnly=True, AddToRecentFiles=False)
            document.Fields.Update()
            document.ExportAsFixedFormat(str(result), _WORD_PDF)
        finally:
            word.Quit(SaveChanges=False)
    except pythoncom.com_error:
        result.unlink(missing_ok=True)


def convert_with_libreoffice(source: Path) -> None:
    usual = (
        Path(os.environ.get("PROGRAMFILES", "/"), "LibreOffice", "program"),
        "/Applications/LibreOffice.app/Contents/MacOS",
    )
    program = shutil.which("soffice") or shutil.which("soffice", path=os.pathsep.join(map(str, usual)))
    if not program:
        return
    # With the user's own profile, a LibreOffice that is already open would ignore the request.
    profile = f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"
    options = [profile, "--headless", "--convert-to", "pdf", "--outdir", str(source.parent)]
    try:
        subprocess.run([program, *options, source], capture_output=True, timeout=_LONGEST_WAIT, check=True)
    except (OSError, subprocess.SubprocessError):
        source.with_suffix(".pdf").unlink(missing_ok=True)
