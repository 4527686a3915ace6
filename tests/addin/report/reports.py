"""What the tests of reports share."""

import docx

from addin.report.document import write_report
from addin.report.pages import stories, text_of
from addin.workbook.book import Book
from addin.workbook.recalculation import recalculate


def report_of(path, template=None, **choices):
    book = Book.open(path)
    write_report(book, recalculate(book), path.with_suffix(".docx"), template, **choices)
    return path.with_suffix(".docx")


def words(path):
    return "".join(map(text_of, stories(docx.Document(path))))
