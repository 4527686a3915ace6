"""A king-post truss given as tables, which a user can edit into any plane truss."""

from openpyxl.styles import Border
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

from workbooks.page import IN, LINE, SHADE, UNITS, Field, Page, fill, font
from workbooks.report_notes import EXTREMES, report_notes
from workbooks.truss_page import SIGNED, TOP, Listing, extreme_forces, frame, listings, new_sheet, truss_chart

_SHADED_ROWS, _LAST_ROW = 24, 500
_GROUPS = {"top chord": "AB BC CD DE", "bottom chord": "AF FE", "webs": "CF BF DF"}
_TABLES: dict[str, list[tuple[str | float, ...]]] = {
    "nodes": [
        ("node", "x (m)", "y (m)"),
        *zip("ABCDEF", (0, 2, 4, 6, 8, 4), (0, 1.5, 3, 1.5, 0, 0), strict=True),
    ],
    "members": [
        ("member", "from", "to", "ends", "group", "size", "species", "grade"),
        *(
            (name, name[0], name[1], "pinned", group, "4x4" if group == "webs" else "4x6", "DF-L", "No. 2")
            for group, names in _GROUPS.items()
            for name in names.split()
        ),
    ],
    "supports": [("node", "type"), ("A", "pin"), ("E", "roller")],
    "loads": [("node", "Fx (kN)", "Fy (kN)"), *zip("ABCDE", [0] * 5, (-2, -4, -4, -4, -2), strict=True)],
}


def build() -> Page:
    page = Page(
        "King post",
        "King-post truss: forces and deflection",
        "The truss and loads of “King Post Truss: Mastering the Art of Its Design”. The timber sizes are examples.",
    )
    _input_tables(page)
    truss = "nodes,members,supports,loads"
    forces, reactions, displacements, models = (
        f'TRUSS_{result}({truss},"","first-order","",units)'
        for result in ("FORCES", "REACTIONS", "DISPLACEMENTS", "MODELS")
    )
    listings(
        page,
        "Results",
        '="Forces in "&IF(units="SI","kN, moments in kN·m, movements in mm","lb, moments in in-lb, movements in in")'
        '&". Tension, right and up are positive."',
        Listing("Member forces", forces, ["General", SIGNED]),
        Listing("Reactions", reactions, ["General", *[SIGNED] * 3]),
        Listing("Displacements", displacements, ["General", SIGNED, SIGNED]),
    )
    listings(
        page,
        "Joint models",
        "The same truss pinned, with continuous chords, and rigid. The units are those of the Results sheet.",
        Listing("Axial force N and largest moment M", models, ["General", *[SIGNED] * 6]),
    )
    page.heading("The truss, to scale: edit its tables on the Tables sheet")
    truss_chart(page, "TRUSS_OUTLINE(nodes,members,units)", 13)
    page.heading("Results")
    page.fields(
        [
            UNITS._replace(label="Units of the results", value="SI"),
            Field(
                "Largest deflection of a node", "deflection", f"=-MIN(INDEX({displacements},0,3))", IN, SIGNED
            ),
        ],
        extreme_forces(forces),
    )
    page.notes("The loads are 2 kN/m on plan, lumped at the top nodes. They do not follow a change of span.")
    report_notes(
        page,
        "The member forces, reactions and elastic deflection of a truss under loads at its nodes.",
        EXTREMES,
        '="The largest deflection of a node is "&FIXED(deflection,2)&IF(units="SI"," mm"," in")&", with no creep or slip."',
    )
    return page


def _input_tables(page: Page) -> None:
    note = f"Edit these tables or add to them, down to row {_LAST_ROW}. A downward Fy is negative."
    sheet, left = new_sheet(page, "Tables", note), 1
    sheet.page_setup.orientation = "landscape"
    for name, rows in _TABLES.items():
        width = len(rows[0])
        following = frame(sheet, left, name.capitalize(), ["General"] * width)
        for row, values in enumerate(rows + [(None,) * width] * (_SHADED_ROWS - len(rows)), TOP):
            for column, value in enumerate(values, left):
                cell = sheet.cell(row, column, value)
                sheet.column_dimensions[cell.column_letter].width = (
                    13 if rows[0][column - left] == "group" else 8.5
                )
                if row > TOP:
                    cell.font, cell.fill = font("0000C0"), fill(SHADE)
                    cell.border = Border(left=LINE, right=LINE, top=LINE, bottom=LINE)
        place = f"Tables!${get_column_letter(left)}${TOP}:${get_column_letter(left + width - 1)}${_LAST_ROW}"
        page.workbook.defined_names[name] = DefinedName(name, attr_text=place)
        left = following
