"""Assigned specific gravities, from NDS Table 12.3.3A."""

from typing import NamedTuple


class Species(NamedTuple):
    """A species group with its specific gravity, from NDS Table 12.3.3A."""

    name: str
    G: float
    abbreviations: tuple[str, ...] = ()


SPECIES = (
    Species("Douglas Fir-Larch", 0.50, ("DF-L", "Doug Fir-Larch", "DF/DF")),
    Species("Douglas Fir-Larch (North)", 0.49, ("DF-L (N)",)),
    Species("Douglas Fir-South", 0.46, ("DF-S",)),
    Species("Eastern Hemlock", 0.41),
    Species("Eastern Softwoods", 0.36),
    Species("Eastern White Pine", 0.36, ("EWP",)),
    Species("Hem-Fir", 0.43, ("HF",)),
    Species("Hem-Fir (North)", 0.46, ("HF (N)",)),
    Species("Mixed Southern Pine", 0.51, ("MSP",)),
    Species("Northern Red Oak", 0.68),
    Species("Northern Species", 0.35),
    Species("Red Oak", 0.67),
    Species("Redwood (open grain)", 0.37),
    Species("Southern Pine", 0.55, ("SP", "SYP", "Southern Yellow Pine", "SP/SP")),
    Species("Spruce-Pine-Fir", 0.42, ("SPF",)),
    Species("Spruce-Pine-Fir (South)", 0.36, ("SPF (S)", "SPF South")),
    Species("Western Cedars", 0.36),
    Species("Western Woods", 0.36),
    Species("White Oak", 0.73),
)
