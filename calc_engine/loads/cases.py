"""The load cases of a roof truss, before its own weight is added."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from calc_engine.asce7 import snow as asce_snow
from calc_engine.asce7.combinations import Kind
from calc_engine.asce7.editions import ASCE7
from calc_engine.asce7.roof_live import roof_live_load
from calc_engine.design.basis import RoofLoads, Snow
from calc_engine.errors import InputError, require, require_positive
from calc_engine.loads import roof
from calc_engine.truss.model import Direction, LoadCase, MemberLoad, Truss, on_nodes
from calc_engine.units import AREA_LOAD, LINE_LOAD, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table

Pressures = dict[int, float]  # on each member
_ONE_PITCH = 0.5  # degrees: slopes this close are one slope
_OPPOSITE = {"left": "right", "right": "left"}
_ACTING: dict[Kind, tuple[str, Direction]] = {
    "D": ("roof, along the slope", "gravity"),
    "Lr": ("roof live, on plan", "projected"),
    "S": ("snow, on plan", "projected"),
    "W": ("wind, square to the slope", "normal"),
}


class Slope(NamedTuple):
    """One side of the ridge."""

    shares: dict[int, float]
    run: float
    pitches: list[float]
    mean_pitch: float  # of the line from the eave to the ridge

    @property
    def is_plane(self) -> bool:
        return bool(self.pitches) and max(self.pitches) - min(self.pitches) < _ONE_PITCH


class Roof:
    def __init__(self, truss: Truss) -> None:
        self.truss, self.ridge = truss, roof.ridge(truss)
        left, right = roof.slopes(truss)
        self.members = list(left)
        self.sides = {"left": self._slope(left), "right": self._slope(right)}
        self.width = sum(side.run for side in self.sides.values())
        self.flattest = min(map(self.pitch, self.members))

    def pitch(self, member: int) -> float:
        vector = self.truss.member_vector(self.truss.members[member])
        return round(math.degrees(math.atan(abs(vector.imag / vector.real))), 9)

    def _slope(self, shares: dict[int, float]) -> Slope:
        shares = {member: share for member, share in shares.items() if share}
        run = sum(
            share * abs(self.truss.member_vector(self.truss.members[m]).real) for m, share in shares.items()
        )
        rise = sum(
            share * abs(self.truss.member_vector(self.truss.members[m]).imag) for m, share in shares.items()
        )
        return Slope(
            shares,
            run,
            [self.pitch(member) for member in shares],
            round(math.degrees(math.atan2(rise, run)), 9),
        )

    def from_ridge(self, member: int) -> list[float]:
        """The distances on plan to the member's nearer and farther ends."""
        return sorted(abs(self.truss.nodes[node].x - self.ridge) for node in self.truss.members[member].nodes)

    @property
    def traps_snow(self) -> bool:
        """Whether the roof has a valley or a step."""
        ends = (
            sorted(self.truss.nodes[node][1:] for node in self.truss.members[m].nodes) for m in self.members
        )
        profile = sorted(ends)
        if any(abs(before[1][1] - after[0][1]) > 1e-3 for before, after in pairwise(profile)):
            return True
        rising = [end[1] > start[1] for start, end in profile if abs(end[1] - start[1]) > 1e-3]
        return rising != sorted(rising, reverse=True)

    def uniform(self, pressure: float) -> Pressures:
        return dict.fromkeys(self.members, pressure)

    def blown_from(self, side: str, windward: float, leeward: Callable[[int], float]) -> Pressures:
        upwind, downwind = self.sides[side].shares, self.sides[_OPPOSITE[side]].shares
        return {m: upwind.get(m, 0) * windward + downwind.get(m, 0) * leeward(m) for m in self.members}


def _snow_cases(work: Working, shape: Roof, loads: RoofLoads, snow: Snow) -> dict[str, Pressures]:
    """Unbalanced cases are named for the side that the wind comes from."""

    def as_gable(pitch: float, fetch: float) -> asce_snow.Roof:
        return asce_snow.Roof(
            loads.edition, snow.ground, snow.Ce, snow.Ct, pitch, fetch, snow.risk, snow.surface
        )

    require(
        not shape.traps_snow,
        "pg",
        "cannot be applied to a roof with a valley or a step, where snow drifts; set it to 0, and give the snow cases as loads",
    )
    sides = shape.sides
    uniform = asce_snow.uniform_snow(work, as_gable(shape.flattest, max(side.run for side in sides.values())))
    cases = {"S": shape.uniform(uniform.design)}
    if len({round(pitch) for side in sides.values() for pitch in side.pitches}) > 1:
        work.note(
            "The roof has more than one slope. The flattest, which holds the most snow, sets the balanced load on all. A drift is found from the leeward slope, eave to ridge."
        )
    if not all(side.run for side in sides.values()):
        return cases
    is_gable = all(side.is_plane for side in sides.values())
    for name, upwind in sides.items():
        downwind = sides[_OPPOSITE[name]]
        gable = as_gable(downwind.mean_pitch, upwind.run)
        if drift := asce_snow.unbalanced_snow(work, gable, snow.W2, leeward_run=downwind.run):
            work.note("The surcharge is applied to the whole of every panel that it reaches.")
            reached = {m: shape.from_ridge(m)[0] < drift.extent for m in shape.members}
            leeward = {m: drift.leeward + drift.surcharge * reached[m] for m in shape.members}
            cases[f"S {name}"] = shape.blown_from(name, drift.windward, leeward.__getitem__)
        if not is_gable:
            cases[f"S{'2' * bool(drift)} {name}"] = _on_a_curve(work, shape, loads, name, uniform, snow.Ce)
    return cases


def _on_a_curve(
    work: Working, shape: Roof, loads: RoofLoads, side: str, uniform: asce_snow.UniformSnow, Ce: float
) -> Pressures:
    """An upper bound on the three cases of 7.6.2, with no credit for snow that slides off."""
    downwind, standard = shape.sides[_OPPOSITE[side]], ASCE7[loads.edition].short
    work.begin("Unbalanced snow on a roof of several slopes")
    if downwind.mean_pitch < 10:
        work.note(
            "The line from eave to crown is flatter than 10°. Half of the snow is taken off the windward side."
        )
        return shape.blown_from(side, uniform.sloped / 2, lambda _: uniform.sloped)
    low, high = uniform.flat / 2, 2 * uniform.flat / Ce
    steep = [shape.from_ridge(m)[0] for m in downwind.shares if shape.pitch(m) >= 30]
    peak_at = max(min(steep, default=downwind.run), 1e-9)
    work.note(
        "As for a curved roof ({}, 7.6.2): no snow to windward; to leeward, from 0.5 p_f = {} at the crown to "
        "2 p_f / C_e = {} at the eave, or from where the slope reaches 30°. Each panel takes its greatest value.",
        standard,
        Quantity(low, AREA_LOAD),
        Quantity(high, AREA_LOAD),
    )
    return shape.blown_from(
        side, 0.0, lambda m: low + (high - low) * min(shape.from_ridge(m)[1] / peak_at, 1)
    )


def _roof_pressures(work: Working, shape: Roof, loads: RoofLoads) -> list[tuple[str, Kind, Pressures]]:
    live = loads.live
    if live is None:
        live = roof_live_load(work, loads.edition, shape.width, loads.spacing, shape.flattest)
    found: list[tuple[str, Kind, Pressures]] = [
        ("D", "D", shape.uniform(loads.dead)),
        ("Lr", "Lr", shape.uniform(live)),
    ]
    if loads.snow:
        found += [(name, "S", on) for name, on in _snow_cases(work, shape, loads, loads.snow).items()]
    for number, wind in enumerate(loads.winds, 1):
        for side in shape.sides:
            name = f"W{number if len(loads.winds) > 1 else ''} {side}"
            found.append(
                (name, "W", shape.blown_from(side, wind.windward, shape.uniform(wind.leeward).__getitem__))
            )
    return found


def load_cases(work: Working, truss: Truss, loads: RoofLoads) -> list[tuple[LoadCase, Kind]]:
    """The first is D. A case with no load is left out, since it would raise the load-duration factor."""
    require_positive(spacing=loads.spacing)
    for name, value in (
        ("dead load", loads.dead),
        ("ceiling load", loads.ceiling),
        ("roof live load", loads.live),
    ):
        require((value or 0) >= 0, name, "must be zero or more: it acts downward")
    shape = Roof(truss)
    pressures = _roof_pressures(work, shape, loads)
    cases: list[tuple[LoadCase, Kind]] = []
    rows: list[Row] = []

    def spread(name: str, what: str, direction: Direction, on: Pressures) -> tuple[MemberLoad, ...]:
        alike: dict[float, list[str]] = {}
        for member, pressure in on.items():
            alike.setdefault(round(pressure, 12), []).append(truss.members[member].name)
        rows.extend(
            (name, what, Quantity(p, AREA_LOAD), Quantity(p * loads.spacing, LINE_LOAD), ", ".join(members))
            for p, members in alike.items()
            if p
        )
        return tuple(MemberLoad(member, p * loads.spacing, direction) for member, p in on.items() if p)

    for name, kind, on in pressures:
        case = LoadCase(name, (), spread(name, *_ACTING[kind], on))
        if loads.carried == "panel points" or any(truss.members[member].tension_only for member in on):
            case = on_nodes(truss, case)
        if kind == "D" and loads.ceiling:
            under = roof.surface(truss, top=False)
            require(
                not any(truss.members[m].tension_only for m in under), "ceiling load", "cannot hang from rods"
            )
            hung = spread(name, "ceiling, along the chord", "gravity", dict.fromkeys(under, loads.ceiling))
            case = case.plus(LoadCase(name, (), hung))
        if kind == "D" or case.is_loaded:
            cases.append((case, kind))

    work.begin("Roof loads on one truss")
    work.note(
        "Each line load is the pressure times the spacing, {}. {} “Left” and “right” name the side that the wind "
        "comes from. Wind pressure is positive onto the roof.",
        Quantity(loads.spacing, roof.s.measure),
        "The roof loads the top chord along its length."
        if loads.carried == "chords"
        else "Purlins pass half of each panel's roof load to each of its ends.",
    )
    if rows:
        show_table(work, ("Case", "Load", "Pressure", "Line load", "Members"), rows)
    if not any(kind == "W" for _, kind in (*cases, *loads.extra)):
        work.warn("No wind load is given, so uplift and reversed forces are not checked.")
    return _with_extra(work, cases, loads)


def _with_extra(
    work: Working, roof_cases: list[tuple[LoadCase, Kind]], loads: RoofLoads
) -> list[tuple[LoadCase, Kind]]:
    """A given case joins the one of its name, and one named for its kind alone joins all the roof's of that kind."""
    cases = list(roof_cases)
    for extra, kind in sorted(loads.extra, key=lambda given: given[0].name == given[1]):
        alike = [index for index, (_, of) in enumerate(cases) if of == kind]
        named = [index for index in alike if cases[index][0].name.casefold() == extra.name.casefold()]
        joined = (
            [index for index in alike if index < len(roof_cases)]
            if extra.name == kind or kind == "D"
            else named
        )
        for index in joined:
            cases[index] = cases[index][0].plus(extra), kind
        if joined or not extra.is_loaded:
            continue
        if others := [case.name for case, of in roof_cases if of == kind]:
            raise InputError(
                f'the case "{extra.name}" would act without the roof\'s own load of that kind. Call it "{kind}" to add it '
                f"to all of those cases, or give it the name of one: {', '.join(others)}",
                "loads" if extra.node_loads else "member_loads",
            )
        if alike:
            work.warn(
                "The case {} acts in turn with the other cases of its kind, and never with them.", extra.name
            )
        cases.append((extra, kind))
    return cases
