"""The publications that equations cite."""

from typing import NamedTuple


class Reference(NamedTuple):
    """Where a value or an equation comes from, as printed beside it."""

    text: str
    citation: str | None = None  # the entry in a report's list of references


class Source(NamedTuple):
    """A publication: its short name, and its entry in a report's list of references."""

    short: str
    citation: str

    @property
    def entry(self) -> str:
        return f"{self.short}: {self.citation}"

    def at(self, clause: str) -> Reference:
        return Reference(f"{self.short}, {clause}", self.entry)


STATICS = Reference("Statics")
GEOMETRY = Reference("Geometry")
GIVEN = Reference("Given")
RECOMMENDED = Reference("Kingrod's recommendation")

SCHMIDT = Source(
    "Schmidt 2026",
    "D. Schmidt, “Analysis and Design of a King-rod Truss Ring”, Timber Frame Engineering Council, 2026.",
)
RANDALL = Source("Randall", "R. Randall, “Simple King Truss for Ridge Beam Support”.")
NDS = Source(
    "NDS 2018", "American Wood Council, “National Design Specification for Wood Construction”, 2018."
)
AISC = Source(
    "AISC 360-16",
    "American Institute of Steel Construction, “Specification for Structural Steel Buildings”, 2016.",
)
HEYWOOD = Source("Heywood 1952", "R. B. Heywood, “Designing by Photoelasticity”, 1952.")
KASAL = Source(
    "Kasal 1993",
    "B. Kasal, “In-Plane Stability of Truss Chords with Application to Wood Trusses”, M.S. thesis, Oregon State University, 1993.",
)
FORM_AND_FORCES = Source(
    "Form and Forces",
    "E. Allen and W. Zalewski, “Form and Forces”, chapter 6, “Designing with Multipanel Trusses”.",
)
NDS_SUPPLEMENT = Source(
    "NDS 2018 Supplement", "American Wood Council, “Design Values for Wood Construction”, 2018."
)
NDS_SUPPLEMENT_2024 = Source(
    "NDS 2024 Supplement", "American Wood Council, “Design Values for Wood Construction”, 2024."
)
TFEC = Source(
    "TFEC 1-2019",
    "Timber Frame Engineering Council, “Standard for Design of Timber Frame Structures and Commentary”, 2019.",
)
