"""Cuts a member's working down to the steps that lead to its chief checks."""

from calc_engine.design.output.repeats import Repeats
from calc_engine.nds import stresses
from calc_engine.nds.interaction import AT_HOLES
from calc_engine.units import RATIO, Quantity
from calc_engine.working.entries import Block, Check, Entry, Note, Step, Table, Value
from calc_engine.working.expression import Symbol

VALUES = "Design values: "


def _chief(checks: list[Check], governing: Check) -> list[Check]:
    """A checker wants the check that holds buckling and bending, even where shear or a net section governs."""
    local = stresses.SHEAR.name, stresses.NET_COMPRESSION.name, AT_HOLES
    others = [
        check for check in checks if not check.is_proportion and not check.limit_state.startswith(local)
    ]
    return [governing, *sorted(others, key=lambda check: -check.ratio)[:1]]


def abridged(blocks: list[Block], governing: Check, title: str) -> Block:
    """One block, with the other checks in a table."""
    entries = [entry for block in blocks for entry in block.entries]
    checks = [entry for entry in entries if isinstance(entry, Check)]
    chief = _chief(checks, governing)
    needed: dict[Symbol, float] = {}
    kept: list[Entry] = []
    for entry in reversed(entries):
        if isinstance(entry, Note) or (isinstance(entry, Check) and entry not in chief):
            continue
        step = entry.step if isinstance(entry, Check) else entry
        if isinstance(entry, Step | Value):
            symbol = entry.equation.symbol if isinstance(entry, Step) else entry.symbol
            # A value with no factor on it passes to its adjusted symbol with no step between.
            renamed = any(
                other.measure is symbol.measure and value == entry.value for other, value in needed.items()
            )
            if needed.pop(symbol, None) is None and not renamed:
                continue
        if isinstance(step, Step):
            needed |= zip(step.equation.operands, step.operands, strict=True)
        kept.append(entry)
    rows = tuple(
        (
            check.limit_state.capitalize(),
            check.demand,
            check.capacity,
            Quantity(check.ratio, RATIO),
            check.status,
            check.reference.text,
        )
        for check in checks
        if check not in chief
    )
    table = (
        [Table(("Also checked", "Demand", "Capacity", "Ratio", "Status", "Reference"), rows)] if rows else []
    )
    return Block(title, [*(entry for entry in entries if isinstance(entry, Note)), *reversed(kept), *table])


def without_repeats(block: Block, place: str, repeats: Repeats) -> Block:
    """With the values that its listed steps start from, unless a step of its own shows them."""
    listed = repeats.among(block.entries)
    found = {entry.equation.symbol for entry in block.entries if isinstance(entry, Step)}
    values = {
        symbol: value
        for step in listed
        for symbol, value in zip(step.equation.operands, step.operands, strict=True)
        if symbol not in found
    }
    entries = repeats.shortened(block.entries, place)
    first = block.entries.index(listed[0]) if listed else 0
    return Block(block.title, [*entries[:first], *repeats.values(values), *entries[first:]])


def merged_values(blocks: list[Block]) -> list[Block]:
    """One table of design values for the sizes that share it. Each block opens with a note of its own size."""
    alike: dict[tuple[Entry, ...], dict[str, Entry]] = {}
    for title, (size, *values), _ in blocks:
        alike.setdefault(tuple(values), {})[title.removeprefix(VALUES)] = size
    return [Block(VALUES + "; ".join(sizes), [*sizes.values(), *values]) for values, sizes in alike.items()]
