"""The design of a truss of a standard form, in SI units."""

from workbooks.design.book import DesignBook
from workbooks.design.values import SI


def build() -> DesignBook:
    return DesignBook("Design a timber truss", SI)
