"""One chord panel as a beam-column."""

from typing import get_args

from calc_engine.chord import member
from workbooks.page import FINE, FT, IN, LB, PSI, RATIO, UNITS, Field, Page, unit
from workbooks.report_notes import report_notes

MOMENT = "#,##0.000"
IN_LB = unit("in-lb", "kN·m")
STRENGTH = "allowable_compression,allowable_bending"
CAUTION = "An index above 1 is a failure. Kasal's indices put no factor of safety on buckling, and are not an NDS check."


def page_with_inputs(title: str, *ends: Field) -> Page:
    page = Page(
        "Chord",
        title,
        "By Kasal (1993). In-plane behaviour only. Compression and sagging moments are positive.",
    )
    page.heading("Panel")
    page.fields(
        [
            UNITS._replace(value="SI"),
            Field("Axial compression, P", "axial_force", 15, LB),
            Field("Uniform load, q", "line_load", 1.313, unit("plf", "kN/m")),
            Field("Panel length, L", "panel_length", 2.239, FT),
            *ends,
            Field("Method", "method", "exact", options=get_args(member.Method)),
        ],
        [
            Field("Thickness, b", "thickness", 38, IN),
            Field("Depth, d", "depth", 89, IN),
            Field("Modulus of elasticity, E", "modulus", 12411, PSI),
            Field("Allowable compression, Fc", "allowable_compression", 18.39, PSI),
            Field("Allowable bending, Fb", "allowable_bending", 21.15, PSI),
            Field("Effective length for the NDS, le", "effective_length", 1.58, FT),
        ],
    )
    return page


def build() -> Page:
    page = page_with_inputs(
        "Truss chord panel as a beam-column",
        Field("Moment at the left end, M1", "left_moment", -0.449, IN_LB),
        Field("Moment at the right end, M2", "right_moment", -0.533, IN_LB),
    )
    panel = "axial_force,line_load,panel_length,left_moment,right_moment,modulus,thickness,depth"
    page.heading("Results")
    page.fields(
        [Field("Largest moment", "moment", f"=CHORD_MOMENT({panel},,method,units)", IN_LB, MOMENT)],
        [Field("Largest deflection", "deflection", f"=CHORD_DEFLECTION({panel},,method,units)", IN, FINE)],
    )
    compare = f"CHORD_COMPARE({panel},{STRENGTH},effective_length,,,method,units)"
    page.table(compare, 6, ("General", MOMENT, RATIO), "A")
    page.heading("Convergence of the iteration")
    page.table(f"CHORD_ITERATION({panel},,4,units)", 8, ("General", FINE, FINE, MOMENT), "")
    report_notes(
        page,
        "The second-order moment and deflection of one chord panel, and its stress indices. It is not the design of a member.",
        CAUTION,
    )
    return page
