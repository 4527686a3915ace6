"""The chord panel of Kasal's thesis, with its three tables beside the printed values."""

from collections.abc import Sequence

from openpyxl.styles import Alignment, Border

from workbooks.examples.chord_panel import CAUTION, STRENGTH, page_with_inputs
from workbooks.page import FORCE, GREY, LINE, PALE, RATIO, SHADE, Page, fill, font
from workbooks.report_notes import report_notes
from workbooks.truss_page import TOP, Listing, listings

END_MOMENTS = ((-0.449, -0.533), (0, -0.533), (0, 0), (0.449, 0.533), (0, 0.533), (-0.449, 0.533))
# A column is its heading, its letter on the Results sheet, and the thesis's values.
Column = tuple[str, str, Sequence[float]]

TABLE_1: Sequence[Column] = (
    ("Eq. 36", "B", (0.55, 0.81, 1.16, 1.83, 1.53, 1.26)),
    ("NDS, le", "D", (0.74, 0.95, 1.35, 2.08, 1.74, 1.40)),
)
TABLE_2: Sequence[Column] = (
    ("NDS, L", "E", (1.76, 2.61, 3.61, 5.48, 4.61, 3.77)),
    ("NDS, 0.8 L", "F", (0.79, 1.20, 1.68, 2.56, 2.16, 1.75)),
    ("Eq. 37", "C", (0.807, 1.11, 1.51, 2.28, 1.94, 1.62)),
)
TABLE_3: Sequence[Column] = (
    ("Eq. 36", "G", (35.0, 22.5, 10.8, 0, 0, 6.8)),
    ("Eq. 37", "H", (26.0, 12.9, 3.2, 0, 0, 0)),
    ("NDS, le", "I", (23.09, 15.99, 8.0, 0, 0, 6.89)),
)


def _thesis_table(page: Page, columns: Sequence[Column], number_format: str, with_ends: bool = False) -> None:
    header = ["Case", *["M1", "M2"] * with_ends]
    header += [text for name, _, _ in columns for text in (name, "Printed")]
    rows: list[Sequence[str | float]] = [header]
    for case, ends in enumerate(END_MOMENTS):
        row: list[str | float] = [f"Case {case + 1}", *ends * with_ends]
        for _, letter, printed in columns:
            row += [f"=Results!{letter}{TOP + 1 + case}", printed[case]]
        rows.append(row)
    for values in rows:
        for column, (heading, value) in enumerate(zip(header, values, strict=True), 1):
            cell = page.sheet.cell(page.row, column, value)
            cell.alignment, cell.border = Alignment(horizontal="center"), Border(bottom=LINE)
            if values is header:
                cell.font, cell.fill = font(bold=True), fill(PALE)
            elif heading in ("M1", "M2"):
                cell.font, cell.fill = font("0000C0"), fill(SHADE)
            elif heading == "Printed":
                cell.font = font(GREY)
            else:
                cell.font, cell.number_format = font(bold=column > 1), number_format
        page.row += 1


def build() -> Page:
    page = page_with_inputs("Truss chord panel: the tables of Kasal's thesis")
    page.heading("Thesis Table 1: index by Eq. 36, and by NDS 1991 at midspan")
    ends = f"Chord!$A${page.row}:$C${page.row + len(END_MOMENTS)}"
    _thesis_table(page, TABLE_1, RATIO, with_ends=True)
    page.heading("Thesis Table 2: index by NDS 1991 at midspan for two effective lengths, and by Eq. 37")
    _thesis_table(page, TABLE_2, RATIO)
    page.heading("Thesis Table 3: axial force at an index of 1; 0 where bending alone fails")
    _thesis_table(page, TABLE_3, FORCE)
    page.notes(
        "Printed values are the thesis's, for the inputs as shipped, in kN·m and kN. Its NDS columns do not follow from its data."
    )
    panel = f"axial_force,line_load,panel_length,{ends},modulus,thickness,depth"
    call = f"CHORD_CASES({panel},{STRENGTH},effective_length,method,units)"
    formats = ["General", *[RATIO] * 5, *[FORCE] * 3]
    listings(page, "Results", "The tables on the first sheet read this one.", Listing("Cases", call, formats))
    report_notes(
        page,
        "A study of one chord panel under six pairs of end moments, after Kasal (1993). It is not the design of a member.",
        CAUTION,
    )
    return page
