"""Turns the settings of a design's joints into their types."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from addin.catalogue.design_input.settings import Settings, refusal
from addin.catalogue.design_input.sizes import paired_members
from addin.typed.tables import Names
from calc_engine import InputError
from calc_engine.errors import require
from calc_engine.joints.joinery.pegs import Peg
from calc_engine.truss.model import Truss
from calc_engine.units import MILLIMETRE, within

if TYPE_CHECKING:
    from calc_engine.design.connections.gusset import Bolting
    from calc_engine.design.connections.joint_type import JointType

_MOST_BOLTS, _MOST_PEGS = 30, 6
_RANGES = {
    "bolt diameter": (0.25, 1, "1/4 to 1 in (6.35 to 25.4 mm)"),
    "plate thickness": (3 * MILLIMETRE, 2, "1/8 to 2 in (3 to 50 mm)"),
    "bolts": (1, _MOST_BOLTS, f"1 to {_MOST_BOLTS}"),
    "plate length factor": (0.5, 2.1, "0.5 to 2.1"),
    "drift pin factor": (0.1, 1, "0.1 to 1"),
    "notch depth": (0.25, 12, "1/4 to 12 in (6.35 to 305 mm)"),
    "relish": (2, 60, "2 to 60 in (51 to 1,524 mm)"),
    "relish factor": (0.1, 1, "0.1 to 1"),
    "pegs": (1, _MOST_PEGS, f"1 to {_MOST_PEGS}"),
    "peg diameter": (0.75, 1.25, "3/4 to 1 1/4 in (19.05 to 31.75 mm)"),
    "peg value": (10, 5000, "10 to 5,000 lb (0.045 to 22 kN)"),
    "joint take-up": (0, 0.5, "0 to 1/2 in (12.7 mm)"),
}


def _bolting(settings: Settings, plated: bool = True) -> Bolting:
    from calc_engine.design.connections.gusset import STOCK_BOLTS, STOCK_PLATES, Bolting

    def stock(name: str, of: dict[str, tuple[float, ...]]) -> tuple[float, ...]:
        value = settings[name]
        return of[value[1]] if isinstance(value, tuple) else (value,)

    if not plated:
        diameters = stock("bolt diameter", STOCK_BOLTS)
        return Bolting(diameters, bolts=settings["bolts"], take_up=settings["joint take-up"])
    sizes = stock("bolt diameter", STOCK_BOLTS), stock("plate thickness", STOCK_PLATES)
    return Bolting(*sizes, settings["bolts"], settings["plate length factor"], settings["joint take-up"])


def _joint_type(settings: Settings, kind: str) -> JointType:
    # numpy and shapely are slow to import.
    from calc_engine.design.connections.carpentry import Carpenter
    from calc_engine.design.connections.joinery import Joinery
    from calc_engine.design.connections.lapped import LappedPair
    from calc_engine.design.connections.plated import BoltedPlates, KnifePlates
    from calc_engine.design.connections.unchecked import Unchecked

    if kind == "none":
        return Unchecked()
    if kind == "lapped":
        return LappedPair(_bolting(settings, plated=False))
    if kind == "bolted":
        return BoltedPlates(_bolting(settings))
    if kind == "knife plate":
        pinned = settings["knife plate fasteners"] == "drift pins"
        return KnifePlates(_bolting(settings), settings["drift pin factor"] if pinned else None)
    require(
        settings["peg value"] is None or settings["peg diameter"], "peg value", "needs the peg diameter too"
    )
    peg = Peg(settings["peg diameter"] or 0.0, settings["peg gravity"], settings["peg value"])
    cuts = settings["notch depth"], settings["relish"], settings["relish factor"]
    return Joinery(Carpenter(*cuts, peg, settings["pegs"]), _bolting(settings))


def read_joints(settings: Settings, truss: Truss) -> tuple[JointType, tuple[tuple[int, JointType], ...]]:
    """The usual type, and each node that has another."""
    for name, (low, high, text) in _RANGES.items():
        value = settings.given.get(name, low)
        require(isinstance(value, tuple) or within(value, low, high), name, f"must be from {text}")
    nodes, differing = Names([node.name for node in truss.nodes], "node"), dict[int, str]()
    lapped = {node for index in paired_members(settings, truss) for node in truss.members[index].nodes}
    for kind in ("bolted", "knife plate", "joinery"):
        setting = f"{kind} at"
        for name in filter(None, map(str.strip, re.split("[,;]", settings[setting] or ""))):
            try:
                node = nodes.find(name)
            except InputError as error:
                raise refusal(setting, f"{setting}: {error}") from None
            if node in lapped:
                raise refusal(setting, f"{setting}: node {name} is on the tie, which is a lapped pair")
            if differing.setdefault(node, kind) != kind:
                raise refusal(setting, f'{setting}: node {name} is also listed under "{differing[node]} at"')
    differing |= dict.fromkeys(lapped, "lapped")
    usual = _joint_type(settings, settings["joints"])
    return usual, tuple((node, _joint_type(settings, kind)) for node, kind in sorted(differing.items()))
