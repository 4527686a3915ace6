"""Writes the report."""

import io
from collections.abc import Sequence
from pathlib import Path

from addin.files import UnusableFile, shipped, write_file
from addin.own_files import keep_if_users, marked
from addin.report.content import report_content
from addin.report.default_template import remembered_template
from addin.report.finishing import finish
from addin.report.selection import Selection, select
from addin.report.template import Template
from addin.workbook.book import Book
from addin.workbook.guards import CHANGES
from addin.workbook.outcome import Outcome
from addin.workbook.sheet_xml import NOT_IN_XML

MOST_CALLS = 1000


def write_report(
    book: Book,
    outcome: Outcome,
    path: Path,
    template: Path | None = None,
    only: Sequence[str] = (),
    notes: Sequence[str] = (),
    overwrite: bool = False,
) -> Selection:
    """With no template, the user's remembered one is filled, or else ours. Returns what was reported.

    A document of the user's at `path` is moved aside, unless `overwrite` is set.
    """
    if (None, CHANGES.lower()) in book.names:
        raise UnusableFile(
            f"{book.name}: is a portable copy, whose checks are frozen. Report the original workbook."
        )
    if not outcome.calls and not outcome.problems:
        raise UnusableFile(f"{book.name}: uses no Kingrod function, so there is nothing to report.")
    selection = select(book, outcome, only)
    if len(selection.outcome.calls) > MOST_CALLS:
        raise UnusableFile(
            f"{book.name}: has more than {MOST_CALLS:,} Kingrod calls, the limit for one report. Choose some with --only."
        )
    template = template or remembered_template() or shipped("templates") / "report.docx"
    if path.resolve() == template.resolve():
        raise UnusableFile(f"{path}: is the template, and would be overwritten.")
    report = filled_report(book, selection, template, notes)
    if not overwrite:
        keep_if_users(path)
    write_file(path, marked(report, path.name))
    return selection


def filled_report(book: Book, selection: Selection, path: Path, notes: Sequence[str] = ()) -> bytes:
    template = Template(path)
    content = report_content(book, selection, notes, template.text_area[0], "overview" in template.fields)
    document = template.filled(content)
    finish(document)
    # Set after rendering, which would evaluate them as template text.
    properties = document.core_properties
    properties.title, properties.author = (
        NOT_IN_XML.sub("", content[field])[:255] for field in ("project", "designer")
    )
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()
