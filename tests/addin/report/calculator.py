"""Reads a report's Word equations back, and works them as a checker with a calculator would."""

import math
import re
from itertools import pairwise

import pytest
from docx.oxml.ns import qn

CALCULATOR = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "mround": lambda x, step: step * round(x / step),
    "ceil": math.ceil,
    "ln": math.log,
    "π": math.pi,
    "e": math.e,
}


def keyed_in(node):
    """A Word equation as it would be keyed into a calculator, without its units."""
    tag = node.tag.rpartition("}")[2]
    parts = [keyed_in(child) for child in node if not child.tag.endswith("Pr")]
    if tag == "t":
        text = node.text.replace("−", "-").replace("\u200b", "").replace("×", "*")
        number = re.match(r"-?[\d,.]+", text)
        return number[0].replace(",", "") if number else text.replace(";", ",")
    if tag == "sSup" and callable(CALCULATOR.get(parts[0])):
        return f"(lambda x: {parts[0]}(x)**{parts[1]})"
    if tag == "d":
        opening = node.find(f"{qn('m:dPr')}/{qn('m:begChr')}").get(qn("m:val"))
        return {"(": "", "|": "abs", "⌈": "ceil"}[opening] + f"({parts[0]})"
    forms = {"f": "(({})/({}))", "sSup": "({}**({}))", "rad": "({}({})**0.5)"}
    return forms[tag].format(*parts) if tag in forms else "".join(parts)


def check_substitutions(step):
    """Asserts that each side that is all numbers gives the next side, and counts them."""
    checked = 0
    line = re.split("[≤>]", "".join(map(keyed_in, step.iter(qn("m:oMath")))))[0]
    for left, right in pairwise(line.split("=")):
        numeric = not re.search(
            r"[^\W\d]",
            re.sub(
                "|".join([*sorted(CALCULATOR.keys() - {"e"}), r"\be(?=\*\*)|lambda x|\(x\)|abs|min|max"]),
                "",
                left,
            ),
        )
        if numeric and not re.fullmatch(r"-?[\d.]+", left):
            last_digit = 10 ** -len(right.partition(".")[2])
            assert eval(left, dict(CALCULATOR)) == pytest.approx(
                float(right), rel=1e-12, abs=0.50001 * last_digit
            ), line
            checked += 1
    return checked
