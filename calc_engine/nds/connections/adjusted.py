"""The adjusted value of a group of bolts, by NDS 11.3."""

from calc_engine.nds.bolts import Z
from calc_engine.nds.connections.group_action import C_g
from calc_engine.nds.connections.spacing import C_delta
from calc_engine.nds.connections.symbols import P, n, n_r
from calc_engine.nds.factors import C_D, C_M, C_t, Service, temperature_factor
from calc_engine.references import NDS
from calc_engine.units import FORCE
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

Z_adjusted = Symbol("Z′", FORCE, "Adjusted design value of one bolt")
P_a = Symbol("P_a", FORCE, "Allowable force on the bolts")

ADJUSTED_VALUE = Equation(Z_adjusted, Z * C_D * C_M * C_t * C_g * C_delta, NDS.at("Table 11.3.1"))
_ALL_BOLTS = Equation(P_a, n_r * n * Z_adjusted, NDS.at("11.2.2"))
_MOISTURE = NDS.at("Table 11.3.3")


def yielding(force: Symbol) -> Limit:
    return limit("bolt yield limit", force, P_a, ADJUSTED_VALUE, _ALL_BOLTS, reference=NDS.at("12.3.1"))


YIELD = yielding(P)


def service_factors(work: Working, service: Service, free_to_shrink: bool) -> None:
    """Finds C_M and C_t. Wood is free to shrink where no two bolts lie across its grain."""
    # Table 11.3.4 has the values that Table 2.3.3 gives for shear.
    work.given({C_M: 1.0, C_t: temperature_factor(service).Fv})
    if service.wet:
        work.take(C_M, 0.7, _MOISTURE)
    elif service.green and not free_to_shrink:
        work.note("The wood is bolted green and dries in service, held across its grain by the bolts.")
        work.take(C_M, 0.4, _MOISTURE)
    if service.temperature > 100:
        work.take(C_t, work[C_t], NDS.at("Table 11.3.4"))
