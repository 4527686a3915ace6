"""What TRUSS_CHECK and its report say of a design, in the reference checker's terms."""

import re

from addin import functions as f
from tests.reference.checker.joints import Pattern


def connection(label):
    node, panels = label.split(": ")
    return node, frozenset(panels.split("–"))


def part(label):
    return re.match(
        r"\w+ deflection, \w+|Washer plate of \S+ at \S+|Spread at \S+|(Joint |Support )?\S+", label
    )[0]


class Report:
    def __init__(self, arguments, depth):
        given = arguments | {"depth": depth}
        calculation = f.TRUSS_CHECK.calculate([given.get(p.name) for p in f.TRUSS_CHECK.parameters], True)
        self.blocks, self.rows = calculation.work.blocks, calculation.cell_value()[1:]

    def table(self, title, column):
        """The rows of the table with this column under this title, each by its headers."""
        for entry in (entry for block in self.blocks if block.title == title for entry in block.entries):
            if column in getattr(entry, "header", ()):
                for row in entry.rows:
                    cells = (cell if isinstance(cell, str) else cell.number("US") for cell in row)
                    yield dict(zip(entry.header, cells, strict=True))

    def ratios(self):
        """Of every row of the result, and of every connection in the joint schedule, with what governs."""
        found = {part(row[0]): (row[4], row[0]) for row in self.rows if not row[0].startswith("Whole truss")}
        for row in self.table("Joint schedule", "Ratio"):
            found[connection(row["Joint: timber"])] = row["Ratio"], f"{row['Combination']}, {row['Governs']}"
        return found

    def patterns(self):
        return {
            connection(label): Pattern(
                *map(int, row["Rows × bolts"].split(" × ")), *(row.get(x) or 0 for x in "sga")
            )
            for row in self.table("Joint schedule", "Rows × bolts")
            for label in row["Joint: timber"].split("; ")
        }

    def washer_plates(self):
        """The side and thickness of each, which only the full report prints."""
        return {
            part(block.title.removeprefix("Bearing: ")): [q.number("US") for q in entry.quantities[:2]]
            for block in self.blocks
            for entry in block.entries
            if getattr(entry, "text", "").startswith("The washer plate is")
        }

    def reactions(self, node):
        rows = [row for row in self.table("Reactions", "Extreme") if row["Support"].split()[0] == node]
        Ry = [row["R_y"] for row in rows]
        horizontal = max(abs(row["R_x"]) for row in rows)
        return {"dead": Ry[0], "most": max(Ry), "least": min(Ry), "horizontal": horizontal}

    def fails(self, words):
        return any(words in row[0] and row[5] == "FAIL" for row in self.rows)
