"""Turns a calculated workbook, in memory, into its portable copy."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from itertools import count

from lxml import etree

from addin.files import UnusableFile
from addin.portable.frozen import Frozen, frozen_cells, resting_on
from addin.portable.lambdas import RECIPES, lambdas
from addin.portable.listing import STALE, Listing, is_stale
from addin.portable.marks import Marks, insert_after
from addin.portable.rewriting import Rewriter
from addin.workbook.address import Area
from addin.workbook.book import Book
from addin.workbook.guards import CHANGES
from addin.workbook.outcome import Outcome
from addin.workbook.package import MAIN, RELATIONSHIPS, Element, serialised

_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_LONGEST_COMMENT = 255


def make_portable(book: Book, outcome: Outcome, values_only: bool = False) -> list[Frozen]:
    """Returns the cells that were frozen. Every other call of our functions stays live."""
    taken = {name for _, name in book.names} | book.tables.keys()
    if taken & {CHANGES.lower(), *(e.name.lower() for e in lambdas() if e.name not in RECIPES)}:
        raise UnusableFile(
            f"{book.name}: is already a portable copy. Make a new one from the original workbook."
        )
    part = book.part
    workbook = book.package.xml(part)
    frozen = frozen_cells(book, outcome, values_only)
    sources = resting_on(book, outcome, frozen)
    # A cell may already be named ridge_load, say.
    live_names = {name: _unused(name, "_", taken) for name in RECIPES}
    rewriter = Rewriter(book, live_names, {cell.area.first: cell.area for cell in frozen})

    touched = _rewrite_cells(book, outcome, rewriter, frozen) | {area.sheet for area in sources}
    names = workbook.find(f"{MAIN}definedNames")
    if names is None:
        names = insert_after(
            workbook, "sheets functionGroups externalReferences", etree.Element(f"{MAIN}definedNames")
        )
    for name in names:
        name.text = rewriter.rewritten(name.text or "", next(iter(book.sheets)))
    rewriter.drop_links(workbook, part)
    for entry in () if values_only else lambdas():
        attributes = {
            "name": live_names.get(entry.name, entry.name),
            "comment": entry.help[:_LONGEST_COMMENT],
        }
        etree.SubElement(names, f"{MAIN}definedName", attributes).text = entry.stored
    if frozen:
        changes = _add_listing(book, workbook, part, frozen, sources)
        etree.SubElement(names, f"{MAIN}definedName", name=CHANGES).text = changes
    if not len(names):
        workbook.remove(names)
    for sheet in touched:
        # Some spreadsheets read an empty cell as 0 if its type is stated, and would see a changed input.
        for cell in book.sheets[sheet].elements():
            if cell.get("t") == "n":
                del cell.attrib["t"]
    book.package.parts[part] = serialised(workbook)
    return frozen


def _unused(name: str, joint: str, taken: Container[str]) -> str:
    candidates = (name if number == 1 else f"{name}{joint}{number}" for number in count(1))
    return next(candidate for candidate in candidates if candidate.lower() not in taken)


def _rewrite_cells(book: Book, outcome: Outcome, rewriter: Rewriter, frozen: list[Frozen]) -> set[str]:
    """Returns the sheets that it changed."""
    for cell in frozen:
        rewriter.rewritten(cell.formula, cell.area.sheet)  # to learn its link
        book.remove_formula(cell.area.first)
    touched = set()
    for address, formula in outcome.formulas.items():
        live = book.cells[address]
        text = rewriter.rewritten(live.formula or "", address.sheet)
        if live.formula and (text != live.formula or formula.uses_layout):
            book.set_formula(address, text)
            touched.add(address.sheet)
    return touched


def _add_listing(
    book: Book, workbook: Element, part: str, frozen: list[Frozen], sources: Mapping[Area, Sequence[int]]
) -> str:
    """Adds the sheet and the marks, and returns the range that counts the changes."""
    sheets = next(workbook.iter(f"{MAIN}sheets"))
    title = _unused("Frozen cells", " ", {sheet.get("name", "").lower() for sheet in sheets})
    listing, marks = Listing(book, title, frozen, sources), Marks(book.package, part)
    rules = defaultdict(list)
    for area, indexes in sources.items():
        # Deleting the list makes the condition an error, and must not silence the warning.
        rules[area.sheet].append((area, f"IFERROR({is_stale(indexes)},TRUE)", marks.stale))
    for cell in frozen:
        rules[cell.area.sheet].append((cell.area, "TRUE", marks.frozen))
    for sheet, its_rules in rules.items():
        marks.apply(book.sheets[sheet].frame, its_rules)
    root = listing.xml()
    marks.apply(
        root,
        [
            (listing.warning, is_stale(range(len(frozen))), marks.warning),
            (listing.statuses, f'{listing.statuses.first.cell}="{STALE}"', marks.warning),
        ],
    )
    stem = _unused(
        "xl/worksheets/frozen", "", {name.lower().removesuffix(".xml") for name in book.package.parts}
    )
    book.package.add(part, "worksheet", f"{stem}.xml", _SHEET_TYPE, serialised(root))
    link = next(link for link, (_, target) in book.package.links(part).items() if target == f"{stem}.xml")
    number = 1 + max(int(sheet.get("sheetId", "0")) for sheet in sheets)
    etree.SubElement(
        sheets, f"{MAIN}sheet", {"name": title, "sheetId": str(number), f"{{{RELATIONSHIPS}}}id": link}
    )
    return listing.changes
