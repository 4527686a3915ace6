import math

from addin.verification.cases import Cases, Formula, Publication, derived, difference, f, published
from addin.verification.tables import Rows, at, by_name, largest, loads
from calc_engine.references import FORM_AND_FORCES
from calc_engine.truss.geometry.standard import standard_truss
from calc_engine.truss.model import Combination, LoadCase, NodeLoad, lumped
from calc_engine.truss.solver.analysis import solve
from calc_engine.truss.statics.bow import force_polygon

PUBLICATION = Publication(
    FORM_AND_FORCES,
    "The figures are read from the chapter's text. Our copy has no illustrations, so the camp truss, whose "
    "geometry is only drawn, is not compared.",
    [
        "The text says that reversing the diagonals leaves the forces in the verticals as large. They change.",
        "Its numerical solution takes cos 45° as 0.707, which puts two diagonals about 1 lb too high.",
    ],
)
# Each member's force, and its name in the chapter's force polygon where the text gives one.
PRATT = {
    "U0U1": (-4000, "B–2"),
    "U1U2": (-6400, ""),
    "U2U3": (-7200, ""),
    "L0L1": (0, "J–1"),
    "L1L2": (4000, "J–3"),
    "L2L3": (6400, ""),
    "U0L1": (5657, "1–2"),
    "U1L2": (3394, ""),
    "U2L3": (1131, ""),
    "L0U0": (-5600, "A–1"),
    "L1U1": (-4000, "2–3"),
    "L2U2": (-2400, ""),
    "L3U3": (-1600, "6–7"),
}
# Named members of the right half, each with its twin on the left.
_RIGHT = {
    "E–7": ("U3U4", "U2U3"),
    "7–8": ("L3U4", "U2L3"),
    "F–9": ("U4U5", "U1U2"),
    "H–12": ("L6U6", "L0U0"),
    "J–12": ("L5L6", "L0L1"),
}
_REACTION = 5600
# The chapter rounds the diagonals' forces, so those above are the panel's shear times √2.
_BASIS = dict.fromkeys(PRATT, published) | dict.fromkeys(("U0L1", "U1L2", "U2L3"), derived)
_FORM = '"flat Pratt",48,8,6'
_LINES = f"TRUSS_NODES({_FORM}),TRUSS_MEMBERS({_FORM})"
_TRUSS = f"{_LINES},TRUSS_SUPPORTS({_FORM}),ROOF_LOADS({_LINES},8,0,25)"


def flat(form: str, panels: int = 6, depth: float = 8) -> tuple[Rows, ...]:
    shape = (form, 8 * panels, depth, panels)
    tops = loads(**{f"U{index}": (0, -1600) for index in range(panels + 1)})
    return f.TRUSS_NODES(*shape), f.TRUSS_MEMBERS(*shape), f.TRUSS_SUPPORTS(*shape), tops


@PUBLICATION.example("Six-panel Pratt truss")
def pratt() -> Cases:
    """It is 48 ft by 8 ft, with 1,600 lb on each top node. U is a top node and L a bottom one. Each pair of values
    is by the stiffness method, then by the method of sections. The chapter's rounding of cos 45° explains the two differences."""
    truss = flat("flat Pratt")
    forces = by_name(f.TRUSS_FORCES(*truss))
    for name, (force, _) in PRATT.items():
        ours = forces[name], f.TRUSS_SECTION(*truss, name)
        yield _BASIS[name](f"{name}, lb", (force, force), ours, 0.5 if force else 0)
    for name, figure, shear in (("U0L1", 5658, 4000), ("U1L2", 3395, 2400)):
        gap = shear * math.sqrt(2) - figure
        yield difference(f"{name}, worked with 0.707, lb", figure, forces[name], gap - 0.01, gap + 0.01)
    yield published("U2L3, to three figures, lb", 1130, forces["U2L3"], 5)
    yield published("Reactions, lb", (_REACTION,) * 2, [row[2] for row in f.TRUSS_REACTIONS(*truss)[1:]])
    yield published("Pratt truss: span, ft", 48, largest(f"TRUSS_NODES({_FORM})", 2), 1e-6)
    yield published("Pratt truss: depth, ft", 8, largest(f"TRUSS_OUTLINE({_LINES})", 2), 1e-6)
    yield derived("Pratt truss: members", 25, Formula(f"ROWS(TRUSS_MEMBERS({_FORM}))-1"), 0)
    yield derived("Pratt truss: supports", 2, Formula(f"ROWS(TRUSS_SUPPORTS({_FORM}))-1"), 0)
    yield derived(
        "25 psf on a panel 8 ft square, lb", -1600, at("U1", f"ROOF_LOADS({_LINES},8,0,25)", 3), 1e-6
    )
    along = at("U0U1", f'ROOF_MEMBER_LOADS({_LINES},8,"",25)')
    yield derived("25 psf at a spacing of 8 ft, plf", 200, along, 1e-6)
    diagonal, chord = PRATT["U0L1"][0], PRATT["U2U3"][0]
    yield derived("Under that roof: end diagonal, lb", diagonal, at("U0L1", f"TRUSS_FORCES({_TRUSS})"), 0.5)
    yield published(
        "Under that roof: middle top chord, lb", chord, Formula(f'TRUSS_SECTION({_TRUSS},"U2U3")'), 0.5
    )
    width = Formula(f"-MIN(INDEX(TRUSS_POLYGON({_TRUSS}),0,2))")
    yield derived("Width of the force polygon, lb", -chord, width, 0.5)


@PUBLICATION.example("Its force polygon")
def polygon() -> Cases:
    """Spaces are named as in the chapter. A step between points is given to the right, then upward."""
    truss = standard_truss("flat Pratt", 48 * 12, 8 * 12, 6)
    case = LoadCase("", tuple(NodeLoad(n, 0, -1600) for n, node in enumerate(truss.nodes) if node.y))
    drawn = force_polygon(truss, lumped(truss, case), solve(truss, [case], [Combination("", (1,))])[0])
    points = {space.name: space.point for space in drawn.spaces}
    yield published("Spaces", "A B C D E F G H J 1 2 3 4 5 6 7 8 9 10 11 12", " ".join(points))
    groups = ("=".join(space.name for space in group) for group in drawn.coinciding() if len(group) > 1)
    yield published("Points that coincide", "J=1=12, 3=10, 5=8", ", ".join(groups))
    for step, name in enumerate("ABCDEFGH"):
        yield published(f"Point {name}, lb", (0, -1600 * step), (points[name].real, points[name].imag), 1e-9)
    steps = {"HJ": (0, _REACTION), "F9": (-6400, 0), "98": (0, 2400), "87": (-800, -800)}
    for ends, expected in steps.items():
        reach = points[ends[1]] - points[ends[0]]
        yield derived(f"From {ends[0]} to {ends[1]}, lb", expected, (reach.real, reach.imag), 1e-6)
    segments = {drawn.name(segment): segment for segment in drawn.segments}
    left = {line: (name, name) for name, (_, line) in PRATT.items() if line}
    for line, (name, twin) in (left | _RIGHT).items():
        yield published(f"Member of line {line}", name, truss.members[segments[line].member].name)
        yield _BASIS[twin](
            f"Length of line {line}, lb", abs(PRATT[twin][0]), drawn.length(segments[line]), 0.5
        )


@PUBLICATION.example("Variations")
def variations() -> Cases:
    """With the diagonals reversed, the post at L1 only balances the second diagonal."""
    howe = by_name(f.TRUSS_FORCES(*flat("flat Howe")))
    for name, twin in (("L0U1", "U0L1"), ("L1U2", "U1L2"), ("L2U3", "U2L3")):
        yield derived(f"Reversed diagonal {name}, lb", -PRATT[twin][0], howe[name], 0.5)
    yield derived("The post L1U1 beside them, lb", 2400, howe["L1U1"])
    middle = by_name(f.TRUSS_FORCES(*flat("flat Pratt", 5)))["U2L3"]
    yield published("Middle diagonal of five panels, lb", 0, middle, 0)


@PUBLICATION.example("Preliminary design")
def preliminary() -> Cases:
    """Sizes are from an allowable stress, and depths from the chapter's ratios to the span."""
    yield published(
        "Area for 8.8 kips at 900 psi, in²", 9.78, Formula('REQUIRED_AREA("8.8 kips",900)'), 0.005
    )
    yield published(
        "Area for 9.2 kips at 600 psi, in²", 15.3, at("4x6", 'LUMBER_SIZE("9.2 kips",600)', 3), 0.05
    )
    for force, stress, size, area in (("-8.8 kips", 900, "4x4", 12.25), ("9.2 kips", 600, "4x6", 19.25)):
        row = f.LUMBER_SIZE(force, stress)[1]
        yield published(f"Size for {force}", size, row[0])
        yield published(f"Area of a {size}, in²", area, row[1], 0)
    yield derived(
        "Depth at 1:9 of a 36 ft wood truss, ft", 4, Formula('TRUSS_DEPTH(36,"parallel chord")'), 1e-6
    )
    for shape, ratio in (("flat", 10), ("gable", 6), ("bowstring", 8), ("joist", 20)):
        yield published(f"Span over depth in steel: {shape}", ratio, 48 / f.TRUSS_DEPTH(48, shape, "steel"))
    yield derived("Depth at 1:20 of a 10 ft purlin, in", 6, Formula("PURLIN_DEPTH(10)"), 1e-6)
    yield derived("Depth of a 110 in purlin, in", 5.5, f.PURLIN_DEPTH("110 in"))
