"""Explain Cell: the cause of a cell's error, or its working."""

from addin.printing.plain import block_lines
from addin.workbook.address import Address
from addin.workbook.outcome import Outcome


def causes(outcome: Outcome, address: Address) -> list[str]:
    """The cell's own problem comes after those that it inherits, so that the first is the one to mend."""
    problems = dict((*outcome.own_errors, *outcome.problems))
    trail = [address] if address in problems else []
    for cell in trail:
        areas = outcome.formulas[cell].references if cell in outcome.formulas else []
        trail += [at for at in problems if at not in trail and any(area.holds(at) for area in areas)]
    return [f"{at}: {problems[at]}" for at in reversed(trail)]


def working(outcome: Outcome, address: Address) -> list[str]:
    lines: list[str] = []
    for call in (call for call in outcome.calls if call.address == address):
        calculation = call.function.calculate(call.given, recording=True)
        lines += ["", f"{call.function.name}({', '.join(call.written)})"]
        for block in calculation.work.blocks:
            lines += ["", *block_lines(block, calculation.system)]
        lines += [f"Warning: {warning}" for warning in calculation.warnings]
    return lines
