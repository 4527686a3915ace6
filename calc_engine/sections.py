"""What a member is made of."""

import math
from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.nds.sizes import Size
from calc_engine.nds.timber import Timber
from calc_engine.units import FOOT, MILLIMETRE

STEEL_MODULUS = 29e6
STEEL_DENSITY = 490 / FOOT**3


class Rod(NamedTuple):
    """A solid round steel rod of an ASTM grade. Its area is that of the unthreaded shank."""

    diameter: float
    grade: str

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


Stock = Timber | Rod | Size  # a bare size names no material


def stock_name(stock: Timber | Rod) -> str:
    """As it would be typed."""
    if isinstance(stock, Timber):
        return stock.size.name
    in_sixteenths = round(16 * stock.diameter, 9) % 1 == 0
    return f"{stock.diameter:g} in" if in_sixteenths else f"{stock.diameter / MILLIMETRE:g} mm"


def bare_section(stock: Stock) -> tuple[float, float, float]:
    """E, A and I, with no adjustment for service conditions. A rod is taken to have no bending stiffness."""
    if isinstance(stock, Rod):
        require(stock.diameter > 0, "members", "a rod's diameter must be greater than zero")
        return STEEL_MODULUS, stock.area, 0.0
    if isinstance(stock, Timber):
        return stock.wood.E, stock.size.area, stock.size.inertia
    return 0.0, stock.area, stock.inertia
