"""The kinds of argument that describe a piece of wood. Each also reads a cell of a table, through `read`."""

from typing import Annotated

from addin.catalogue.arguments import Argument
from addin.printing.numbers import format_number, format_quantity
from addin.typed.service import read_service
from addin.typed.size import read_size
from addin.typed.wood import read_grade, read_species
from calc_engine.nds.factors import Service
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.units import DIMENSION, Quantity, System


class SizeArgument(Argument):
    def read(self, given: object, system: System) -> Size:
        return read_size(given, system)

    def echo(self, value: Size, system: System) -> str:
        b, d = Quantity(value.b, DIMENSION), Quantity(value.d, DIMENSION)
        return f"{value.name} ({format_number(b.number(system))} × {format_quantity(d, system)})"

    def accepts(self) -> str:
        return 'size, such as "4x6", "(2) 2x6", "8x10 full sawn" or "38x89 mm"'


class SpeciesArgument(Argument):
    def read(self, given: object, system: System) -> str | Wood:
        return read_species(given, system)

    def echo(self, value: str | Wood, system: System) -> str:
        return value if isinstance(value, str) else f"own design values ({value.name})"

    def accepts(self) -> str:
        return 'species, such as "DF-L", "SPF" or "SYP", or a range'


class GradeArgument(Argument):
    def read(self, given: object, system: System) -> str:
        return read_grade(given)

    def accepts(self) -> str:
        return 'grade, such as "SS", "#2" or "24F-V4"'


class ServiceArgument(Argument):
    def read(self, given: object, system: System) -> Service:
        return read_service(given)

    def accepts(self) -> str:
        return 'any of "dry", "wet", "green", "incised", "repetitive", "120 F"'


SIZE = SizeArgument("Size", "Thickness by depth. Whole inches are nominal; fractions and mm are actual.")
SPECIES = SpeciesArgument(
    "Species", "The species, or your own design values in two columns, laid out as WOOD_VALUES gives them."
)
GRADE = GradeArgument(
    "Grade", "The lumber grade or glulam combination. Not used with your own design values."
)
SERVICE = ServiceArgument(
    "Service conditions", "Moisture, sustained temperature, incising and load sharing, separated by commas."
)

SectionSize = Annotated[Size, SIZE]
Species = Annotated[str | Wood, SPECIES]
Grade = Annotated[str | None, GRADE]
Conditions = Annotated[Service, SERVICE]
