"""An asymmetric gabled truss under dead load, snow and wind."""

from workbooks.page import FT, TEXT, UNITS, Field, Page, unit
from workbooks.report_notes import EXTREMES, report_notes
from workbooks.truss_page import SIGNED, SIGNS, Listing, extreme_forces, form_tables, listings, truss_chart

_PSF = unit("psf", "kPa")
_CASES = '="D"&IF(snow=0,"",", S")&IF(AND(wind_left=0,wind_right=0),"",", W")'


def build() -> Page:
    page = Page(
        "Camp roof",
        "Camp roof: forces under gravity and wind",
        "An illustration, after the camp building in Allen and Zalewski, Form and Forces. The pressures are examples.",
    )
    page.heading("Truss and roof pressures")
    page.fields(
        [
            UNITS,
            Field("Span", "span", 40, FT),
            Field("Pitch, or rise", "pitch", "6/12", number_format=TEXT),
            Field("Depth between the chords", "depth", 5, FT),
            Field("Panels between the supports", "panels", 8),
            Field("Spacing of the trusses", "spacing", 8, FT),
            Field("Load cases", "load_cases", _CASES),
        ],
        [
            Field("Dead load along the slope, with the truss", "dead", 12, _PSF),
            Field("Snow on plan", "snow", 24, _PSF),
            Field("Wind on the left slope (suction negative)", "wind_left", -30, _PSF),
            Field("Wind on the right slope", "wind_right", -22, _PSF),
            Field("Edition of ASCE 7", "edition", "7-16", number_format=TEXT, options=("7-16", "7-22")),
            Field("Combination to draw", "combination", "D + S", number_format=TEXT),
        ],
    )
    nodes, members, supports = form_tables('"asymmetric gable",span,pitch,panels,depth')
    loads = f'ROOF_LOADS({nodes},{members},spacing,dead,snow,wind_left,wind_right,"",units)'
    truss = f'{nodes},{members},{supports},{loads},"","first-order"'
    envelope = f"TRUSS_ENVELOPE({truss},LOAD_COMBINATIONS(edition,load_cases,units),units)"
    sheet = listings(
        page,
        "Results",
        SIGNS,
        Listing(
            "Envelope of all combinations",
            envelope,
            ["General", SIGNED, "General", SIGNED, "General", "General"],
        ),
        Listing("The chosen combination", f"TRUSS_FORCES({truss},combination,units)", ["General", SIGNED]),
    )
    sheet.column_dimensions["C"].width = sheet.column_dimensions["E"].width = 22
    listings(
        page,
        "Loads",
        SIGNS,
        Listing("Loads at the panel points", loads, ["General", SIGNED, SIGNED, "General"]),
    )
    page.heading("The truss, to scale")
    truss_chart(page, f"TRUSS_OUTLINE({nodes},{members},units)", 14)
    page.heading("Reactions under the chosen combination")
    page.table(f"TRUSS_REACTIONS({truss},combination,units)", 3, ["General", *[SIGNED] * 3], "")
    page.heading("Member forces over all combinations: all are on the Results sheet")
    page.fields(
        [Field("Members whose force reverses", "reversals", f'=SUMPRODUCT(--(INDEX({envelope},0,6)="yes"))')],
        extreme_forces(envelope, lowest_in=4),
    )
    report_notes(
        page,
        "The member forces and reactions of an asymmetric gable truss. The extremes are over all load combinations.",
        EXTREMES,
        '="Members whose force reverses: "&reversals&"."',
        "The envelope holds one wind case. Wind from the other side needs a second run, with its own pressures.",
        "Unbalanced snow and roof live load are not included.",
    )
    return page
