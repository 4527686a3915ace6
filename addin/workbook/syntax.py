"""A formula's text, as nested brackets. Operators stay in the order written."""

import re
from functools import cache
from typing import NamedTuple

import formualizer

_PREFIXES = re.compile(r"^(.*!)?(_XL[A-Z]+\.)*")


class Term(NamedTuple):
    kind: str  # reference, constant, array, operator, function or brackets
    text: str  # as written
    name: str = ""  # of a function, in capitals and without prefixes
    arguments: tuple[list["Term"], ...] = ()


Expression = list[Term]


def written(expression: Expression) -> str:
    return "".join([term.text for term in expression])


@cache
def bare_name(text: str) -> str:
    return _PREFIXES.sub("", text.upper())


def parse(formula: str) -> Expression | None:
    """None if the text is not a formula. A1# and @A1 become the functions that a file stores for them."""
    try:
        formualizer.parse(f"={formula}")
        tokens = formualizer.tokenize(f"={formula}").tokens()
    except (formualizer.ParserError, formualizer.TokenizerError):
        return None
    open_brackets: list[tuple[str, list[Expression]]] = []
    terms: Expression = []
    for token in tokens:
        text, subtype = token.value, str(token.subtype)
        if subtype == "Open":
            open_brackets.append((text, [terms]))
            terms = []
            continue
        if subtype == "Arg" and open_brackets[-1][0] != "{":
            open_brackets[-1][1].append(terms)
            terms = []
            continue
        if subtype == "Close":
            opening, (outer, *arguments) = open_brackets.pop()
            term, terms = _bracketed(opening, [*arguments, terms], text), outer
        elif subtype == "Range":
            term = Term("reference", text)
        elif subtype != "None":
            term = Term("constant", text)
        elif text == "#":
            anchor = terms.pop()
            term = Term("function", f"{anchor.text}#", "ANCHORARRAY", ([anchor],))
        elif str(token.token_type) == "Whitespace":
            continue
        else:
            term = Term("operator", text)
        if terms and terms[-1].text == "@" and term.kind != "operator":
            terms[-1] = Term("function", f"@{term.text}", "SINGLE", ([term],))
        else:
            terms.append(term)
    return terms


def _bracketed(opening: str, arguments: list[Expression], closing: str) -> Term:
    text = opening + ",".join(map(written, arguments)) + closing
    if opening == "{":
        return Term("array", text)
    if opening == "(":
        return Term("brackets", text, "", tuple(arguments))
    has_arguments = any(arguments) or len(arguments) > 1
    return Term("function", text, bare_name(opening[:-1]), tuple(arguments) if has_arguments else ())
