"""Notes at the foot of an example's sheet, which its report prints in the summary."""

from openpyxl.workbook.defined_name import DefinedName

from addin.workbook.labels import NOTES_NAME
from workbooks.page import Page


def report_notes(page: Page, *lines: str) -> None:
    page.heading("Notes, which the report prints")
    first = page.row
    page.notes(*lines)
    place = f"'{page.sheet.title}'!$A${first}:$A${page.row - 1}"
    page.workbook.defined_names[NOTES_NAME] = DefinedName(NOTES_NAME, attr_text=place)


def force(name: str) -> str:
    """A formula's text for a force, with its unit."""
    return f'IF(units="SI",FIXED({name},2)&" kN",FIXED({name},0)&" lb")'


EXTREMES = f'="The largest tension is "&{force("tension")}&", and the largest compression is "&{force("compression")}&"."'
