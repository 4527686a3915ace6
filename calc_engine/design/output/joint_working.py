"""Cuts a joint's working down to the steps that lead to its governing check."""

from calc_engine.design.design_check import DesignCheck
from calc_engine.design.output.abridging import VALUES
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
    # A symbol takes other values for other limit states, so only the step that gave this one counts. It is known by its
    # name, since a peg's Z passes to the bolt's with no step between.
    needed = _operands(governing.step)
    kept: list[Step | Value] = []
    for entry in reversed(entries[: entries.index(governing)]):
        if isinstance(entry, Step | Value):
            symbol = entry.equation.symbol if isinstance(entry, Step) else entry.symbol
            if needed.pop(_key(symbol, entry.value), None):
                kept.append(entry)
                needed |= _operands(entry) if isinstance(entry, Step) else {}
    return kept[::-1], dict(reversed(needed.values()))


def _key(symbol: Symbol, value: float) -> tuple[str, str]:
    return symbol.name, f"{value:.10g}"


def _operands(step: Step) -> dict[tuple[str, str], tuple[Symbol, float]]:
    return {_key(*each): each for each in zip(step.equation.operands, step.operands, strict=True)}


def _explanations(blocks: list[Block], governing: Check) -> list[Entry]:
    """The prose and tables of the check's own stage, which opens with a block that is named for its subject."""
    last = next(place for place, block in enumerate(blocks) if governing in block.entries)
    named = [place for place in range(last + 1) if blocks[place].title.startswith(governing.subject.name)]
    stage = (
        block for block in blocks[max(named, default=0) : last + 1] if not block.title.startswith(VALUES)
    )
    entries = (entry for block in stage for entry in block.entries)
    return [entry for entry in entries if isinstance(entry, Note | Table) and not isinstance(entry, Givens)]


def governing_working(blocks: list[Block], governing: Check, place: str, repeats: Repeats) -> list[Entry]:
    """Its explanation, the values that it starts from, and its steps."""
    steps, values = _leading_to([entry for block in blocks for entry in block.entries], governing)
    given = repeats.values(values, [step for step in steps if isinstance(step, Value)])
    worked = repeats.shortened([*(step for step in steps if isinstance(step, Step)), governing], place)
    return [*_explanations(blocks, governing), *given, *worked]
