"""A flat truss from the standard form, with its force polygon, a section and first sizes."""

from openpyxl.worksheet.worksheet import Worksheet

from workbooks.page import FT, LB, PSI, TEXT, UNITS, Field, Page
from workbooks.report_notes import EXTREMES, report_notes
from workbooks.truss_page import (
    SIGNED,
    SIGNS,
    TOP,
    Listing,
    extreme_forces,
    form_tables,
    frame,
    listings,
    truss_chart,
)

_MOST_PANELS = 30


def build() -> Page:
    page = Page(
        "Pratt",
        "Flat truss: forces, force polygon and first sizes",
        "The six-panel truss of Allen and Zalewski, Form and Forces, chapter 6.",
    )
    page.heading("Truss")
    page.fields(
        [
            UNITS,
            Field("Form", "form", "flat Pratt", options=("flat Pratt", "flat Howe")),
            Field("Span", "span", 48, FT),
            Field("Depth", "depth", 8, FT),
            Field(f"Panels, up to {_MOST_PANELS}", "panels", 6),
        ],
        [
            Field("Load on each top node", "node_load", 1600, LB),
            Field("Member to cut by a section", "cut_member", "U1U2", number_format=TEXT),
            Field("Allowable stress in tension", "allowable_tension", 600, PSI),
            Field("Allowable stress in compression", "allowable_compression", 900, PSI),
        ],
    )
    nodes, members, supports = form_tables('form,span,depth,panels,""')
    loads = f"Results!$H${TOP}:$J${TOP + _MOST_PANELS + 1}"
    truss = f"{nodes},{members},{supports},{loads}"
    forces, reactions, polygon = (
        f'TRUSS_{result}({truss},"","first-order","",units)' for result in ("FORCES", "REACTIONS", "POLYGON")
    )
    results = listings(
        page,
        "Results",
        SIGNS,
        Listing("Member forces", forces, ["General", SIGNED]),
        Listing("Force polygon, drawn in the report", polygon, ["General", SIGNED, SIGNED]),
    )
    _load_table(results)
    page.heading("The truss, to scale")
    truss_chart(page, f"TRUSS_OUTLINE({nodes},{members},units)", 8)
    page.heading("Reactions")
    page.table(reactions, 3, ["General", *[SIGNED] * 3], "")
    page.heading("Member forces: all are on the Results sheet")
    page.fields(
        [
            Field(
                "Force in the cut member",
                "cut_force",
                f'=TRUSS_SECTION({truss},cut_member,"",units)',
                LB,
                SIGNED,
            ),
            Field(
                "Least usual depth in wood",
                "least_depth",
                '=TRUSS_DEPTH(span,"parallel chord","wood",units)',
                FT,
                SIGNED,
            ),
        ],
        extreme_forces(forces),
    )
    for sense in ("tension", "compression"):
        page.heading(f"First size for the largest {sense}")
        page.table(f"LUMBER_SIZE({sense},allowable_{sense},4,units)", 2, ["General", SIGNED, SIGNED], "")
    page.notes("Areas are in in² or mm².")
    report_notes(
        page,
        "The member forces of a flat truss, by joints, by a section and by the force polygon.",
        EXTREMES,
        "First sizes are force over stress. The allowable stress in compression must already allow for buckling.",
    )
    return page


def _load_table(sheet: Worksheet) -> None:
    frame(sheet, 8, "Loads", ["General", SIGNED, SIGNED])
    # With more panels than it has rows, the table must fail, or loads would be lost.
    sheet[f"H{TOP}"] = f'=IF(AND(ISNUMBER(panels),panels<={_MOST_PANELS}),"node",NA())'
    sheet[f"I{TOP}"], sheet[f"J{TOP}"] = "Fx", "Fy"
    for node in range(_MOST_PANELS + 1):
        for column, entry in zip("HIJ", (f'"U{node}"', "0", "-node_load"), strict=True):
            sheet[f"{column}{TOP + 1 + node}"] = f'=IF(panels>={node},{entry},"")'
