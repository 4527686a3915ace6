"""Assigned specific gravities, from NDS Table 12.3.3A."""

from typing import NamedTuple


class Species(NamedTuple):
    """A species group with its specific gravity, from NDS Table 12.3.3A."""

    name: str
    G: float
    abbreviations: tuple[str, ...] = ()  # and everyday names
    hardwood: bool = False


SPECIES = (
    Species("Alaska Cedar", 0.47),
    Species("Baldcypress", 0.43),  # not in that table: from Table 4D of the 2024 Supplement
    Species("Balsam Fir", 0.36),
    Species("Beech-Birch-Hickory", 0.71, hardwood=True),
    Species("Coast Sitka Spruce", 0.39),
    Species(
        "Douglas Fir-Larch",
        0.50,
        ("DF-L", "Doug Fir-Larch", "DF/DF", "Douglas Fir", "Doug Fir", "DF", "D Fir", "D Fir-L"),
    ),
    Species(
        "Douglas Fir-Larch (North)",
        0.49,
        ("DF-L (N)", "D Fir-L (N)", "Douglas Fir (North)", "Doug Fir (North)"),
    ),
    Species("Douglas Fir-South", 0.46, ("DF-S", "Doug Fir-South")),
    Species("Eastern Hemlock", 0.41),
    Species("Eastern Hemlock-Tamarack", 0.41, ("Tamarack",)),
    Species("Eastern Softwoods", 0.36),
    Species("Eastern Spruce", 0.41),
    Species("Eastern White Pine", 0.36, ("EWP",)),
    Species("Hem-Fir", 0.43, ("HF",)),
    Species("Hem-Fir (North)", 0.46, ("HF (N)", "Hem-Fir (N)")),
    Species("Mixed Maple", 0.55, hardwood=True),
    Species("Mixed Oak", 0.68, hardwood=True),
    Species("Mixed Southern Pine", 0.51, ("MSP",)),
    Species("Northern Pine", 0.42),
    Species("Northern Red Oak", 0.68, hardwood=True),
    Species("Northern Species", 0.35),
    Species("Northern White Cedar", 0.31),
    Species("Ponderosa Pine", 0.43),
    Species("Red Maple", 0.58, hardwood=True),
    Species("Red Oak", 0.67, hardwood=True),
    Species("Red Pine", 0.44),
    Species("Redwood", 0.37),
    Species("Redwood (open grain)", 0.37),
    Species("Sitka Spruce", 0.43),
    Species("Southern Pine", 0.55, ("SP", "SYP", "Southern Yellow Pine", "SP/SP")),
    Species("Spruce-Pine-Fir", 0.42, ("SPF",)),
    Species("Spruce-Pine-Fir (South)", 0.36, ("SPF (S)", "SPF South")),
    Species("Western Cedars", 0.36, ("Western Cedar", "Western Red Cedar")),
    Species("Western Cedars (North)", 0.35, ("Western Cedars (N)",)),
    Species("Western Hemlock", 0.47),
    Species("Western White Pine", 0.40),
    Species("Western Woods", 0.36),
    Species("White Oak", 0.73, hardwood=True),
)
HARDWOODS = frozenset(species.name for species in SPECIES if species.hardwood)
