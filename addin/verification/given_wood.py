"""Checks of wood whose strengths an example gives. The other values, and the grade, play no part."""

from typing import Any

from addin.catalogue import CATALOGUE
from addin.verification.cases import f
from addin.verification.tables import Rows
from calc_engine.working.entries import Step
from calc_engine.working.expression import Symbol

_SPARE = {
    "Fb": "1000 psi",
    "Ft": "600 psi",
    "Fv": "170 psi",
    "E": "1600000 psi",
    "Emin": "580000 psi",
    "G": 0.5,
}


def wood(**values: float) -> Rows:
    return [[name, value] for name, value in (_SPARE | values).items()]


def at_an_angle(species: Rows, angle: float, units: str = "US") -> float:
    """Hankinson's value alone, which is what wood may bear on metal."""
    table = f.BEARING_CHECK(1, "1 in", "4x4", species, angle=angle, seat="metal", units=units)
    return float(table[1][2])


def step_joint(*given: object) -> tuple[dict[str, Any], dict[Symbol, list[float]]]:
    """The demand, capacity and ratio of each check, and each value that a symbol takes in the working."""
    calculation = CATALOGUE["STEP_JOINT_CHECK"].calculate(given, recording=True)
    table: Any = calculation.cell_value()
    found: dict[Symbol, list[float]] = {}
    for block in calculation.work.blocks:
        for step in block.entries:
            if isinstance(step, Step):
                symbol = step.equation.symbol
                found.setdefault(symbol, []).append(step.value / symbol.measure.unit(calculation.system).size)
    return {row[0].removeprefix("Joint, "): (row[1], row[2], row[4]) for row in table[1:]}, found
