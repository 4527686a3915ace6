"""Works through the cases. A bad row is reported, and the rest go on."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import click
from rich.console import Console
from rich.progress import track

from addin.batch.cases import Case, Reading, read_cases
from addin.batch.effect import Effects
from addin.batch.folder import DRAWINGS, SUMMARY, prepare, set_aside
from addin.batch.parallel import in_processes
from addin.batch.results import Result, computed
from addin.files import UnusableFile, read_file, write_file
from addin.own_files import marked
from addin.shop_drawing import drawing_files, has_truss, job_of
from addin.workbook.address import Address
from addin.workbook.book import Book
from addin.workbook.labels import title_block, title_places
from addin.workbook.outcome import Outcome
from addin.workbook.recalculation import recalculate
from addin.workbook.sheet_xml import Value

# Starting a process costs about as much as this many cases, with documents and without.
_WORTH_A_PROCESS = {True: 2, False: 25}


@dataclass(frozen=True)
class _Job:
    data: bytes
    endings: list[str]  # of each case's files: its workbook, and then any report and drawings
    folder: Path
    template: Path | None
    distrusted: list[Address]

    def __call__(self, case: Case) -> Result:
        unwritten = [self.folder / f"{case.name}{ending}" for ending in self.endings]
        result = Result(case, causes=[f"{case.cause}."] if case.cause else [])
        try:
            if not case.cause:
                book, outcome = self._worked(case, {})
                result = computed(case, book, outcome, self._unused(case, book, outcome))
                self._write(book, outcome, unwritten)
        except UnusableFile as error:
            result.causes.append(str(error))
        except Exception as fault:  # one case must not cost the others
            result.causes.append(
                f"{unwritten[0].name} was not written because of a fault in Kingrod ({fault!r})."
            )
        try:
            set_aside(unwritten)
        except UnusableFile as error:
            result.causes.append(str(error))
        return result

    def _worked(self, case: Case, changes: dict[Address, Value]) -> tuple[Book, Outcome]:
        book = Book(self.data, case.name + self.endings[0])
        for address, value in (case.values | changes).items():
            book.remove_formula(address)
            book.fill(address, value)
        return book, recalculate(book, distrusted=self.distrusted)

    def _unused(self, case: Case, book: Book, outcome: Outcome) -> dict[str, str]:
        effects = Effects(book, outcome, lambda changes: self._worked(case, changes))
        return {heading: why for heading, cell in case.inputs.items() if (why := effects.why_unused(cell))}

    def _write(self, book: Book, outcome: Outcome, unwritten: list[Path]) -> None:
        """Takes each file off the list once it is written."""
        write_file(unwritten[0], marked(book.zipped(), unwritten[0].name))
        del unwritten[0]
        if ".docx" in self.endings:
            from addin.report.document import write_report

            write_report(book, outcome, unwritten[0], self.template)
            del unwritten[0]
        if unwritten:
            drawings = drawing_files(job_of(book, outcome))
            while unwritten:
                write_file(unwritten[0], marked(drawings[unwritten[0].suffix], unwritten[0].name))
                del unwritten[0]


def _schedule_title(book: Book, cases: list[Case]) -> str:
    """With the project and the job number, unless a column changes them."""
    filled = {address for case in cases for address in case.values}
    places, block = title_places(book), title_block(book)
    job = [
        block[field] for field in ("project", "job_number") if block[field] and places[field] not in filled
    ]
    return f"Truss schedule: {', '.join(job)}" if job else "Truss schedule"


def run_batch(
    cases: Path,
    workbook: Path,
    folder: Path,
    reports: bool,
    template: Path | None,
    reading: Reading | None = None,
    processes: int = 1,
    drawings: bool = False,
) -> int:
    """Returns the exit status. A script that asks for several processes needs `if __name__ == "__main__"`."""
    # Imported here, so that the processes that work the cases start quickly.
    from addin.batch.summary import write_summary

    data = read_file(workbook)
    book = Book(data, workbook.name)
    if drawings and not has_truss(book):
        raise UnusableFile(
            f"{workbook.name}: has no TRUSS_CHECK, so there is no truss to draw. Run it without drawings."
        )
    listed, notices = read_cases(cases, book, reading or Reading())
    for notice in notices:
        click.echo(notice, err=True)
    if template:
        read_file(template)
    endings = [workbook.suffix, *[".docx"] * reports, *DRAWINGS * drawings]
    prepare(folder, [case.name for case in listed], endings, list(filter(None, (cases, workbook, template))))

    # Only the workbook's own inputs can show that we compute a formula differently from the spreadsheet.
    unfilled = recalculate(Book(data, workbook.name))
    job = _Job(data, endings, folder, template, unfilled.disputed + unfilled.doubtful)
    done = in_processes(job, listed, min(processes, len(listed) // _WORTH_A_PROCESS[reports or drawings]))
    results = list(track(done, "Cases", total=len(listed), console=Console(stderr=True)))
    for result in results:
        which = f"Row {result.case.row} ({result.case.name})"
        if result.cause:
            click.echo(f"{which}: {result.cause}", err=True)
        if result.unused:
            click.echo(f"{which}: not used: {', '.join(result.unused)}. The summary says why.", err=True)
    write_summary(results, folder / SUMMARY, _schedule_title(book, listed) if has_truss(book) else "")
    counts = Counter(result.status for result in results)
    click.echo(f"{folder / SUMMARY}: {', '.join(f'{count} {status}' for status, count in counts.items())}.")
    if kept := sum(bool(result.stored_values) for result in results):
        click.echo(f"Cases that used a stored value for a formula that cannot be computed here: {kept}.")
    return 1 if any(result.cause for result in results) else 0
