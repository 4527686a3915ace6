"""The design of a truss that is given as tables: a saltbox, with a load hung from its tie."""

from workbooks.design.book import DesignBook
from workbooks.design.own_tables import Rows
from workbooks.design.values import US

_GROUPS = {
    "top chord": ("AD", "DE", "EF", "FC"),
    "bottom chord": ("AB", "BC"),
    "posts": ("BE",),
    "diagonals": ("BD", "BF"),
}
_TABLES: dict[str, Rows] = {
    "nodes": [("A", 0, 0), ("B", 10, 0), ("C", 24, 0), ("D", 5, 3.5), ("E", 10, 7), ("F", 17, 3.5)],
    "members": [(name, name[0], name[1], group) for group, names in _GROUPS.items() for name in names],
    "supports": [("A", "pin"), ("C", "roller")],
    "loads": [("B", 0, -400, "D")],
}


def build() -> DesignBook:
    return DesignBook("Design a truss of your own", US, _TABLES)
