"""The commands of the ribbon and the menu.

Each works on `copy`, a file of the workbook as it stands, unsaved edits included. `origin` is the workbook's
own path or web address, or just its name if it was never saved.
"""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from addin.files import UnusableFile, read_file, shipped, write_file
from addin.spreadsheet.places import place_files, workbook_name

if TYPE_CHECKING:
    from addin.workbook.book import Book
    from addin.workbook.outcome import Outcome


class Reply(NamedTuple):
    message: str = ""
    opens: str = ""  # a file for the spreadsheet to open


def examples() -> dict[str, Path]:
    """The shipped workbooks, by the title that a menu shows."""
    paths = sorted(shipped("workbooks").glob("*.xlsx"), key=lambda path: path.stem)
    return {path.stem.replace("-", " ").title().replace(" Si", " SI"): path for path in paths}


def _calculated(copy: str, origin: str) -> tuple[Book, Outcome]:
    from addin.workbook.book import Book
    from addin.workbook.recalculation import recalculate

    book = Book(read_file(Path(copy)), workbook_name(origin))
    return book, recalculate(book)


def _page(name: str, text: str) -> Reply:
    path = Path(tempfile.mkdtemp(prefix="kingrod-")) / name
    write_file(path, text.encode("utf-8-sig"))
    return Reply(opens=str(path))


def report(copy: str, origin: str) -> Reply:
    from addin.report.document import write_report

    book, outcome = _calculated(copy, origin)
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "report.docx"
        write_report(book, outcome, draft)
        path, why = place_files({".docx": draft.read_bytes()}, origin)
    lines = [f"{why} The report is {path}."] if why else []
    if outcome.problems:
        lines += ["The report is incomplete.", *(f"{p.address}: {p.cause}" for p in outcome.problems[:3])]
    return Reply("\n\n".join(lines), str(path))


def drawing(copy: str, origin: str) -> Reply:
    from addin.shop_drawing import ENDING, NotComputed, drawing_files, job_of

    book, outcome = _calculated(copy, origin)
    causes = [f"{problem.address}: {problem.cause}" for problem in outcome.problems[:3]]
    try:
        job = job_of(book, outcome)
    except NotComputed as error:
        return Reply("\n\n".join([str(error), *causes]))
    path, why = place_files(drawing_files(job), origin, ENDING)
    lines = [f"{why} The drawing is {path}, with its DXF beside it."] if why else []
    if job.faults:
        lines += [f"The drawing is stamped NOT FOR CONSTRUCTION. {' '.join(job.faults)}", *causes]
    return Reply("\n\n".join(lines), str(path))


def explain(copy: str, origin: str, sheet: str, row: float, column: float) -> Reply:
    from addin.spreadsheet.explanation import causes, formula_of, origin_of, working
    from addin.workbook.address import Address

    book, outcome = _calculated(copy, origin)
    address = Address(sheet, int(row), int(column))
    if found := causes(outcome, formula_of(book, address)):
        return Reply("\n\n".join(found[:3]))
    source = origin_of(book, outcome, address)
    if lines := working(book, outcome, source):
        place = f"{address}, which comes from {source}" if source != address else address
        return _page("Working.txt", "\r\n".join([f"{book.name}, {place}", *lines, ""]))
    return Reply(f"{address} does not call a Kingrod function.")


def batch(copy: str, origin: str, cases: str, reports: bool, drawings: bool = False) -> Reply:
    """The add-ins ask about drawings whatever the workbook holds, and those installed earlier do not ask."""
    from addin.batch.run import run_batch
    from addin.shop_drawing import has_truss
    from addin.workbook.book import Book

    results = Path(cases).with_name(f"{Path(cases).stem}-results")
    suffix = ".xlsm" if origin.lower().endswith(".xlsm") else ".xlsx"
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder) / Path(workbook_name(origin)).with_suffix(suffix)
        write_file(workbook, read_file(Path(copy)))
        drawn = bool(drawings) and has_truss(Book.open(workbook))
        incomplete = run_batch(Path(cases), workbook, results, bool(reports), None, drawings=drawn)
    message = "Some cases could not be computed; the summary gives each cause." if incomplete else ""
    return Reply(message, str(results / "summary.xlsx"))


def show_help() -> Reply:
    from addin.spreadsheet.help_page import help_page

    return _page("Kingrod.html", help_page())


_COMMANDS: dict[str, Callable[..., Reply]] = {
    "report": report,
    "drawing": drawing,
    "explain": explain,
    "batch": batch,
    "help": show_help,
}


def run_command(name: str, *given: object) -> Reply:
    try:
        return _COMMANDS[name](*given)
    except UnusableFile as error:
        return Reply(str(error))
    except Exception as error:
        logging.getLogger(__name__).exception("%s failed", name)
        return Reply(f"The command failed ({error!r}). Run kingrod doctor.")
