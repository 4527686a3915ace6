"""First proportions and sizes, by the rules of thumb in Form and Forces. They are no code check."""

from typing import Literal

from calc_engine.errors import OutOfRange, require, require_positive
from calc_engine.nds.sizes import Size, lumber_sizes, timber_sizes
from calc_engine.references import FORM_AND_FORCES
from calc_engine.units import AREA, DIMENSION, FORCE, LENGTH, NUMBER, STRESS, Quantity, at_most
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Outline = Literal["parallel chord", "gable", "bowstring", "joist"]
Material = Literal["wood", "steel"]

_SPAN_OVER_DEPTH = {
    "parallel chord": {"steel": 10, "wood": 9},
    "gable": {"steel": 6, "wood": 4},
    "bowstring": {"steel": 8, "wood": 7},
    "joist": {"steel": 20, "wood": 16},
}
_CHAPTER = FORM_AND_FORCES.at("ch. 6")

L = Symbol("L", LENGTH, "Span")
n = Symbol("n", NUMBER, "Greatest usual ratio of span to depth")
h = Symbol("h", LENGTH, "Least usual depth of the truss")
d = Symbol("d", DIMENSION, "Usual depth of a wood purlin")
N = Symbol("N", FORCE, "Member force")
F_allow = Symbol("F_allow", STRESS, "Allowable stress")
A_req = Symbol("A_req", AREA, "Required area")

DEPTH = Equation(h, L / n, _CHAPTER)
PURLIN = Equation(d, L / 20, _CHAPTER)
REQUIRED_AREA = Equation(A_req, abs(N) / F_allow, _CHAPTER)
_PRELIMINARY = (
    "Preliminary sizes are rules of thumb: buckling, bending, holes, joints and deflection are not checked."
)


def truss_depth(work: Working, span: float, outline: Outline, material: Material) -> None:
    """Finds h, the least usual depth, from the book's ratio of span to depth for the outline and material."""
    require_positive(span=span)
    work.given({L: span})
    work.begin(f"Depth of a {material} {outline} truss")
    work.take(n, _SPAN_OVER_DEPTH[outline][material], _CHAPTER)
    work.solve(DEPTH)
    work.unchecked.append(_PRELIMINARY)


def purlin_depth(work: Working, span: float) -> None:
    """Finds d, the usual depth of a wood purlin, as a twentieth of its span."""
    require_positive(span=span)
    work.given({L: span})
    work.begin("Depth of a purlin")
    work.solve(PURLIN)
    work.unchecked.append(_PRELIMINARY)


def required_area(work: Working, force: float, stress: float) -> float:
    """Finds A_req, the force over the allowable stress, with no allowance for buckling or holes."""
    require(stress >= 50, "allowable", "must be at least 50 psi (0.35 MPa); check its unit")
    work.given({N: force, F_allow: stress})
    work.begin("Required area")
    work.unchecked.append(_PRELIMINARY)
    return work.solve(REQUIRED_AREA)


def smallest_lumber(work: Working, area: float, thickness: int) -> Size:
    """The stock size of a nominal thickness that has the least area which is enough."""
    stock = {size.nominal: size for size in (*lumber_sizes(), *timber_sizes())}
    thicknesses = sorted({nominal[0] for nominal in stock if nominal})
    require(thickness in thicknesses, "thickness", f"must be one of {', '.join(map(str, thicknesses))}")
    sizes = [size for nominal, size in stock.items() if nominal and nominal[0] == thickness]
    enough = [size for size in sizes if at_most(area, size.area)]
    if not enough:
        raise OutOfRange(
            f"is too thin: a {sizes[-1].name}, the largest in stock, has too little area", "thickness"
        )
    size = min(enough, key=lambda size: size.area)
    work.begin("Smallest lumber size")
    work.note(
        "A {} has an area of {}, the least of that thickness that provides {}.",
        size.name,
        Quantity(size.area, AREA),
        Quantity(area, AREA),
    )
    return size
