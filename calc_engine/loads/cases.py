"""The load cases of a roof truss, before its own weight is added."""

import re

from calc_engine.asce7.combinations import ACTS_AS, DesignKind, Kind
from calc_engine.errors import InputError, require, require_positive
from calc_engine.loads.concentrated import concentrated_cases
from calc_engine.loads.criteria import RoofLoads
from calc_engine.loads.floor import floor_cases
from calc_engine.loads.gravity import dead_cases, live_cases
from calc_engine.loads.pressures import PressureCase
from calc_engine.loads.purlins import Purlins
from calc_engine.loads.roof import Roof
from calc_engine.loads.schedule import show_pressures
from calc_engine.loads.snow import snow_cases
from calc_engine.loads.wind import wind_cases
from calc_engine.truss.model import LoadCase, Truss, on_nodes
from calc_engine.working.sheet import Working

_PLAIN_NAME = re.compile(r"[SW]|[SW]\d* (left|right)|.*(snow|wind)(?![a-z]).*", re.IGNORECASE)
_WEIGHTS = "gravity", "projected"
# Each source works its pressures on the sheet, and returns them.
SOURCES = dead_cases, floor_cases, live_cases, snow_cases, wind_cases


def load_cases(work: Working, truss: Truss, loads: RoofLoads) -> list[tuple[LoadCase, DesignKind]]:
    """The first is D. A case with no load is left out, since it would raise the load-duration factor."""
    require_positive(spacing=loads.spacing)
    roof = Roof(truss)
    acting = [case for source in SOURCES for case in source(work, roof, loads)]
    _review_roof(work, roof, loads, acting)
    purlins = Purlins(roof, loads.purlins) if loads.purlins else None
    named: dict[str, tuple[LoadCase, DesignKind]] = {}
    for each in acting:
        case = each.on_members(truss, loads.spacing)
        if each.action.on_roof and purlins:
            case = purlins.carrying(case)
        elif each.action.on_roof and loads.carried == "panel points":
            case = on_nodes(truss, case)
        named[case.name] = named[case.name][0].plus(case) if case.name in named else case, each.action.kind
    cases = [(case, kind) for case, kind in named.values() if kind == "D" or case.is_loaded]
    show_pressures(work, roof, loads, acting)
    if purlins:
        purlins.show(work)
    cases += [(case, "Lp") for case in concentrated_cases(work, roof, loads)]
    if not any(ACTS_AS[kind] == "W" and case.is_loaded for case, kind in (*cases, *loads.extra)):
        work.warn(
            "No wind load is given, so uplift and reversed forces are not checked.",
            setting="windward pressure",
        )
    return _with_extra(work, cases, loads)


def _review_roof(work: Working, roof: Roof, loads: RoofLoads, acting: list[PressureCase]) -> None:
    """The roof is taken to lie on whatever is seen from above."""
    truss = roof.truss
    loaded = [member for member in roof.members if any(case.pressures.get(member) for case in acting)]
    if rods := [member for member in loaded if truss.members[member].tension_only]:
        require(
            loads.carried == "panel points",
            "members",
            f"the roof would lie on the rod {truss.member_names(rods)}, which is on top of the truss and cannot bend. "
            "Set the roof's dead, live and snow loads to 0, leave out the wind, and give the loads as tables",
        )
        work.warn(
            "The roof is taken to follow the top of the truss, along the rod {} too.",
            truss.member_names(rods),
        )
    if loaded and loads.carried == "panel points":
        work.warn(
            "The roof is taken to bear only at the nodes, so it does not bend the top chord. If any purlin lies "
            'between the nodes, let the roof bear on the "chords".',
            setting="roof bears on",
        )
    if len(roof.spans) > 1:
        work.warn(
            "The truss has several spans, or a long overhang. The roof's snow is arranged on them in turn, but live "
            "load, and loads that are given as tables, are not."
        )


def _review_kind(work: Working, case: LoadCase, kind: Kind) -> None:
    """A dead load whose name begins with S or W would get too high a load duration factor."""
    word = {"S": "snow", "W": "wind"}.get(kind)
    if not word or not case.is_loaded or _PLAIN_NAME.fullmatch(case.name):
        return
    downward = all(
        load.Fy <= 0 and not load.Fx for loads in (case.node_loads, case.point_loads) for load in loads
    )
    if kind == "S" or (downward and all(w >= 0 and way in _WEIGHTS for _, w, way in case.member_loads)):
        work.warn(
            "The case {} is taken as {}, by its first letter. Begin a dead load's name with D.",
            case.name,
            word,
        )


def _review_signs(work: Working, case: LoadCase, kind: Kind) -> None:
    """Fy is positive upward and w downward, so a weight is easily given as a lift."""
    lifts = any(load.Fy > 0 for loads in (case.node_loads, case.point_loads) for load in loads)
    lifts |= any(w < 0 and way != "x" for _, w, way in case.member_loads)
    if lifts and kind != "W":
        work.warn(
            "A load of the case {} acts upward, and so relieves the truss. A weight has a negative Fy, but a positive w.",
            case.name,
        )


def _with_extra(
    work: Working, roof_cases: list[tuple[LoadCase, DesignKind]], loads: RoofLoads
) -> list[tuple[LoadCase, DesignKind]]:
    """A given case joins the one of its name, and one named for its kind alone joins all the roof's of that kind."""
    cases = list(roof_cases)
    if loads.edition == "7-22" and any(kind == "S" and case.is_loaded for case, kind in loads.extra):
        work.warn(
            "Snow that is given in a table is taken at strength level, as ASCE 7-22 has it, and is multiplied by 0.7. "
            "If yours is at allowable-stress level, divide it by 0.7."
        )
    for extra, kind in sorted(loads.extra, key=lambda given: given[0].name == given[1]):
        _review_kind(work, extra, kind)
        _review_signs(work, extra, kind)
        alike = [
            index for index, (_, of) in enumerate(cases) if ACTS_AS[of] == kind and of not in ("Lp", "Si")
        ]
        named = [index for index in alike if cases[index][0].name.casefold() == extra.name.casefold()]
        joined = (
            [index for index in alike if index < len(roof_cases)]
            if extra.name == kind or kind == "D"
            else named
        )
        for index in joined:
            cases[index] = cases[index][0].plus(extra), cases[index][1]
        if joined or not extra.is_loaded:
            continue
        if others := [case.name for case, of in roof_cases if of == kind]:
            raise InputError(
                f'the case "{extra.name}" would act without the roof\'s own load of that kind. Call it "{kind}" to add it '
                f"to all of those cases, or give it the name of one: {', '.join(others)}",
                "loads" if extra.node_loads else "member_loads" if extra.member_loads else "point_loads",
            )
        if alike:
            work.warn(
                "The case {} acts in turn with the other cases of its kind, and never with them.", extra.name
            )
        cases.append((extra, kind))
    return cases
