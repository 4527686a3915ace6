"""Tables and titles in the working of a truss."""

from collections.abc import Callable, Iterable, Sequence

from calc_engine.working.entries import Entry, Line, Row, Schedule, Table
from calc_engine.working.sheet import Working

MOST_PRINTED_ROWS = 200


def show_table(work: Working, header: Sequence[str], rows: Iterable[Row]) -> None:
    """Leaves out columns that are empty, and rows past the limit."""
    _show(work, Table, header, rows)


def show_in_two_columns(work: Working, header: Sequence[str], rows: Sequence[Row]) -> None:
    """A narrow table, with its second half beside its first."""
    half, blank = (len(rows) + 1) // 2, ("",) * len(header)
    pairs = zip(rows[:half], [*rows[half:], blank], strict=False)
    show_table(work, [*header, *header], (left + right for left, right in pairs))


def show_schedule(work: Working, header: Sequence[str], lines: Iterable[Line]) -> None:
    """The same, for a table with notes in its cells."""
    _show(work, Schedule, header, lines)


def _show(work: Working, kind: Callable[..., Entry], header: Sequence[str], rows: Iterable[Line]) -> None:
    if not (listed := list(rows) if work.recording else []):
        return
    used = [index for index in range(len(header)) if any(row[index] != "" for row in listed)]
    shown = tuple(tuple(row[index] for index in used) for row in listed[:MOST_PRINTED_ROWS])
    work.show(kind(tuple(header[index] for index in used), shown))
    if len(listed) > MOST_PRINTED_ROWS:
        work.note(
            f"The first {MOST_PRINTED_ROWS} of {len(listed):,} rows are printed. The workbook holds the rest."
        )


def titled(title: str, name: str) -> str:
    """A block's title, followed by the name of its case or member if there is one."""
    return f"{title}: {name}" if name else title
