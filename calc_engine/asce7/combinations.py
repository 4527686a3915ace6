"""The allowable-stress load combinations of ASCE 7 2.4.1, without rain or earthquake."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal, NamedTuple

from calc_engine.asce7.editions import ASCE7, Edition
from calc_engine.errors import require
from calc_engine.references import NDS, Reference
from calc_engine.units import COUNT, NUMBER, Quantity
from calc_engine.working.entries import Table
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

Kind = Literal["D", "L", "Lr", "S", "W"]
# A design also has wind on components and cladding, a concentrated live load, live load on chosen panels, and ice dams.
DesignKind = Kind | Literal["Wc", "Lp", "Lc", "Si"]
Case = tuple[str, DesignKind]

MOST_CASES, MOST_COMBINATIONS = 50, 2000
MOST_DESIGN_CASES = 200  # a concentrated load has a case for each place

# NDS Table 2.3.2. Roof live load is taken as a seven-day construction load, as is customary.
DURATION: dict[Kind, float] = {"D": 0.9, "L": 1.0, "S": 1.15, "Lr": 1.25, "W": 1.6}
ACTS_AS: dict[DesignKind, Kind] = {kind: kind for kind in DURATION} | {
    "Wc": "W",
    "Lc": "L",
    "Lp": "Lr",
    "Si": "S",
}
SNOW_FACTOR: dict[Edition, float] = {"7-16": 1.0, "7-22": 0.7}


class Combination(NamedTuple):
    """A combination of ASCE 7 2.4.1, with the load duration factor of NDS Table 2.3.2."""

    name: str
    factors: dict[str, float]  # only the cases that act
    CD: float
    clause: Reference
    kinds: frozenset[DesignKind] = frozenset()  # of its transient cases


class _Rule(NamedTuple):
    number: int
    dead: float
    transient: dict[Kind, float]


_COUNTED = Symbol("n", COUNT, "Combinations that apply")
_WIND = 0.6
_ALONE: dict[DesignKind, str] = {"Lp": "Lp (concentrated)", "Si": "S (ice dams)"}  # each with dead load
# Combination 6 is repeated with a load absent. One transient load alone at 0.75 is not listed: it lies
# between combination 1 and that load in full.
_RULES = (
    _Rule(1, 1, {}),
    _Rule(2, 1, {"L": 1}),
    _Rule(3, 1, {"Lr": 1}),
    _Rule(3, 1, {"S": 1}),
    _Rule(4, 1, {"L": 0.75, "Lr": 0.75}),
    _Rule(4, 1, {"L": 0.75, "S": 0.75}),
    _Rule(5, 1, {"W": _WIND}),
    _Rule(6, 1, {"L": 0.75, "W": 0.75 * _WIND, "Lr": 0.75}),
    _Rule(6, 1, {"L": 0.75, "W": 0.75 * _WIND, "S": 0.75}),
    _Rule(6, 1, {"L": 0.75, "W": 0.75 * _WIND}),
    _Rule(6, 1, {"W": 0.75 * _WIND, "Lr": 0.75}),
    _Rule(6, 1, {"W": 0.75 * _WIND, "S": 0.75}),
    _Rule(7, 0.6, {"W": _WIND}),
)


def combinations(edition: Edition, cases: Sequence[Case], most: int = MOST_CASES) -> list[Combination]:
    """The combinations of ASCE 7 2.4.1. Dead cases act together, and those of any other kind one at a time.

    Leave out a case that has no load: it would raise the load-duration factor of its combinations.
    """
    require(len(cases) <= most, "cases", f"must be no more than {most} load cases")
    names = [name.casefold() for name, _ in cases]
    for name, kind in cases:
        require(names.count(name.casefold()) == 1, "cases", f'has the case "{name}" twice')
        require(kind in ACTS_AS, "cases", f'the kind of "{name}" must be D, L, Lr, S or W')
    require(any(kind == "D" for _, kind in cases), "cases", "needs a dead load case, of kind D")
    found: list[Combination] = []
    for rule in _RULES:
        found += _expand(edition, rule, cases)
        require(len(found) <= MOST_COMBINATIONS, "cases", f"gives more than {MOST_COMBINATIONS} combinations")
    return found


def _expand(edition: Edition, rule: _Rule, cases: Sequence[Case]) -> Iterator[Combination]:
    clause = ASCE7[edition].at(f"2.4.1 ({rule.number})")
    CD = max(DURATION[kind] for kind in ("D", *rule.transient))
    dead = {name: float(rule.dead) for name, kind in cases if kind == "D"}
    sizes = [
        round(factor * (SNOW_FACTOR[edition] if kind == "S" else 1.0), 6)
        for kind, factor in rule.transient.items()
    ]
    usual = [case for case in cases if len(rule.transient) == 1 or case[1] not in _ALONE]
    usual = [case for case in usual if case[1] != "Lc" or "W" not in rule.transient]
    for acting in product(*([case for case in usual if ACTS_AS[case[1]] == kind] for kind in rule.transient)):
        factors = dead | {name: size for (name, _), size in zip(acting, sizes, strict=True)}
        yield Combination(_sum_of(factors), factors, CD, clause, frozenset(kind for _, kind in acting))


def list_combinations(work: Working, edition: Edition, cases: Sequence[Case]) -> list[Combination]:
    """As `combinations`, with a table of them all in the working."""
    found = combinations(edition, cases)
    _state(work, edition, cases, found)
    rows = tuple((each.name, Quantity(each.CD, NUMBER), each.clause.text) for each in found)
    work.show(Table(("Combination", "C_D", "Clause"), rows))
    return found


def record_combinations(work: Working, edition: Edition, cases: Sequence[Case]) -> list[Combination]:
    """The combinations of a design. They are many, so the working has a table of the rules that give them."""
    found, kinds = combinations(edition, cases, MOST_DESIGN_CASES), dict(cases)
    _state(work, edition, cases, found)
    rules = Counter((_rule_of(each, kinds), each.CD, each.clause.text) for each in found)
    rows = tuple(
        (rule, Quantity(CD, NUMBER), clause, Quantity(count, COUNT))
        for (rule, CD, clause), count in rules.items()
    )
    work.show(Table(("Rule", "C_D", "Clause", "Combinations"), rows))
    return found


def _rule_of(combination: Combination, kinds: dict[str, DesignKind]) -> str:
    """Its name, with the kind of each case in place of the case."""
    factors = {_ALONE.get(kinds[name], ACTS_AS[kinds[name]]): f for name, f in combination.factors.items()}
    return _sum_of(factors)


def _sum_of(factors: dict[str, float]) -> str:
    return " + ".join(load if factor == 1 else f"{factor:g} {load}" for load, factor in factors.items())


def _state(work: Working, edition: Edition, cases: Sequence[Case], found: list[Combination]) -> None:
    standard = ASCE7[edition].short
    work.begin(f"Load combinations, {standard}")
    work.assumptions.append(f"Loads: the allowable stress combinations of {standard}, 2.4.1.")
    work.unchecked.append("Load combinations with rain, ice, flood, tornado or earthquake.")
    work.take(_COUNTED, len(found), ASCE7[edition].at("2.4.1"))
    work.note(
        "Dead cases act together; cases of any other kind act one at a time. C_D is that of the shortest "
        "load in the combination ({}).",
        NDS.at("Table 2.3.2").text,
    )
    strength_level = [
        f"{load} is at strength level, and its factor includes {factor:g}."
        for kind, load, factor in (("S", "Snow", SNOW_FACTOR[edition]), ("W", "Wind", _WIND))
        if factor < 1 and any(ACTS_AS[of] == kind for _, of in cases)
    ]
    if strength_level:
        work.note(" ".join(strength_level))
