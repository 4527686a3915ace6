"""Cuts a joint's working down to the steps that lead to its governing check."""

from calc_engine.design.design_check import DesignCheck
from calc_engine.design.output.repeats import Repeats
from calc_engine.working.entries import Block, Check, Entry, Givens, Note, Step, Table, Value
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


def every_limit(check: DesignCheck) -> list[Block]:
    """The working of all its limit states, each under the combination that governs it."""
    check.worked(sheet := Working(recording=True, in_full=True))
    return sheet.blocks


def _leading_to(entries: list[Entry], governing: Check) -> tuple[list[Step | Value], dict[Symbol, float]]:
    """The steps that the check rests on, and the values that those start from."""
    needed = dict.fromkeys(zip(governing.step.equation.operands, governing.step.operands, strict=True))
    kept: list[Step | Value] = []
    for entry in reversed(entries[: entries.index(governing)]):
        if not isinstance(entry, Step | Value):
            continue
        # A symbol takes other values for other limit states, so only the step that gave this one counts.
        found = (entry.equation.symbol if isinstance(entry, Step) else entry.symbol), entry.value
        if found in needed:
            del needed[found]
            kept.append(entry)
            if isinstance(entry, Step):
                needed |= dict.fromkeys(zip(entry.equation.operands, entry.operands, strict=True))
    return kept[::-1], dict(reversed(list(needed)))


def _explanations(blocks: list[Block], governing: Check) -> list[Entry]:
    """The prose and tables of the check's own stage, which opens with a block that is named for its subject."""
    last = next(place for place, block in enumerate(blocks) if governing in block.entries)
    named = [place for place in range(last + 1) if blocks[place].title.startswith(governing.subject.name)]
    entries = (entry for block in blocks[max(named, default=0) : last + 1] for entry in block.entries)
    return [entry for entry in entries if isinstance(entry, Note | Table) and not isinstance(entry, Givens)]


def governing_working(blocks: list[Block], governing: Check, place: str, repeats: Repeats) -> list[Entry]:
    """Its explanation, the values that it starts from, and its steps."""
    steps, values = _leading_to([entry for block in blocks for entry in block.entries], governing)
    given = repeats.values(values, [step for step in steps if isinstance(step, Value)])
    worked = repeats.shortened([*(step for step in steps if isinstance(step, Step)), governing], place)
    return [*_explanations(blocks, governing), *given, *worked]
