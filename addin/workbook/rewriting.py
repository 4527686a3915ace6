"""Rewrites a formula so that the formula engine computes what Excel would, and our calls can be traced."""

import re
from contextlib import suppress
from functools import lru_cache

from addin.catalogue import CATALOGUE
from addin.typed.options import nearest, quoted
from addin.workbook import built_ins, uses
from addin.workbook.address import Address, Area, as_text
from addin.workbook.cells import DATA_TABLE
from addin.workbook.corrections import CORRECTIONS
from addin.workbook.engine import SKIPPED
from addin.workbook.formulas import Formula, Site
from addin.workbook.operators import AS_TEXT, Piece, joined
from addin.workbook.references import References, Unresolved, in_line_with, is_outside, is_whole
from addin.workbook.sheet_xml import ErrorValue
from addin.workbook.substitutes import CALL, CORRECTED, Part, cell_information, substitute, traced
from addin.workbook.syntax import Expression, Term, bare_name, parse, written
from addin.workbook.uses import Source, Use

EACH, PICKED = "KINGROD_EACH", "KINGROD_PICKED"
_DEEPEST_NAME, _MOST_NAMES = 20, 1000


@lru_cache(1024)
def _nearest_function(name: str) -> list[str]:
    return nearest(name, CATALOGUE)[:1]


def read_formula(references: References, address: Address, number: int) -> Formula:
    """`number` tells the formula's calls from those of other cells."""
    cell = references.book.formulas[address]
    if cell.formula == DATA_TABLE and (area := cell.array):
        margins = area._replace(top=area.top - 1, left=area.left - 1)
        # Its values can change while those in its margins do not.
        return Formula(
            cause="is a what-if data table", references=[margins], computes_references=True, is_untraced=True
        )
    reader = _Reader(references, address, number)
    whole = reader.read(cell.formula or "", arrays=cell.array is not None, one=True)
    formula = reader.formula
    formula.text, formula.gives_table = whole.text, whole.is_ours
    formula.is_untraced |= formula.computes_references and bool(formula.cause)
    return formula


class _Reader:
    """In each method, `arrays` is whether ranges are worked as arrays, and `one` whether one value is expected."""

    def __init__(self, references: References, address: Address, number: int) -> None:
        self.references, self.address, self.number = references, address, number
        self.formula = Formula()
        self.variables: dict[str, bool] = {}  # of LET and LAMBDA, and whether each may be an array
        self.depth = self.names = 0

    def refuse(self, cause: str) -> Part:
        self.formula.cause = self.formula.cause or cause
        return Part("#NAME?")

    def read(self, text: str, arrays: bool, one: bool) -> Part:
        if not (expression := parse(text)):
            self.formula.computes_references = True
            self.formula.seems_ours |= any(name in CATALOGUE for name in re.findall(r"(\w+)\(", text.upper()))
            return self.refuse("is not a formula that can be read")
        return self.expression(expression, arrays, one, is_whole_formula=not self.depth)

    def expression(
        self, terms: Expression, arrays: bool, one: bool, within: str = "", is_whole_formula: bool = False
    ) -> Part:
        if len(terms) == 1:
            return self.term(terms[0], arrays, one, within)
        operators = {term.text for term in terms if term.kind == "operator"}
        if operators & {" ", ","}:
            self.refuse("joins ranges with a space or a comma")
        pieces, many, first_read = [], ":" in operators, len(self.formula.references)
        sources: tuple[Source, ...] = ()
        for index, term in enumerate(terms):
            if term.kind == "operator":
                pieces.append(Piece(term.text, True))
                continue
            in_range = ":" in operators and any(t.text == ":" for t in terms[max(index - 1, 0) : index + 2])
            part = self.term(term, arrays, not in_range)
            pieces.append(Piece(part.text))
            many |= part.many
            if part.sources:
                sources += self.use(part, uses.of_operand(terms, index))
        if ":" in operators:
            self.span(first_read)
        return Part(joined(pieces, is_whole_formula), many, sources=sources)

    def use(self, part: Part, use: Use) -> tuple[Source, ...]:
        """Records how the part's cells are used. Returns those that go on into the result."""
        if use is Use.PASSED_ON:
            return part.sources
        if use is Use.PICKED_FROM:
            return tuple(Source(area, True) for area, _ in part.sources)
        if use is not Use.TEXT:
            self.formula.uses += [
                (area, Use.NUMBER if is_picked and use is Use.SUMMED else use)
                for area, is_picked in part.sources
            ]
        return ()

    def use_arguments(self, function: str, parts: list[Part]) -> tuple[Source, ...]:
        sources = [Source(None)] if function in ("OFFSET", "INDIRECT") else []
        for place, part in enumerate(parts):
            use = uses.of_argument(function, place, len(parts)) if part.sources else Use.TEXT
            if use is Use.PICKED_FROM and part.area:
                arguments = [other.text.upper() for other in parts]
                source, keys = uses.of_table(function, part.area, arguments)
                sources.append(source)
                self.formula.uses += [(keys, uses.of_keys(arguments))] if keys else []
            else:
                sources += self.use(part, use)
        return tuple(sources)

    def span(self, first_read: int) -> None:
        """A1:INDEX(C1:C9,2) reads the cells between its ends too."""
        formula = self.formula
        ends = formula.references[first_read:]
        formula.is_untraced |= formula.computes_references
        for sheet in {area.sheet for area in ends}:
            _, tops, lefts, bottoms, rights = zip(
                *(area for area in ends if area.sheet == sheet), strict=True
            )
            between = Area(sheet, min(tops), min(lefts), max(bottoms), max(rights))
            formula.references.append(between)
            formula.uses.append((between, Use.NUMBER))

    def term(self, term: Term, arrays: bool, one: bool, within: str = "") -> Part:
        if term.kind == "reference":
            return self.reference(term.text, arrays, one, within)
        if term.kind == "function":
            return self.function(term, arrays, one)
        if term.kind == "brackets":
            inner = self.expression(term.arguments[0], arrays, one, within)
            return inner if inner.area else inner._replace(text=f"({inner.text})")
        return Part(term.text, term.kind == "array")

    def reference(self, text: str, arrays: bool, one: bool, within: str) -> Part:
        if self.variables and bare_name(text) in self.variables:
            return Part(text, self.variables[bare_name(text)])
        try:
            meaning = self.references.meaning(text, self.address)
        except Unresolved as cause:
            if not (areas := self.references.across_sheets(text)):
                self.formula.macros += () if is_outside(text) else (text.lower(),)
                return self.refuse(str(cause))
            parts = [self.cells(area, True, False).text for area in areas]
            self.formula.uses += [(area, Use.SUMMED) for area in areas]
            return (
                Part(",".join(parts))
                if within in built_ins.TOTALLING
                else self.refuse(f"uses {text}, across sheets")
            )
        if isinstance(meaning, Area):
            return self.cells(meaning, arrays, one, within)
        self.depth, self.names = self.depth + 1, self.names + 1
        if self.depth > _DEEPEST_NAME or self.names > _MOST_NAMES:
            self.formula.computes_references = True
            part = self.refuse("uses a name that refers to itself, or names nested too deeply")
        else:
            outer, self.variables = self.variables, {}
            part = self.read(meaning, True, False)  # a name's own formula is always worked as an array
            self.variables = outer
        self.depth -= 1
        if part.area:
            return self.cells(part.area, arrays, one, within)
        return part._replace(text=f"({part.text})")

    def cells(self, area: Area, arrays: bool, one: bool, within: str = "") -> Part:
        if one and not arrays and not area.is_cell:
            if not (cell := in_line_with(area, self.address)):
                self.formula.references.append(area)
                return self.refuse(
                    f"uses several values ({area.cells}) where one is expected; enter it as an array formula"
                )
            area = cell
        self.formula.references.append(area)
        if area.is_cell:
            return Part(as_text(area, self.address.sheet), False, area, (Source(area),))
        if is_whole(area) and within not in built_ins.SEEING_EMPTY_CELLS:
            self.formula.uses_layout, area = True, self.references.trimmed(area)
        return Part(as_text(area, self.address.sheet), True, area, (Source(area),))

    def function(self, term: Term, arrays: bool, one: bool) -> Part:
        name, formula = term.name, self.formula
        if name in CATALOGUE:
            return self.ours(term, arrays)
        formula.may_spill |= name in built_ins.SPILLING
        formula.computes_references |= name in ("INDIRECT", "OFFSET", "EVALUATE", "GET.CELL")
        formula.changes_itself |= name in built_ins.CHANGING
        if name in ("ROW", "COLUMN", "ROWS", "COLUMNS") and (place := self.place(term, arrays)):
            return place
        if name == "CELL":
            return self.information(term)
        parts: list[Part] = []
        outer, self.variables, first_site = self.variables, dict(self.variables), len(formula.sites)
        for index, argument in enumerate(term.arguments):
            is_last = index == len(term.arguments) - 1
            if not is_last and (name == "LAMBDA" or (name == "LET" and index % 2 == 0)):
                self.variables[bare_name(written(argument))] = True
            scalar = built_ins.takes_one_value(name, index)
            as_array = name != "SINGLE" and (arrays or (name in built_ins.TAKING_ARRAYS and not scalar))
            as_one = scalar or name == "SINGLE" or (one and name in built_ins.CHOOSING)
            parts.append(self.expression(argument, as_array, as_one, name))
            if name == "LET" and index % 2:
                self.variables[bare_name(parts[-2].text)] = parts[-1].many
        self.variables = outer
        if name == "SINGLE" and parts:
            return Part(f"@({parts[0].text})") if parts[0].many else parts[0]
        if name == "ANCHORARRAY" and parts and parts[0].area:
            formula.uses_layout = True
            area = self.references.arrays.get(parts[0].area.first)
            is_formula = getattr(self.references.book.cells.get(parts[0].area.first), "formula", None)
            return self.cells(area or parts[0].area, True, False) if is_formula else Part("#REF!")
        result = self.built_in(term, parts, arrays)._replace(sources=self.use_arguments(name, parts))
        if name in built_ins.CHOOSING and any(part.is_ours for part in parts):
            return result._replace(is_ours=True)
        if name in built_ins.PICKING and any(part.many and CALL in part.text for part in parts):
            return result._replace(
                text=f"{PICKED}({self.number},{first_site},{len(formula.sites)},{result.text})"
            )
        return result

    def unknown(self, term: Term) -> Part:
        """A named LAMBDA is read for the cells that it uses. Excel's own functions use only their arguments."""
        book, called = self.references.book, term.text.partition("(")[0]
        if book.definition(called, self.address.sheet):
            refusal = self.refuse(f"uses {term.name}, a named function that Kingrod cannot compute")
            self.reference(called, True, False, "")
            return refusal
        self.formula.macros += () if called.lower().startswith("_xlfn.") else (term.name.lower(),)
        has_worked = book.has_result(self.address) and not isinstance(book.value(self.address), ErrorValue)
        close = [] if has_worked else _nearest_function(term.name)
        self.formula.seems_ours |= bool(close)
        hint = f" (nearest: {quoted(close)})" if close else ""
        return self.refuse(f"uses {term.name}, a macro or other function that Kingrod cannot compute{hint}")

    def built_in(self, term: Term, parts: list[Part], arrays: bool) -> Part:
        name, texts = term.name, [part.text for part in parts]
        areas = [part.area for part in parts if part.area]
        if name in ("SUBTOTAL", "AGGREGATE") and any(map(self.references.has_hidden_rows, areas)):
            return self.refuse(f"uses {name} on hidden or filtered rows")
        if form := built_ins.missing_form(name, texts):
            return self.refuse(f"uses {name} {form}")
        if name in self.variables:
            return Part(f"{term.text.partition('(')[0]}({','.join(texts)})", True)
        if term.text[0] in "['" or not (name in CORRECTIONS or built_ins.is_built_in(name)):
            return self.unknown(term)
        if (
            name in ("SUMIF", "AVERAGEIF")
            and parts[2:]
            and (tested := parts[0].area)
            and (added := parts[2].area)
        ):
            # Only the first cell of the range to add counts; its size is that of the range tested.
            self.formula.references.append(added := added.first.spread(*tested.shape))
            self.formula.uses.append((added, Use.SUMMED))
        text_places = built_ins.TEXT_PLACES.get(name, ())
        texts = [f"{AS_TEXT}({text})" if text and n in text_places else text for n, text in enumerate(texts)]
        texts = [text or built_ins.DEFAULTS.get((name, n), "") for n, text in enumerate(texts)]
        many = built_ins.may_give_array(name, [(part.text, part.many) for part in parts], arrays)
        places = [str(n) for n, part in enumerate(parts) if part.many and built_ins.takes_one_value(name, n)]
        if name in ("INDIRECT", "OFFSET"):
            text = traced(name, parts, self.number)
            self.formula.is_untraced |= not text
            return Part(text or f"{name}({','.join(texts)})", many)
        if places and name not in built_ins.APPLIED_TO_ARRAYS:
            texts = [
                self.cells(p.area, True, False).text if p.area and n not in text_places else texts[n]
                for n, p in enumerate(parts)
            ]
            listed = ",".join(text or f'"{SKIPPED}"' for text in texts)
            return Part(f'{EACH}("{name}","{" ".join(places)}",{listed})', True)
        if name in ("ROW", "COLUMN") and arrays and parts and parts[0].many:
            shape = f"ROWS({texts[0]}),1" if name == "ROW" else f"1,COLUMNS({texts[0]})"
            return Part(f"SEQUENCE({shape},{name}({texts[0]}))", True)
        text = substitute(name, parts, self.address.sheet)
        return Part(text or f"{CORRECTED * (name in CORRECTIONS)}{name}({','.join(texts)})", many)

    def information(self, term: Term) -> Part:
        """CELL. Given no cell, Excel takes the one last edited, and only the file's name is the same for all."""
        kind, formula = written(term.arguments[0]) if term.arguments else "", self.formula
        asks_name, first_read = kind.lower() == '"filename"', len(formula.references)
        parts = [self.expression(argument, True, False) for argument in term.arguments]
        area = parts[1].area if len(parts) == 2 else self.address.spread() if asks_name else None
        if not (area and (text := cell_information(kind, area.first, self.address, self.references.book))):
            return self.refuse(f"uses CELL({kind}) in a way that Kingrod cannot compute")
        if kind.lower() not in ('"contents"', '"type"'):
            del formula.references[first_read:]
        formula.asks_name |= asks_name
        return Part(text)

    def place(self, term: Term, arrays: bool) -> Part | None:
        """Where a range is does not depend on its values, so ROWS(A$1:A5) in A5 is not circular."""
        area: Area | str | None = None
        if not term.arguments:
            area = self.references.book.cells[self.address].fixed_array or self.address.spread()
        elif [part.kind for part in term.arguments[0]] == ["reference"]:
            with suppress(Unresolved):
                area = self.references.meaning(term.arguments[0][0].text, self.address)
        if not isinstance(area, Area):
            return None
        across = term.name.startswith("COLUMN")
        first, count = (area.left if across else area.top), area.shape[across]
        if term.name.endswith("S") or count == 1 or not arrays:
            return Part(str(count if term.name.endswith("S") else first))
        self.formula.uses_layout |= is_whole(area)
        count = self.references.trimmed(area).shape[across]
        return Part(f"SEQUENCE({f'1,{count}' if across else f'{count},1'},{first})", True)

    def ours(self, term: Term, arrays: bool) -> Part:
        function, sheet = CATALOGUE[term.name], self.address.sheet
        parts = [self.expression(argument, arrays, False) for argument in term.arguments]
        texts = [
            # The report finds an input's cell from this text.
            str(part.area.first)
            if part.area and part.area.is_cell and not self.references.plain(text, sheet)
            else text
            for part, text in zip(parts, map(written, term.arguments), strict=True)
        ]
        sites = self.formula.sites
        sites.append(Site(function, texts, [part.area for part in parts]))
        self.formula.may_spill |= function.spills
        listed = "".join(["," + (part.text or "0") for part in parts])
        return Part(
            f"{CALL}({self.number},{len(sites) - 1}{listed})", function.spills, is_ours=function.spills
        )
