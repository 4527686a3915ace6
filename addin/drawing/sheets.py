"""The sheets of the PDF, each with its border and its title block."""

from collections.abc import Iterator

from addin.drawing.contents import GAP, Contents, Job, stamp
from addin.drawing.lettering import HEADING, NORMAL, POINT, wrapped
from addin.drawing.marks import Label, Line, Mark, frame, hung, moved, paragraph, size_of
from addin.drawing.packing import Page
from calc_engine.units import MILLIMETRE

PAPER = {"US": 17 + 11j, "SI": (420 + 297j) * MILLIMETRE}
_BORDER, _INSET, _BLOCK = 0.4, 0.2, 0.62
_SHARES = {"Project": 3.2, "Drawing": 2.4, "Status": 1.9, "Date": 1.1, "Revision": 0.7, "Sheet": 0.8}
_MOST_LINES = 3


def _inside(job: Job) -> complex:
    return PAPER[job.system] - 2 * (_BORDER + _INSET) * (1 + 1j) - 1j * _BLOCK


def room(job: Job) -> complex:
    """For drawings, under any stamp."""
    inside = _inside(job)
    return inside - 1j * (size_of(stamp(job, inside.real)).imag + _INSET) if job.faults else inside


def _entry(text: str, width: float, warns: bool) -> list[Mark]:
    """Smaller if it is long, and cut short if it is very long."""
    size = HEADING if len(wrapped(text, width, HEADING, True)) <= 2 else NORMAL
    lines = wrapped(text, width, size, True)
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = [lines[_MOST_LINES - 1][:-2] + "…"]
    return [
        Label(line, -1.2j * size * row, size, 1, 0, True, "WARNING" if warns else "TEXT")
        for row, line in enumerate(lines)
    ]


def _title_block(job: Job, sheet: str) -> Iterator[Mark]:
    low, high = _BORDER * (1 + 1j), PAPER[job.system] - _BORDER * (1 + 1j)
    fields = {**job.fields, "Sheet": sheet}
    unit = (high - low).real / sum(_SHARES.get(name, 1.2) for name in fields)
    at = low + 1j * _BLOCK
    yield from (frame(low, high), Line((at, complex(high.real, at.imag)), "TEXT"))
    for name, text in fields.items():
        width = unit * _SHARES.get(name, 1.2)
        yield Line((at, at - 1j * _BLOCK), "TEXT")
        yield from moved(paragraph(name.upper(), width, 5.5 * POINT), at + 0.07 - 0.09j)
        yield from moved(_entry(text, width - 0.14, name == "Status" and bool(job.faults)), at + 0.07 - 0.26j)
        at += width


def sheets(job: Job, contents: Contents) -> list[list[Mark]]:
    space = room(job)
    pages = [Page(space.real, space.imag, GAP)]
    pages[0].add(contents.elevation.marks, whole_width=True)
    for marks in (*contents.schedules, *(view.marks for view in contents.details)):
        if not any(page.add(marks) for page in pages[-2:]):
            pages.append(Page(space.real, space.imag, GAP))
            pages[-1].add(marks)
    corner = (_BORDER + _INSET) * (1 + 1j) + 1j * _BLOCK
    warning = stamp(job, space.real)
    warning = warning and hung(warning, corner + 1j * _inside(job).imag)
    return [
        [
            *moved(page.marks, corner + 1j * space.imag),
            *warning,
            *_title_block(job, f"{number} of {len(pages)}"),
        ]
        for number, page in enumerate(pages, 1)
    ]
