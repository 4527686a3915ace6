"""The cell that a refusal is about."""

import re
from collections.abc import Sequence

from addin.catalogue.design_input.settings import setting_labelled
from addin.typed.cells import as_entered, is_empty
from addin.workbook.address import Area
from addin.workbook.formulas import Site
from calc_engine import InputError

# As the readers of tables word it, after the names of the function and the argument.
_ROW = re.compile(r"\w+: \w+: row (\d+)\b(.*)", re.DOTALL)


def source_of(refusal: InputError, site: Site, given: Sequence[object]) -> Area | None:
    """In a range, the one cell at fault, or failing that its row, or the whole range."""
    for parameter, area, value in zip(site.function.parameters, site.areas, given, strict=False):
        if parameter.name == refusal.argument:
            return _within(area, value, refusal) if area and isinstance(value, list) else area
    return None


def _within(area: Area, rows: list[list[object]], refusal: InputError) -> Area:
    def cell(row: int, column: int) -> Area:
        return area.first._replace(row=area.top + row, column=area.left + column).spread()

    if refusal.setting and area.shape[1] > 1:
        labelled = [i for i, row in enumerate(rows) if setting_labelled(row[0]) == refusal.setting]
        # A heading may have the name of a setting, but has no value.
        filled = [i for i in labelled if not is_empty(rows[i][1])]
        return cell((filled or labelled)[-1], 1) if labelled else area
    if not (found := _ROW.fullmatch(str(refusal))):
        return area
    row, cause = int(found[1]) - 1, found[2].partition(": ")[0]
    quoted = [
        column
        for column, text in enumerate(as_entered(entry)[:40] for entry in rows[row])
        if cause.endswith(f" = {text}") or cause.startswith(f', "{text}"')
    ]
    if len(quoted) == 1:
        return cell(row, quoted[0])
    return area._replace(top=area.top + row, bottom=area.top + row)
