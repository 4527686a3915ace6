"""Tables and titles in the working of a truss."""

from collections.abc import Iterable, Sequence

from calc_engine.working.entries import Row, Table
from calc_engine.working.sheet import Working

MOST_PRINTED_ROWS = 200


def show_table(work: Working, header: Sequence[str], rows: Iterable[Row]) -> None:
    """Leaves out columns that are empty, and rows past the limit."""
    if not work.recording:
        return
    listed = list(rows)
    used = [index for index in range(len(header)) if any(row[index] != "" for row in listed)]
    shown = tuple(tuple(row[index] for index in used) for row in listed[:MOST_PRINTED_ROWS])
    work.show(Table(tuple(header[index] for index in used), shown))
    if len(listed) > MOST_PRINTED_ROWS:
        work.note(
            f"The first {MOST_PRINTED_ROWS} of {len(listed):,} rows are printed. The workbook holds the rest."
        )


def titled(title: str, name: str) -> str:
    """A block's title, followed by the name of its case or member if there is one."""
    return f"{title}: {name}" if name else title
