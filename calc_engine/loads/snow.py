"""Snow on the roof of a truss."""

from calc_engine.asce7 import snow as asce_snow
from calc_engine.asce7.combinations import SNOW_FACTOR
from calc_engine.asce7.editions import ASCE7
from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads, Snow
from calc_engine.loads.drifts import drift_cases
from calc_engine.loads.gravity import DOWNWARD
from calc_engine.loads.patterns import Pattern, overhangs_against_span, roof_halves, span_patterns
from calc_engine.loads.pressures import ICE_DAM, SNOW, PressureCase, Pressures, Strip
from calc_engine.loads.roof import OPPOSITE, Roof
from calc_engine.units import AREA_LOAD, Quantity, within
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

p_a = Symbol("p_a", AREA_LOAD, "Roof snow load as given, at allowable-stress level")
p = Symbol("p", AREA_LOAD, "The same load at strength level")
_AT_STRENGTH_LEVEL = Equation(p, p_a / SNOW_FACTOR["7-22"], ASCE7["7-22"].at("2.4.1"))


def snow_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """Uniform snow, with the unbalanced cases, partial loading, drifts and ice dams of ASCE 7 chapter 7."""
    require(loads.roof_snow >= 0, "roof snow load", DOWNWARD)
    snow = loads.snow
    require(bool(snow or not loads.wall), "pg", "must be above zero, since a drift is found from it")
    if not (snow or loads.roof_snow):
        return []
    require(
        not roof.traps_snow,
        "pg" if snow else "roof snow load",
        "cannot be applied to a roof with a valley or a step, where snow drifts; set it to 0, and give the snow cases as loads",
    )
    work.unchecked.append(
        f"Snow: drifts {'other than at the one wall' if loads.wall else 'from higher roofs and projections'}, "
        f"sliding snow{' and ponding' if loads.roof_snow else ', ponding and local minimums'}."
    )
    if snow is None:
        return _without_ground_snow(work, roof, loads)
    longest = max(side.run for side in roof.sides.values())
    uniform = asce_snow.uniform_snow(work, _as_gable(loads, snow, roof.flattest, longest))
    if len({round(pitch) for side in roof.sides.values() for pitch in side.pitches}) > 1:
        work.note(
            "The roof has more than one slope. The flattest, which holds the most snow, sets the balanced load on all. A drift is found from the leeward slope, eave to ridge."
        )
    design = _with_local_minimum(work, loads, uniform.design) if loads.roof_snow else uniform.design
    unbalanced = _unbalanced(work, roof, loads, snow, uniform) if roof.has_ridge else []
    heaped = {OPPOSITE[case.name.split()[-1]] for case in unbalanced}
    return [
        PressureCase("S", SNOW, roof.uniform(design)),
        *unbalanced,
        *_partial(work, roof, loads, uniform.sloped, heaped),
        *_ice_dams(work, roof, loads, uniform.flat),
        *(drift_cases(work, roof, loads, snow, loads.wall, uniform.sloped) if loads.wall else ()),
    ]


def _as_gable(loads: RoofLoads, snow: Snow, pitch: float, fetch: float) -> asce_snow.Roof:
    return asce_snow.Roof(loads.edition, snow.ground, snow.Ce, snow.Ct, pitch, fetch, snow.risk, snow.surface)


def _as_given(work: Working, loads: RoofLoads) -> float:
    """The roof snow load, at the level that the edition's combinations expect."""
    work.begin("Roof snow load, as given")
    work.note(
        "The roof snow load is {} on plan, with no reduction for slope.", Quantity(loads.roof_snow, AREA_LOAD)
    )
    work.assumptions.append("Snow: the roof snow load is given at allowable-stress level, and acts in full.")
    if loads.edition == "7-16":
        return loads.roof_snow
    work.warn(
        "The roof snow load is taken at allowable-stress level, so that 0.7 S is the {} given. If yours is a "
        "strength-level load of ASCE 7-22, give 0.7 times it.",
        Quantity(loads.roof_snow, AREA_LOAD),
        setting="roof snow load",
    )
    work.given({p_a: loads.roof_snow})
    return work.solve(_AT_STRENGTH_LEVEL)


def _with_local_minimum(work: Working, loads: RoofLoads, found: float) -> float:
    least = _as_given(work, loads)
    work.note(
        "It is a minimum for the uniform case, and {}. The other cases are found from the ground snow load.",
        "governs" if least > found else "does not govern",
    )
    return max(least, found)


def _without_ground_snow(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    given = _as_given(work, loads)
    sides = roof.sides.values()
    if roof.has_ridge and any(
        within(side.mean_pitch, *asce_snow.UNBALANCED_SLOPES) or not side.is_plane for side in sides
    ):
        work.warn(
            "Unbalanced snow applies to this roof, and cannot be found without the ground snow load. Partial "
            "loading is used in its place, and is lighter.",
            setting="ground snow load",
        )
    if roof.overhangs and loads.has_ice_dams:
        work.assumptions.append("Ice dams: the roof snow load is taken as the flat-roof snow load.")
    return [
        PressureCase("S", SNOW, roof.uniform(given)),
        *_partial(work, roof, loads, given, set()),
        *_ice_dams(work, roof, loads, given),
    ]


def _partial(
    work: Working, roof: Roof, loads: RoofLoads, balanced: float, heaped: set[str]
) -> list[PressureCase]:
    """ASCE 7 7.5. `heaped` holds the sides that an unbalanced case already loads more than the other."""
    patterns = span_patterns(roof) + overhangs_against_span(roof)
    patterns += [half for side, half in roof_halves(roof).items() if side not in heaped]
    distinct: dict[tuple[Strip, ...], Pattern] = {}
    for pattern in patterns:
        distinct.setdefault(pattern.strips, pattern)
    if distinct and balanced:
        work.begin(f"Partial snow, {ASCE7[loads.edition].short}")
        work.note(
            "The balanced load, {}, acts on one part of the roof at a time, with half of it on the rest ({}). Each "
            "case is named for the part that has the full load.",
            Quantity(balanced, AREA_LOAD),
            ASCE7[loads.edition].at("7.5").text,
        )
    return [case for each in distinct.values() for case in each.cases(SNOW, roof.uniform(balanced), True)]


def _ice_dams(work: Working, roof: Roof, loads: RoofLoads, flat: float) -> list[PressureCase]:
    """On each overhang alone, which lifts the far support most, and on both."""
    if not (overhangs := roof.overhangs):
        return []
    if not loads.has_ice_dams:
        work.assumptions.append("Ice dams: none forms on the overhangs, as on an unheated building.")
        return []
    source, pressures = ASCE7[loads.edition], roof.uniform(2 * flat)
    work.begin(f"Ice dams, {source.short}")
    work.note(
        "An overhang carries 2 p_f = {}, with only dead load elsewhere ({}).",
        Quantity(2 * flat, AREA_LOAD),
        source.at("7.4.5" if loads.edition == "7-16" else "7.4.4").text,
    )
    cases = [
        PressureCase(f"S ice {side}", ICE_DAM, pressures, strip, f"the {side} overhang alone")
        for side, strip in overhangs.items()
    ]
    both = [case._replace(name="S ice", where="both overhangs alone") for case in cases]
    return cases + both if len(cases) > 1 else cases


def _unbalanced(
    work: Working, roof: Roof, loads: RoofLoads, snow: Snow, uniform: asce_snow.UniformSnow
) -> list[PressureCase]:
    """ASCE 7 7.6. Each case is named for the side that the wind comes from."""
    sides, cases = roof.sides, []
    is_gable = all(side.is_plane for side in sides.values())
    for name, upwind in sides.items():
        downwind = sides[OPPOSITE[name]]
        gable = _as_gable(loads, snow, downwind.mean_pitch, upwind.run)
        if drift := asce_snow.unbalanced_snow(work, gable, snow.W2, leeward_run=downwind.run):
            work.note("The surcharge is applied to the whole of every panel that it reaches.")
            reached = {m: roof.from_ridge(m)[0] < drift.extent for m in roof.members}
            leeward = {m: drift.leeward + drift.surcharge * reached[m] for m in roof.members}
            cases.append(PressureCase(f"S {name}", SNOW, roof.blown_from(name, drift.windward, leeward)))
        if not is_gable:
            curved = _on_a_curve(work, roof, loads, name, uniform, snow.Ce)
            cases.append(PressureCase(f"S2 {name}" if drift else f"S {name}", SNOW, curved))
    return cases


def _on_a_curve(
    work: Working, roof: Roof, loads: RoofLoads, side: str, uniform: asce_snow.UniformSnow, Ce: float
) -> Pressures:
    """An upper bound on the three cases of 7.6.2, with no credit for snow that slides off."""
    downwind, standard = roof.sides[OPPOSITE[side]], ASCE7[loads.edition].short
    work.begin("Unbalanced snow on a roof of several slopes")
    if downwind.mean_pitch < 10:
        work.note(
            "The line from eave to crown is flatter than 10°. Half of the snow is taken off the windward side."
        )
        return roof.blown_from(side, uniform.sloped / 2, roof.uniform(uniform.sloped))
    low, high = uniform.flat / 2, 2 * uniform.flat / Ce
    steep = [roof.from_ridge(m)[0] for m in downwind.shares if roof.pitch(m) >= 30]
    peak_at = max(min(steep, default=downwind.run), 1e-9)
    work.note(
        "As for a curved roof ({}, 7.6.2): no snow to windward; to leeward, from 0.5 p_f = {} at the crown to "
        "2 p_f / C_e = {} at the eave, or from where the slope reaches 30°. Each panel takes its greatest value.",
        standard,
        Quantity(low, AREA_LOAD),
        Quantity(high, AREA_LOAD),
    )
    leeward = {m: low + (high - low) * min(roof.from_ridge(m)[1] / peak_at, 1) for m in roof.members}
    return roof.blown_from(side, 0.0, leeward)
