"""The arguments that describe a truss: its tables, or a standard form."""

import re
from typing import Annotated, NamedTuple

from addin.catalogue.arguments import Amount, Argument, Choice, Text
from addin.printing.numbers import format_number
from addin.typed import load_tables, truss_tables
from addin.typed.cells import number_or_text
from addin.typed.options import key
from addin.typed.pitch import read_pitch
from addin.typed.tables import Layout, Rows, read_table
from calc_engine.truss import model
from calc_engine.truss.geometry import forms
from calc_engine.truss.geometry.standard import MaybePitch, Slope
from calc_engine.truss.model import LoadCase
from calc_engine.truss.output.description import analysed, show_stock
from calc_engine.truss.solver.response import Response
from calc_engine.units import COUNT, LENGTH, System
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


class TableArgument(Argument):
    is_table = True

    def __init__(self, label: str, layout: Layout, help: str) -> None:
        super().__init__(label, help)
        self.layout = layout

    def read(self, given: object, system: System) -> Rows:
        return read_table(given, self.layout, system)

    def echo(self, value: Rows, system: System) -> str:
        return f"{len(value.numbers):,} row{'s' * (len(value.numbers) != 1)}"

    def accepts(self) -> str:
        return "table headed " + ", ".join(
            name for name, column in self.layout.columns.items() if column.required
        )


class HeightArgument(Amount):
    _PITCH = re.compile(r".*(/ ?12|: ?12| in 12|°|deg|degrees?)")

    def read(self, given: object, system: System) -> float | Slope:  # type: ignore[override]
        entry = number_or_text(given)
        if isinstance(entry, str) and self._PITCH.fullmatch(entry):
            return Slope(read_pitch(given, system))
        height = super().read(given, system)
        return MaybePitch(height) if isinstance(entry, float) and 0 < entry < 1 else height

    def echo(self, value: float | Slope, system: System) -> str:
        if isinstance(value, Slope):
            return f"the rise at {format_number(value.degrees)}°"
        return super().echo(value, system)

    def accepts(self) -> str:
        return 'ft or m, or a pitch as text, such as "8/12"'


class _FlatUnlessPitched(str):
    """The flat form, where it was named as plain "Howe" or "Pratt"."""


class FormArgument(Choice):
    depends_on = "height"

    def read(self, given: object, system: System) -> str:
        form = super().read(given, system)
        return (
            _FlatUnlessPitched(form) if key(str(given)).removesuffix("truss") in ("howe", "pratt") else form
        )

    def settled(self, value: str, other: object) -> str:
        if isinstance(value, _FlatUnlessPitched) and isinstance(other, Slope):
            return value.replace("flat", "triangular")
        return str(value)

    def accepts(self) -> str:
        return 'such as "king post", "flat Pratt", "Fink" or "scissors"'


NODES = TableArgument("Nodes", truss_tables.NODES, "The joints, with x to the right and y up.")
MEMBERS = TableArgument(
    "Members",
    truss_tables.MEMBERS,
    "Optional columns: E, A, I or size, species, grade; ends (pinned, rigid, pinned-rigid, rigid-pinned); "
    "type (tension-only); group.",
)
SUPPORTS = TableArgument("Supports", truss_tables.SUPPORTS, "Types: pin, roller (holds y), roller-x, fixed.")
Nodes = Annotated[Rows, NODES]
Members = Annotated[Rows, MEMBERS]
Supports = Annotated[Rows, SUPPORTS]
LOADS = TableArgument(
    "Loads", truss_tables.LOADS, "Forces on nodes; a downward Fy is negative. Optional column: case."
)
Loads = Annotated[Rows | None, LOADS]
MemberLoads = Annotated[
    Rows | None,
    TableArgument(
        "Member loads",
        truss_tables.MEMBER_LOADS,
        "Uniform loads. Directions: gravity (down, along the member), projected (down, on plan), "
        "normal (onto the upper face), x. Optional column: case.",
    ),
]
Analysis = Annotated[
    model.Analysis,
    Choice("Analysis", model.Analysis, "Second-order analysis lets axial force add to bending."),
]
Case = Annotated[
    str | None,
    Text("Case", 'A load case, or a combination such as "D + 0.75 S". Needed when there are several cases.'),
]

_OTHER_NAMES = {
    "king post with struts": (
        "strutted king post",
        "braced king post",
        "king post with braces",
        "king post and struts",
    ),
    "flat Pratt": ("Pratt", "parallel chord Pratt"),
    "flat Howe": ("Howe", "parallel chord Howe"),
    "triangular Pratt": ("pitched Pratt", "gable Pratt"),
    "triangular Howe": ("pitched Howe", "gable Howe"),
    "Fink": ("compound Fink",),
    "scissors": ("scissor",),
    "shed": ("mono", "monopitch", "monoslope", "single slope"),
    "collar tie": ("raised tie", "collar beam"),
    "attic": ("room in roof",),
}
FORM = FormArgument(
    "Form",
    forms.FORMS,
    'The standard form. "Howe" and "Pratt" are triangular with a pitch, and flat with a depth.',
    {
        name + ending: form
        for form in forms.FORMS
        for name in (form, *_OTHER_NAMES.get(form, ()))
        for ending in ("", " truss")
    },
)
Form = Annotated[str, FORM]
Span = Annotated[float, Amount(Symbol("L", LENGTH, "Span"), "Between the supports.")]
HEIGHT = HeightArgument(Symbol("h", LENGTH, "Rise or depth"), "Between the centre lines of the chords.")
Height = Annotated[float | Slope, HEIGHT]
Panels = Annotated[int | None, Amount(Symbol("n", COUNT, "Panels"), "Each form has a usual number.")]
Lift = Annotated[
    float | None,
    Amount(
        Symbol("h_2", LENGTH, "Second height"),
        "The rise of a cambered bottom chord, the height of a collar, the drop of a hammer beam's wall posts, or the "
        "depth of an asymmetric gable.",
    ),
]
Overhang = Annotated[
    float | None, Amount(Symbol("L_o", LENGTH, "Overhang"), "Of the top chord beyond each support, on plan.")
]
JOINTS = Choice(
    "Joint model", forms.Model, '"continuous" has continuous chords and pinned webs.', {"mixed": "continuous"}
)
Joints = Annotated[forms.Model | None, JOINTS]


class Solved(NamedTuple):
    response: Response
    case: LoadCase  # the factored loads


def solved(
    work: Working,
    nodes: Rows,
    members: Rows,
    supports: Rows,
    loads: Rows | None,
    member_loads: Rows | None,
    analysis: model.Analysis,
    case: str | None,
) -> Solved:
    """Reads the tables and solves one combination. When recording, it shows the truss and the loads."""
    truss = truss_tables.read_truss(nodes, members, supports)
    cases = load_tables.read_cases(truss, loads, member_loads)
    combination = load_tables.chosen_combination(cases, case)
    (response,) = analysed(work, truss, cases, (combination,), analysis)
    if work.recording and "size" in members.columns:
        show_stock(work, truss, truss_tables.read_stocks(members))
    return Solved(response, model.combined(cases, combination))
