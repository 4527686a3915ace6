"""What is known of a formula once it has been read."""

from dataclasses import dataclass, field
from typing import NamedTuple

from addin.catalogue.function import Function
from addin.workbook.address import Area
from addin.workbook.uses import Use


class Site(NamedTuple):
    """A place where a formula calls one of our functions."""

    function: Function
    arguments: list[str]  # as written
    areas: list[Area | None]  # of the arguments that are plain references


@dataclass(slots=True)
class Formula:
    text: str = ""
    cause: str = ""  # why it cannot be computed here
    references: list[Area] = field(default_factory=list)
    uses: list[tuple[Area | None, Use]] = field(default_factory=list)  # of those taken for other than text
    sites: list[Site] = field(default_factory=list)
    may_spill: bool = False
    spilled: bool = False
    gives_table: bool = False  # its result is the table of one of our functions, just as that gives it
    computes_references: bool = False  # so other inputs may lead it to any cell
    reached: set[Area] = field(default_factory=set)  # by INDIRECT and OFFSET, when it was last computed
    is_untraced: bool = False  # it may have read any cell
    macros: tuple[str, ...] = ()  # the functions and names in it that we do not know, in lower case
    seems_ours: bool = False  # it may be a call of ours, misspelt or unreadable
    changes_itself: bool = False  # it uses the date or a random number
    asks_name: bool = False  # of the file
    uses_layout: bool = False  # its text depends on how far tables spill

    @property
    def calls_ours(self) -> bool:
        return bool(self.sites)

    @property
    def reads(self) -> list[Area]:
        return [*self.references, *self.reached]
