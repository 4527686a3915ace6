"""A piece of wood: its size, with the design values for that size."""

from typing import NamedTuple

from calc_engine.errors import InputError
from calc_engine.nds.materials import Wood, wood_values
from calc_engine.nds.sizes import Size


class Timber(NamedTuple):
    """A size with its reference design values."""

    size: Size
    wood: Wood


def timber_for(part: str, size: Size, species: str | Wood, grade: str | None) -> Timber:
    """A size with its tabulated values. A refusal names the argument of that part, such as side_size."""
    try:
        return Timber(size, wood_values(species, grade, size))
    except InputError as error:
        if part:
            error.argument = f"{part}_{error.argument}"
        raise
