"""Snow on the roof of a truss."""

from calc_engine.asce7 import snow as asce_snow
from calc_engine.asce7.editions import ASCE7
from calc_engine.errors import require
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.pressures import SNOW, PressureCase, Pressures
from calc_engine.loads.roof import OPPOSITE, Roof
from calc_engine.units import AREA_LOAD, Quantity
from calc_engine.working.sheet import Working


def snow_cases(work: Working, roof: Roof, loads: RoofLoads) -> list[PressureCase]:
    """Balanced snow, and the unbalanced cases of ASCE 7 7.6, named for the side that the wind comes from."""
    if (snow := loads.snow) is None:
        return []

    def as_gable(pitch: float, fetch: float) -> asce_snow.Roof:
        return asce_snow.Roof(
            loads.edition, snow.ground, snow.Ce, snow.Ct, pitch, fetch, snow.risk, snow.surface
        )

    require(
        not roof.traps_snow,
        "pg",
        "cannot be applied to a roof with a valley or a step, where snow drifts; set it to 0, and give the snow cases as loads",
    )
    sides = roof.sides
    uniform = asce_snow.uniform_snow(work, as_gable(roof.flattest, max(side.run for side in sides.values())))
    cases = [PressureCase("S", SNOW, roof.uniform(uniform.design))]
    if len({round(pitch) for side in sides.values() for pitch in side.pitches}) > 1:
        work.note(
            "The roof has more than one slope. The flattest, which holds the most snow, sets the balanced load on all. A drift is found from the leeward slope, eave to ridge."
        )
    if not all(side.run for side in sides.values()):
        return cases
    is_gable = all(side.is_plane for side in sides.values())
    for name, upwind in sides.items():
        downwind = sides[OPPOSITE[name]]
        gable = as_gable(downwind.mean_pitch, upwind.run)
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
