"""The design of a truss of a standard form."""

from workbooks.design.book import DesignBook
from workbooks.design.values import US


def build() -> DesignBook:
    return DesignBook("Design a timber truss", US)
