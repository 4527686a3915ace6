"""Finds the truss that a workbook checks, and draws it as a DXF and a PDF."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from addin import __version__
from addin.catalogue.design import read_design
from addin.catalogue.design_input.shape import Tables
from addin.files import UnusableFile
from addin.workbook.book import Book
from addin.workbook.labels import title_block
from addin.workbook.outcome import Call, Outcome, listed

# Every batch imports this module, and what draws or designs is slow to import.
if TYPE_CHECKING:
    from addin.catalogue.design_input.sizes import Materials
    from addin.drawing.contents import Job
    from calc_engine.design.truss_design import TrussDesign
    from calc_engine.joints.geometry.parts import CutTruss

ENDING = "-drawing"  # of its files' names, which keeps the PDF apart from that of the report
SUFFIXES = ".pdf", ".dxf"
_CHECK = "TRUSS_CHECK"
_SIZES = "top chord", "bottom chord", "webs"
_IDLE = "Given but not used"
_HEADINGS = {
    "project": "Project",
    "job_number": "Job number",
    "designer": "Designed by",
    "checker": "Checked by",
    "date": "Date",
    "revision": "Revision",
}


class NotComputed(UnusableFile):
    """The workbook has a TRUSS_CHECK, but it gives an error."""


def has_truss(book: Book) -> bool:
    texts = (*(cell.formula or "" for cell in book.formulas.values()), *book.names.values())
    return any(_CHECK in text.upper() for text in texts)


def checked_trusses(outcome: Outcome) -> list[Call]:
    """Cells that check the same truss in the same units count as one."""
    found: dict[object, Call] = {}
    for call in sorted(outcome.calls, key=lambda call: not outcome.formulas[call.address].spilled):
        if call.function.name == _CHECK:
            found.setdefault((call.calculation.system, tuple(call.calculation.work.checks)), call)
    return list(found.values())


def design_of(call: Call) -> tuple[TrussDesign, Materials]:
    """The design that a TRUSS_CHECK checked."""
    read = dict(
        zip((each.name for each in call.function.parameters), call.calculation.arguments, strict=True)
    )
    tables = Tables(*(read[name] for name in Tables._fields))
    return read_design(read["design"], read["sizes"], tables, read["own_values"])


def _the_truss(book: Book, outcome: Outcome) -> Call:
    found = checked_trusses(outcome)
    if len(found) > 1:
        cells = [call.address for call in found]
        raise UnusableFile(
            f"{book.name}: checks several trusses, in {listed(cells)}. Choose one, as in: kingrod drawing "
            f'"{book.name}" --only "{cells[0]}"'
        )
    if found:
        return found[0]
    if outcome.problems and has_truss(book):
        raise NotComputed(f"{book.name}: its {_CHECK} could not be computed, so nothing was drawn.")
    raise UnusableFile(
        f"{book.name}: has no {_CHECK}, so there is no truss to draw. Add one, or start from the truss-design example."
    )


def _faults(call: Call, cut: CutTruss, outcome: Outcome) -> Iterator[tuple[str, str]]:
    """Each reason not to build it, in a word and in full."""
    from addin.drawing.names import named

    if failed := [check for check in call.calculation.work.checks if check.status == "FAIL"]:
        count = f"{len(failed)} check{'s' * (len(failed) > 1)}"
        yield (
            "FAIL",
            f"The design FAILS {count}; the worst is {max(failed, key=lambda c: c.ratio).name[:120]}.",
        )
    elif outcome.own_failures or any(check.status == "FAIL" for _, check in outcome.checks):
        cells = [
            *(each.address for each, check in outcome.checks if check.status == "FAIL"),
            *outcome.own_failures,
        ]
        yield "FAIL", f"Another check in the workbook FAILS, in {listed(cells)}."
    if outcome.problems:
        cells = [problem.address for problem in outcome.problems]
        yield "INCOMPLETE", f"The workbook is INCOMPLETE: {listed(cells)} could not be computed."
    if unchecked := [joint.name for joint in cut.joints if not joint.is_checked]:
        which = "The joints" if len(unchecked) == len(cut.joints) else f"The joints at {named(unchecked, 12)}"
        yield (
            "JOINTS NOT CHECKED",
            f"{which} are NOT CHECKED, and must be designed before the truss is built.",
        )


def job_of(book: Book, outcome: Outcome, only: Sequence[str] = ()) -> Job:
    """`only` chooses among several trusses. The status is always that of the whole workbook."""
    from addin.drawing.contents import Job
    from addin.report.selection import select

    call = _the_truss(book, select(book, outcome, only).outcome)
    cut = design_of(call)[0].cutting.truss_as_cut
    faults, given = dict(_faults(call, cut, outcome)), title_block(book)
    given["date"] = given["date"] or datetime.date.today().isoformat()
    project, *others = ((heading, given[field]) for field, heading in _HEADINGS.items())
    source = "Drawing", f"Truss of {book.name}" + f", {call.address}" * (len(checked_trusses(outcome)) > 1)
    fields = dict(
        [
            project,
            source,
            *others,
            ("Drawn with", f"Kingrod {__version__}"),
            ("Status", ", ".join(faults) or "PASS"),
        ]
    )
    # The drawing gives what was checked, so a size or a setting that was typed and not used is no matter for the shop.
    notes = zip(call.calculation.warnings, call.calculation.work.warnings, strict=True)
    warnings = list(
        dict.fromkeys(
            text for text, note in notes if note.setting not in _SIZES and not text.startswith(_IDLE)
        )
    )
    return Job(cut, call.calculation.system, fields, list(faults.values()), warnings)


def drawing_files(job: Job, suffixes: Iterable[str] = SUFFIXES) -> dict[str, bytes]:
    """The contents of each kind of file."""
    from addin.drawing.contents import contents
    from addin.drawing.sheets import PAPER, room, sheets

    views, files = contents(job, room(job)), {}
    for suffix in suffixes:
        if suffix == ".dxf":
            from addin.drawing.dxf import to_dxf

            files[suffix] = to_dxf(job, views, room(job))
        else:
            from addin.drawing.painting import to_pdf

            files[suffix] = to_pdf(sheets(job, views), PAPER[job.system], job.fields["Project"])
    return files
