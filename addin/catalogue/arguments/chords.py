"""The arguments that the chord functions share."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Argument, Choice
from addin.catalogue.arguments.trusses import TableArgument
from addin.printing.numbers import format_quantity
from addin.typed.tables import Column, Layout, Rows, read_name, read_table
from calc_engine.chord import bending, comparison, indices, member
from calc_engine.chord.exact import Loads
from calc_engine.nds.columns import l_e
from calc_engine.units import FORCE, LENGTH, MOMENT, Measure, Quantity, System


class SpanLoads(Argument):
    is_table = True

    def __init__(self, label: str, help: str, measure: Measure, *headings: str) -> None:
        super().__init__(label, help)
        self.measure, self.heading = measure, headings[0]
        self.layout = Layout({"x": Column(LENGTH), self.heading: Column(measure, aliases=headings[1:])})

    def read(self, given: object, system: System) -> Loads:
        rows = read_table(given, self.layout, system)
        return tuple(zip(rows.column("x"), rows.column(self.heading), strict=True))

    def echo(self, value: Loads, system: System) -> str:
        loads = (
            " at ".join(
                format_quantity(Quantity(*part), system) for part in ((size, self.measure), (x, LENGTH))
            )
            for x, size in value
        )
        return "; ".join(loads) or "none"

    def accepts(self) -> str:
        return f"table headed x, {self.heading}"


_SAGGING = "Sagging is positive, so it is usually negative in a continuous chord."

Axial = Annotated[float, Amount(member.P, "Tension is negative.")]
Load = Annotated[float, Amount(member.q, "Per length of the member; positive causes sagging.")]
Length = Annotated[float, Amount(member.L)]
LeftMoment = Annotated[float, Amount(member.M_1, _SAGGING)]
RightMoment = Annotated[float, Amount(member.M_2, _SAGGING)]
EndMoments = Annotated[
    Rows,
    TableArgument(
        "End moments",
        Layout({"case": Column(read_name), "M1": Column(MOMENT), "M2": Column(MOMENT)}),
        "A row for each case. Sagging is positive.",
    ),
]
Modulus = Annotated[float, Amount(member.E)]
Thickness = Annotated[float, Amount(member.b, "Actual, not nominal.")]
Depth = Annotated[float, Amount(member.d, "Actual, not nominal.")]
Position = Annotated[float | None, Amount(bending.x, "Leave it empty for the largest value.")]
Compression = Annotated[float, Amount(indices.F_c, "With every adjustment but CP.")]
Bending = Annotated[float, Amount(indices.F_b, "With every adjustment, including CL.")]
Tension = Annotated[float | None, Amount(indices.F_t, "Needed when P is negative.")]
EffectiveLength = Annotated[float | None, Amount(l_e, "In the plane of the truss. Leave it empty for L.")]
StabilityModulus = Annotated[
    float | None, Amount(comparison.E_min, "For NDS 2018. Leave it empty to estimate it from E.")
]
Method = Annotated[
    member.Method,
    Choice("Method", member.Method, "The closed form, the sine series, or Kasal's iteration."),
]
Index = Annotated[
    indices.Index,
    Choice(
        "Equation",
        indices.Index,
        'Kasal\'s equation. "36" squares the axial term; "37" holds the sum of the stresses to Fc, which is '
        "unsafe where Fb is less than Fc.",
    ),
]
Edition = Annotated[comparison.Edition, Choice("Edition", comparison.Edition, "The NDS edition.")]
Where = Annotated[
    comparison.Where,
    Choice(
        "First-order moment", comparison.Where, "The first-order moment to use. Kasal takes it at midspan."
    ),
]
PointLoads = Annotated[
    Loads | None,
    SpanLoads(
        "Point loads",
        "A row for each load. Positive acts with a positive q.",
        FORCE,
        "load",
        "force",
        "P",
        "W",
        "F",
    ),
]
Moments = Annotated[
    Loads | None,
    SpanLoads(
        "Moments in the span",
        "A row for each moment. Positive raises M to the right of it.",
        MOMENT,
        "moment",
        "M",
    ),
]
