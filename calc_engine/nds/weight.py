"""The weight of wood, from its specific gravity and moisture content."""

from calc_engine.nds.factors import DRY, Service
from calc_engine.nds.materials import Wood
from calc_engine.references import NDS_SUPPLEMENT
from calc_engine.units import FOOT, KILONEWTON, METRE, MILLIMETRE, NEWTON, NUMBER, Measure, Unit
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working

DENSITY = Measure(
    "weight density",
    Unit("pcf", 1 / FOOT**3),
    Unit("kN/m³", KILONEWTON / METRE**3),
    Unit("lb/in³", 1),
    Unit("N/mm³", NEWTON / MILLIMETRE**3),
)

G = Symbol("G", NUMBER, "Specific gravity")
mc = Symbol("mc", NUMBER, "Moisture content, in percent")
gamma_w = Symbol("γ_w", DENSITY, "Weight density of water")
gamma = Symbol("γ", DENSITY, "Weight density of the wood")

WEIGHT = Equation(gamma, gamma_w * G / (1 + 0.009 * G * mc) * (1 + mc / 100), NDS_SUPPLEMENT.at("3.1.3"))


def weight_density(wood: Wood, service: Service = DRY, work: Working | None = None) -> float:
    """In lb/in³, by Supplement 3.1.3: as moist as dry service allows, or saturated if wet or green."""
    work = work or Working()
    moisture = 30 if service.wet or service.green else 16 if wood.kind == "glulam" else 19
    work.given({G: wood.G, mc: moisture, gamma_w: 62.4 / FOOT**3})
    return work.solve(WEIGHT)
