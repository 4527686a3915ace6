"""Which factors multiply which reference design value: NDS Tables 4.3.1 and 5.3.1."""

from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from operator import mul

from calc_engine.nds import factors
from calc_engine.nds.factors import C_D, C_F, C_M, Axis, C_fu, C_i, C_r, C_t, Service, b, d
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.nds.weight import G
from calc_engine.references import NDS, Reference
from calc_engine.units import DIMENSION, NUMBER, STRESS, Quantity
from calc_engine.working.entries import Row, Table
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Expression, Symbol
from calc_engine.working.sheet import Working


@dataclass(frozen=True, eq=False)
class DesignValue:
    """A reference design value: where to find it and its factors, and its symbols before and after them."""

    field: str  # of Wood
    family: str  # the field of Factors
    reference: Symbol
    adjusted: Symbol  # by every factor but those for stability, volume and bearing area
    axis: Axis = 1


def _value(field: str, family: str, names: str, meaning: str, axis: Axis = 1) -> DesignValue:
    reference, adjusted = names.split()
    state = "before stability" if "*" in adjusted else "adjusted"
    symbols = Symbol(reference, STRESS, meaning), Symbol(adjusted, STRESS, f"{meaning}, {state}")
    return DesignValue(field, family, *symbols, axis)


BENDING = _value("Fb", "Fb", "F_b F*_b", "Bending value")
HOGGING = _value("Fb_neg", "Fb", "F_bh F*_b", "Bending value in hogging")
WEAK_BENDING = _value("Fb_y", "Fb", "F_b2 F′_b2", "Bending value out of plane", 2)
TENSION = _value("Ft", "Ft", "F_t F′_t", "Tension value")
SHEAR = _value("Fv", "Fv", "F_v F′_v", "Shear value")
WEAK_SHEAR = _value("Fv_y", "Fv", "F_v2 F′_v2", "Shear value out of plane", 2)
BEARING = _value("Fc_perp", "Fc_perp", "F_c⊥ F′_c⊥", "Compression value across the grain")
CORE_BEARING = _value("Fc_perp_y", "Fc_perp", "F_c⊥2 F′_c⊥", "Compression value across the inner laminations")
COMPRESSION = _value("Fc", "Fc", "F_c F*_c", "Compression value")
STIFFNESS = _value("E", "E", "E E′", "Modulus of elasticity")
BUCKLING = _value("Emin", "E", "E_min E′_min", "Modulus for stability")
WEAK_BUCKLING = _value("Emin_y", "E", "E_min2 E′_min2", "Modulus for stability out of plane", 2)

_APPLICABILITY = {False: NDS.at("Table 4.3.1"), True: NDS.at("Table 5.3.1")}
_NO_DURATION = ("Fc_perp", "E")
_ONE_SOURCE = (
    "The design values of {} rest on one source only, a transcription of Table {} of the 2024 NDS Supplement. "
    "Compare them with your copy of the 2018 edition."
)


@lru_cache(maxsize=8192)
def factors_on(value: DesignValue, wood: Wood, size: Size, service: Service) -> dict[Symbol, float]:
    """The factors that NDS Table 4.3.1 or 5.3.1 applies to this value, whether or not they are 1."""
    family, sawn = value.family, wood.kind != "glulam"
    found = {C_M: factors.wet_service_factor(wood, size, service), C_t: factors.temperature_factor(service)}
    if sawn and family in ("Fb", "Ft", "Fc"):
        found[C_F] = factors.size_factor(wood, size)
    if family == "Fb" or (family == "E" and size.is_beam and sawn):
        found[C_fu] = factors.flat_use_factor(wood, size, value.axis)
    if sawn:
        found[C_i] = factors.incising_factor(wood, service)
    if wood.kind == "dimension" and value is BENDING:
        found[C_r] = factors.repetitive_member_factor(wood, service)
    return {symbol: getattr(factor, family) for symbol, factor in found.items()}


@cache
def product(result: Symbol, terms: tuple[Expression, ...], reference: Reference) -> Equation:
    """The equation that multiplies a value by its factors."""
    return Equation(result, reduce(mul, terms), reference)


def applicability(wood: Wood) -> Reference:
    """The table that says which factors apply: NDS Table 4.3.1, or 5.3.1 for glulam."""
    return _APPLICABILITY[wood.kind == "glulam"]


def adjust(
    work: Working,
    value: DesignValue,
    wood: Wood,
    size: Size,
    service: Service,
    CD: float = 1.0,
    *,
    result: Symbol | None = None,
    further: tuple[Symbol, ...] = (),
) -> float:
    """Finds `value.adjusted`, or `result`, by NDS Table 4.3.1 or 5.3.1. Factors of 1 are not printed."""
    applied = {symbol: x for symbol, x in factors_on(value, wood, size, service).items() if x != 1}
    if value.family not in _NO_DURATION:
        applied = {C_D: CD} | applied
    work.given({value.reference: getattr(wood, value.field)} | applied)
    terms = (value.reference, *applied, *further)
    if len(terms) == 1:
        work.given({result or value.adjusted: work[value.reference]})
        return work[value.reference]
    return work.solve(product(result or value.adjusted, terms, applicability(wood)))


def weak_buckling(wood: Wood, size: Size, service: Service) -> DesignValue:
    """The modulus for buckling out of plane, which for most sawn sizes is the one in plane."""
    across, within = (factors_on(value, wood, size, service) for value in (WEAK_BUCKLING, BUCKLING))
    return BUCKLING if wood.Emin_y == wood.Emin and across == within else WEAK_BUCKLING


def _source(factor: Symbol, wood: Wood) -> str:
    table = wood.table or {"dimension": "4A", "timber": "4D", "glulam": "5A"}[wood.kind]
    if factor is C_F and not wood.table:
        return "4.3.6"
    return {C_t: "Table 2.3.3", C_i: "Table 4.3.8", C_r: "4.3.9"}.get(factor, f"Table {table}")


def state_source(work: Working, wood: Wood) -> None:
    """Adds an assumption if the wood's reference values rest on one source."""
    if wood.one_source and (doubt := _ONE_SOURCE.format(wood.name, wood.table)) not in work.assumptions:
        work.assumptions.append(doubt)


def show_design_values(
    work: Working, wood: Wood, size: Size, service: Service, also: tuple[DesignValue, ...] = ()
) -> None:
    """A block with the reference values and their factors, the same for every piece of this wood and size."""
    state_source(work, wood)
    if not work.recording:
        return
    hogging = (HOGGING,) if wood.Fb_neg != wood.Fb else ()
    usual = (BENDING, *hogging, TENSION, SHEAR, BEARING, COMPRESSION, STIFFNESS, BUCKLING)
    shown = dict.fromkeys((*usual, weak_buckling(wood, size, service), *also))
    applied = {value: factors_on(value, wood, size, service) for value in shown}
    columns = list(applied[BENDING])
    rows: list[Row] = [
        (
            value.reference.name,
            Quantity(getattr(wood, value.field), STRESS),
            *(Quantity(found[factor], NUMBER) if factor in found else "–" for factor in columns),
        )
        for value, found in applied.items()
    ]
    rows.append(
        ("From", "given" if wood.own else f"Table {wood.table}", *(_source(c, wood) for c in columns))
    )

    work.begin(f"Design values: {size.name} {wood.name}")
    work.note(
        "{}, b = {} by d = {}.",
        size_class(wood, size),
        Quantity(size.b, DIMENSION),
        Quantity(size.d, DIMENSION),
    )
    work.note("Service: {}. Factors of 1 are left out of the equations.", str(service))
    if wood.one_source:
        work.note("These reference values rest on one source only, which follows the 2024 Supplement.")
    work.show(Table(("Value", "Reference", *(factor.name for factor in columns)), tuple(rows)))
    work.given({b: size.ply, d: size.d})
    if wood.kind == "timber" and applied[BENDING][C_F] != 1:
        work.solve(factors.DEEP_TIMBER[b if size.is_flat else d])
    if wood.kind == "glulam" and WEAK_BENDING in applied and applied[WEAK_BENDING][C_fu] != 1:
        work.solve(factors.GLULAM_FLAT_USE)
    work.given({b: size.b})
    work.take(G, wood.G, wood.reference)


def size_class(wood: Wood, size: Size) -> str:
    """The name of the size class, by NDS 4.1.3."""
    if wood.kind == "timber":
        return "Beams and Stringers" if size.is_beam else "Posts and Timbers"
    return "Glulam" if wood.kind == "glulam" else "Dimension lumber"
