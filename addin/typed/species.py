"""Species, by name or abbreviation."""

from collections.abc import Mapping

from addin.typed.options import Options
from calc_engine.nds.materials import tabulated
from calc_engine.nds.species import SPECIES

TIMBERS_ONLY = "in timbers of 5x5 and larger"


class _Tabulated(Options):
    """Suggests only the species that have design values."""

    def offers(self) -> Mapping[str, str]:
        lumber = {wood.species: "" for wood in tabulated() if wood.kind == "dimension"}
        return lumber | {wood.species: TIMBERS_ONLY for wood in tabulated() if wood.species not in lumber}


_NAMES = [species.name for species in SPECIES]
_SHORT = {short: species.name for species in SPECIES for short in species.abbreviations}
SPECIES_NAMES = _Tabulated(_NAMES, _SHORT)
SPECIES_FOR_GRAVITY = Options(_NAMES, _SHORT)
