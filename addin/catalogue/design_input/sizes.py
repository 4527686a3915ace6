"""What each member of a design is made of, or could be."""

from functools import cached_property
from typing import Any, TypeGuard

from addin.catalogue.design_input.settings import Settings, refusal
from addin.typed import truss_tables
from addin.typed.options import key
from addin.typed.quantities import read_quantity
from addin.typed.size import read_size
from addin.typed.tables import Names, Rows, distinct
from addin.typed.truss_tables import Listed
from calc_engine import InputError
from calc_engine.design.basis import (
    CandidateSections,
    MemberSections,
)
from calc_engine.errors import require
from calc_engine.nds.materials import Wood, stock_sizes, wood_values
from calc_engine.nds.sizes import PAIR, Size
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.steel import rods
from calc_engine.truss.geometry.standard import chords_of, is_called_web
from calc_engine.truss.model import Truss
from calc_engine.units import DIMENSION, MILLIMETRE, System

WHOLE_TRUSS = "whole truss"
_SETTING_OF_GROUP = {key(name): name for name in ("top chord", "bottom chord")}
_THICKEST_PLANK = 4.0


def size_settings(truss: Truss) -> list[str]:
    """The setting that sizes each member: by its group's name if that says, or else by where it lies."""
    parts = chords_of(truss)
    return [
        "rod diameter"
        if member.tension_only
        else "webs"
        if is_called_web(member)
        else _SETTING_OF_GROUP.get(key(member.group), parts.get(index, "webs"))
        for index, member in enumerate(truss.members)
    ]


def paired_members(settings: Settings, truss: Truss) -> list[int]:
    """Those that are a pair of planks."""
    if "tie" not in settings.given or settings["tie"] == "single":
        return []
    found = [index for index, setting in enumerate(size_settings(truss)) if setting == "bottom chord"]
    if not found:
        raise refusal("tie", 'sets "tie" to a lapped pair, but the truss has no bottom chord of timber')
    return found


class Materials:
    def __init__(
        self, settings: Settings, truss: Truss, members: Rows | None, own_values: str | Wood | None
    ) -> None:
        self.settings, self.truss, self.own_values = settings, truss, own_values
        self.paired = paired_members(settings, truss)
        self.full_sawn = settings["sawing"] == "full sawn"
        self.listed = truss_tables.read_listed(members) if members else [Listed()] * len(truss.members)
        for member, listed in zip(truss.members, self.listed, strict=True):
            if member.tension_only and any(listed) and listed.species != truss_tables.STEEL:
                raise InputError(
                    f'member {member.name} is tension-only, so its species must be "steel"', "members"
                )

    @cached_property
    def size_settings(self) -> list[str]:
        return size_settings(self.truss)

    def _material(self, listed: Listed) -> tuple[str | Wood, str | None]:
        species = listed.species or self.own_values or self.settings.needed("species")
        if isinstance(species, Wood):
            require(
                not listed.grade, "members", "has a grade with no species, which your own values cannot take"
            )
            return species, None
        return species, listed.grade or self.settings.needed("grade")

    def _timber(self, size: Size, listed: Listed) -> Timber:
        try:
            return Timber(size, wood_values(*self._material(listed), size))
        except InputError as error:
            if error.argument == "size":
                error.argument = f"the size {size.name}"
            raise

    def _pair(self, plank: Timber) -> Timber:
        size = plank.size
        if size.plies > 1 or size.is_flat:
            raise refusal(
                "tie",
                f'sets "tie" to a lapped pair, whose size is one plank on edge, such as 2x8, and not {size.name}',
            )
        return plank._replace(size=size.paired())

    def _rod_grade(self, listed: Listed) -> str:
        return listed.grade or str(self.settings["rod grade"])

    def sections(self, sizes: Rows | None) -> MemberSections:
        """A member's size is from the table of sizes, or else from its own row, or else from the settings."""
        truss = self.truss
        by_group = self._sizes_by_group(sizes) if sizes else {}
        sections: list[Timber | Rod] = []
        for index, (member, listed) in enumerate(zip(truss.members, self.listed, strict=True)):
            size: Any = by_group.get(member.group, listed.size)
            if member.tension_only:
                size = self.settings.needed("rod diameter") if size is None else size
                require(size >= 0.25, "rod diameter", "must be at least 1/4 in (6.35 mm)")
                sections.append(Rod(size, self._rod_grade(listed)))
            else:
                timber = self._timber(size or self.settings.needed(self.size_settings[index]), listed)
                sections.append(self._pair(timber) if index in self.paired else timber)
        return tuple(sections)

    def _sizes_by_group(self, sizes: Rows) -> dict[str, Any]:
        distinct(sizes, "group", "sizes")
        is_rod = {member.group: member.tension_only for member in self.truss.members}
        groups, found = Names(list(is_rod), "group"), {}
        for number, name, size in zip(
            sizes.numbers, sizes.column("group"), sizes.column("size"), strict=True
        ):
            if name == WHOLE_TRUSS and not size:
                continue
            try:
                group = list(is_rod)[groups.find(name)]
                if not size:
                    raise InputError("needs a size")
                if len({m.tension_only for m in self.truss.members if m.group == group}) > 1:
                    raise InputError(
                        f'the group "{group}" has both rods and timbers, which cannot share a size'
                    )
                if str(size[0]).startswith(PAIR):  # as TRUSS_SIZE gives it
                    if all(self.truss.members[index].group != group for index in self.paired):
                        raise InputError(
                            'is a pair, which only a bottom chord can be, with "tie" set to "lapped pair"'
                        )
                    size = str(size[0]).removeprefix(PAIR), size[1]
                found[group] = (
                    read_quantity(size[0], DIMENSION, size[1]) if is_rod[group] else read_size(*size)
                )
                require(found[group] != 0, "sizes", "must be greater than zero")
            except InputError as error:
                error.args, error.argument = (f"row {number}: {error}",), "sizes"
                raise
        return found

    def choices(
        self, thickness: str | float | None, system: System, jointed: bool
    ) -> tuple[CandidateSections, ...]:
        """The stock sizes of each group: one set, or a set for each thickness if that is "same" or it is `jointed`."""
        stock: dict[str, list[Timber | Rod]] = {}
        for index, (member, listed) in enumerate(zip(self.truss.members, self.listed, strict=True)):
            found: list[Timber | Rod]
            if member.tension_only:
                grade = self._rod_grade(listed)
                series = rods.STOCK["metric" if system == "SI" else "inch"]
                found = [
                    Rod(diameter, grade) for diameter in series if diameter <= rods.GRADES[grade][-1].up_to
                ]
            else:
                stocked = stock_sizes(*self._material(listed), self.full_sawn)
                found = [self._timber(size, listed) for size in stocked]
                if index in self.paired:
                    thickest = max(_THICKEST_PLANK, min(size.b for size in stocked))
                    found = [self._pair(self._timber(size, listed)) for size in stocked if size.b <= thickest]
            require(
                stock.setdefault(member.group, found) == found,
                "members",
                f'of the group "{member.group}" differ in material',
            )
        if thickness is None and not (jointed or self.paired):
            return (_frozen(stock),)
        sizes = {each.size for found in stock.values() for each in found if _shares_thickness(each)}
        if thickness is None or isinstance(thickness, str):
            wanted = {size.b for size in sizes}
        else:
            wanted = {
                s.b
                for s in sizes
                if any(abs(thickness - b) < 1.25 * MILLIMETRE for b in (s.b, *(s.nominal or ())[:1]))
            }
        sets = [
            {
                group: [each for each in found if not _shares_thickness(each) or each.size.b == b]
                for group, found in stock.items()
            }
            for b in sorted(wanted)
        ]
        sets = [choices for choices in sets if all(choices.values())]
        if thickness is None and not sets:
            return (_frozen(stock),)
        require(bool(sets), "thickness", "is not a stock thickness of this timber")
        return tuple(map(_frozen, sets))


def _shares_thickness(section: Timber | Rod) -> TypeGuard[Timber]:
    """Planks lie outside the other timbers, so they may have any."""
    return isinstance(section, Timber) and not section.size.is_pair


def _frozen(stock: dict[str, list[Timber | Rod]]) -> CandidateSections:
    return tuple((group, tuple(found)) for group, found in stock.items())
