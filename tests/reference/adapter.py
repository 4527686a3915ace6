"""What TRUSS_CHECK and its report say of a design, in the reference checker's terms."""

import re

import numpy as np
from shapely import LineString, Polygon

from addin import functions as f
from calc_engine.joints.geometry.parts import CutTruss
from tests.reference.checker.drawing import Bolts, Drawing, Plates


def connection(label):
    node, panels = label.split(": ")
    return node, frozenset(panels.split("–"))


def part(label):
    return re.match(
        r"\w+ deflection, \w+|(Washer plate|Saddle) of \S+ at \S+|Spread at \S+|(Support )?\S+", label
    )[0]


class Report:
    def __init__(self, arguments, depth):
        given = arguments | {"depth": depth}
        calculation = f.TRUSS_CHECK.calculate([given.get(p.name) for p in f.TRUSS_CHECK.parameters], True)
        self.arguments = [given.get(p.name) for p in f.DESIGN_JOINTS.parameters]
        self.blocks, self.rows = calculation.work.blocks, calculation.cell_value()[1:]

    def table(self, title, column):
        """The rows of the table with this column under this title, each by its headers."""
        for entry in (entry for block in self.blocks if block.title == title for entry in block.entries):
            if column in getattr(entry, "header", ()):
                for row in entry.rows:
                    cells = (cell if isinstance(cell, str) else cell.number("US") for cell in row)
                    yield dict(zip(entry.header, cells, strict=True))

    def ratios(self):
        """Of each part and each timber's bolts, with what governs. A joint's own row only repeats its worst."""
        others = "Whole truss", "Joint", "Ring", "Plates at", "Timber", "Members"
        found = {part(row[0]): (row[4], row[0]) for row in self.rows if not row[0].startswith(others)}
        for node, _, member, _, combination, _, governs, ratio, _ in f.DESIGN_JOINTS(*self.arguments)[1:]:
            panels = frozenset(member.split("–"))
            if (
                not {f"{kind} of {min(panels)} at {node}" for kind in ("Saddle", "Washer plate")}
                & found.keys()
            ):
                found[node, panels] = ratio, f"{combination}, {governs}"
        return found

    def drawing(self, truss):
        """The cut truss as plain numbers, moved to the checker's axes."""
        cut = next(e for block in self.blocks for e in block.entries if isinstance(e, CutTruss))
        origin = complex(*truss.xy[cut.joints[0].name]) - cut.joints[0].at

        def points(outline, at=0):
            return np.array([((origin + at + p).real, (origin + at + p).imag) for p in outline])

        drawing = Drawing([(LineString(points(t.axis)), Polygon(points(t.outline))) for t in cut.timbers])
        for joint in cut.joints:
            node, fasteners = joint.name, list(joint.parts.fasteners)
            for gusset in joint.parts.gussets:
                drawing.plates[node] = Plates(Polygon(points(gusset.outline, joint.at)), *gusset[1:])
            for seat in (fitting for fitting in joint.parts.fittings if fitting.kind == "seat"):
                drawing.seats[node] = LineString(points(sorted(seat.outline, key=np.imag)[-2:], joint.at))
            for name, note in joint.notes:
                sizes = [
                    quantity.number("US") for quantity in note.quantities if not isinstance(quantity, str)
                ]
                if count := re.match(r"(\d+) (bolt|drift pin)", note.text):
                    own = [fasteners.pop(0) for _ in range(int(count[1]))]
                    fitted = note.text.partition("a fitted end takes its ")[2]
                    at = points([bolt.at for bolt in own], joint.at)
                    bolts = Bolts(at, own[0].diameter, count[2] == "drift pin", fitted)
                    drawing.bolts[connection(f"{node}: {name}")] = bolts
                elif note.text.startswith("Washer plate"):
                    drawing.washers[name, node] = [*sizes, 0][:3]
                elif note.text.startswith("Saddle"):
                    drawing.saddles[name, node] = sizes[:4]
        return drawing

    def reactions(self, node):
        rows = [
            row for row in self.table("Reactions for design", "Extreme") if row["Support"].split()[0] == node
        ]
        Ry = [row["Vertical"] for row in rows]
        horizontal = max(abs(row["Horizontal"]) for row in rows)
        return {"dead": Ry[0], "most": max(Ry), "least": min(Ry), "horizontal": horizontal}

    def fails(self, words):
        return any(words in row[0] and row[5] == "FAIL" for row in self.rows)
