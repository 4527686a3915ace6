"""The adjusted value of a group of bolts, by NDS 11.3."""

from collections.abc import Iterable

from calc_engine.nds.bolts import Z
from calc_engine.nds.connections.group_action import C_g
from calc_engine.nds.connections.spacing import C_delta
from calc_engine.nds.connections.symbols import n, n_r
from calc_engine.nds.factors import C_D, C_M, C_t, Service, temperature_factor
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS
from calc_engine.units import FORCE
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import Limit, limit
from calc_engine.working.sheet import Working

WET, DRIED_IN_PLACE = 0.7, 0.4  # C_M of Table 11.3.3
BOLTED_DRY = (
    "Bolts: the wood is dry when it is bolted, with 19% moisture or less (16% for glulam), and stays dry."
)

Z_adjusted = Symbol("Z′", FORCE, "Adjusted design value of one bolt")
P_a = Symbol("P_a", FORCE, "Allowable force on the bolts")

ADJUSTED_VALUE = Equation(Z_adjusted, Z * C_D * C_M * C_t * C_g * C_delta, NDS.at("Table 11.3.1"))
_ALL_BOLTS = Equation(P_a, n_r * n * Z_adjusted, NDS.at("11.2.2"))
_MOISTURE = NDS.at("Table 11.3.3")


def yielding(force: Symbol) -> Limit:
    """The force against the adjusted values of all the bolts, by Table 11.3.1 and 11.2.2."""
    return limit("bolt yield limit", force, P_a, ADJUSTED_VALUE, _ALL_BOLTS, reference=NDS.at("12.3.1"))


def service_factors(work: Working, service: Service, free_to_shrink: bool) -> None:
    """Finds C_M and C_t by Tables 11.3.3 and 11.3.4. Wood is free to shrink if no two bolts lie across its grain."""
    # Table 11.3.4 has the values that Table 2.3.3 gives for shear.
    work.given({C_M: 1.0, C_t: temperature_factor(service).Fv})
    if service.wet:
        work.take(C_M, WET, _MOISTURE)
    elif service.green and not free_to_shrink:
        work.note("The wood is joined green and dries in service, held across its grain by the fasteners.")
        work.take(C_M, DRIED_IN_PLACE, _MOISTURE)
    if service.temperature > 100:
        work.take(C_t, work[C_t], NDS.at("Table 11.3.4"))


def state_moisture(work: Working, service: Service) -> None:
    """States the moisture at fabrication that C_M = 1 needs, by Table 11.3.3."""
    if not (service.wet or service.green):
        work.assumptions.append(BOLTED_DRY)


def warn_of_green_wood(work: Working, service: Service, timbers: Iterable[Timber], label: str) -> None:
    """For bolts that hold wood across its grain: warns if sawn wood, often sold green, is taken as dry."""
    if not (service.wet or service.green) and any(timber.wood.kind != "glulam" for timber in timbers):
        work.warn(
            "{}: the bolt values need wood with 19% moisture or less when it is bolted, and sawn timber is often "
            "wetter. If it dries after bolting, the wet service factor of the bolts falls to 0.4 (NDS Table "
            '11.3.3): give the service "green" to check that.',
            label,
        )
