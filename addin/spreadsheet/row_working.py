"""Picks out of a calculation the working that leads to one row of its table."""

import re

from calc_engine.working.entries import Block, Check, Entry, Note, Step, Value
from calc_engine.working.expression import Symbol


def working_of_check(blocks: list[Block], check: Check) -> list[Block]:
    """The check is one of the blocks' entries."""

    def is_anothers(block: Block) -> bool:
        subjects = {entry.subject.name for entry in block.entries if isinstance(entry, Check)}
        return bool(subjects) and check.subject.name not in subjects

    end = next(index for index, block in enumerate(blocks) if any(entry is check for entry in block.entries))
    # Every member is worked in the same symbols, so the search stops at the one before.
    start = max((index + 1 for index in range(end) if is_anothers(blocks[index])), default=0)
    return _leading_to(blocks[start : end + 1], check)


def steps_about(blocks: list[Block], name: str) -> list[Block]:
    """Those whose description names this member or node first, such as "Force in L0U1, from …"."""
    about = re.compile(rf"[^,]*\b(in|at|of) {re.escape(name)}(?!\w)")
    found = (
        Block(
            block.title,
            [e for e in block.entries if isinstance(e, Step) and about.match(e.equation.symbol.meaning)],
        )
        for block in blocks
    )
    return [block for block in found if block.entries]


def _leading_to(blocks: list[Block], check: Check) -> list[Block]:
    """Works back from the check through each step that it uses. A block's notes go with its steps."""
    needed: dict[Symbol, float] = {}
    found: list[Block] = []
    for block in reversed(blocks):
        kept: list[Entry] = []
        for entry in reversed(block.entries):
            if entry is check or isinstance(entry, Note) or _supplies(entry, needed):
                kept.insert(0, entry)
                step = entry.step if isinstance(entry, Check) else entry
                if isinstance(step, Step):
                    needed |= zip(step.equation.operands, step.operands, strict=True)
        if not all(isinstance(entry, Note) for entry in kept):
            found.insert(0, Block(block.title, kept))
    return found


def _supplies(entry: Entry, needed: dict[Symbol, float]) -> bool:
    """Whether it gives a value that is needed, which is then needed no more."""
    if not isinstance(entry, Step | Value):
        return False
    symbol = entry.equation.symbol if isinstance(entry, Step) else entry.symbol
    # A design value with no factor on it passes to its adjusted symbol with no step between.
    met = [
        other
        for other, value in needed.items()
        if value == entry.value
        and (other is symbol or other.name.replace("'", "").replace("′", "") == symbol.name)
    ]
    for other in met:
        del needed[other]
    return bool(met)
