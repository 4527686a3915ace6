"""What the hand methods share: a pinned truss with its loads at the nodes, and the forces found so far."""

import cmath
import math
from collections.abc import Iterable, Sequence

from calc_engine.errors import OutOfRange
from calc_engine.references import STATICS
from calc_engine.truss.model import LoadCase, cross, lumped, snapped, snapped_vector
from calc_engine.truss.solver.response import Response
from calc_engine.units import ANGLE, FORCE, LENGTH, LEVERAGE, Measure, Quantity
from calc_engine.working.entries import Step, Table, Value
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Expression, Symbol
from calc_engine.working.sheet import Working

Applied = tuple[str, int, complex]  # what it is, its node, and the force


class FreeBody:
    """A truss as it is worked by statics. Each force that is found is confirmed by the stiffness method."""

    def __init__(self, work: Working, response: Response, case: LoadCase) -> None:
        self.work, self.response, self.truss = work, response, response.truss
        self.loads = lumped(self.truss, case)
        self.reactions = dict(support_forces(response))
        self.known: dict[int, float] = dict.fromkeys(response.slack, 0.0)
        self.joints_used: set[int] = set()
        self.scale = max(*map(abs, self.loads.values()), *map(abs, response.N.tolist()), 1e-9)

    def symbol(self, name: str, measure: Measure, value: float, meaning: str = "") -> Symbol:
        symbol = Symbol(name, measure, meaning)
        self.work.given({symbol: value})
        return symbol

    def force(self, member: int) -> Symbol:
        return self.symbol(f"N_{self.truss.members[member].name}", FORCE, self.known[member])

    def angle(self, member: int, node: int) -> Symbol:
        degrees = direction_angle(self.truss.outward(member, node))
        return self.symbol(f"θ_{self.truss.members[member].name}", ANGLE, degrees)

    def find(self, symbol: Symbol, expression: Expression) -> float:
        """Works one step. What rounding leaves of a zero force is cleared."""
        equation = Equation(symbol, expression, STATICS)
        value = self.work.scratch().solve(equation)
        value = snapped(value, 1e-10 * self.scale) if symbol.measure is FORCE else snapped(value, 1e-9)
        operands = self.work.operands(equation)
        self.work.show(Step(equation, operands, value) if any(operands) else Value(symbol, value, STATICS))
        self.work.given({symbol: value})
        return value

    def confirm(self, by_hand: float, solved: float, what: str) -> None:
        """Refuses to go on where statics and the stiffness method disagree."""
        if abs(by_hand - solved) > 1e-6 * self.scale:
            raise OutOfRange(f"the hand method and the stiffness method disagree on {what}")

    def find_member(self, member: int, expression: Expression, how: str) -> Symbol:
        """Works a member's force from the expression, confirms it and keeps it as known."""
        name = self.truss.members[member].name
        solved = float(self.response.N[member])
        symbol = Symbol(f"N_{name}", FORCE, f"Force in {name}, {how} ({sense(solved)})")
        self.known[member] = self.find(symbol, expression)
        self.confirm(self.known[member], solved, f"member {name}")
        return symbol

    def applied(self, nodes: Iterable[int], reactions: bool = True) -> list[Applied]:
        kinds = [("Load", self.loads), *[("Reaction", self.reactions)] * reactions]
        return [
            (f"{kind} at {self.truss.nodes[node].name}", node, forces[node])
            for node in sorted(nodes)
            for kind, forces in kinds
            if forces.get(node)
        ]

    def totals(self, forces: Sequence[Applied], centre: complex | None) -> tuple[complex, float]:
        """Shows the forces, and returns their sum and their anticlockwise moment about the centre."""
        rows: list[tuple[Quantity | str, ...]] = []
        total, moment = 0j, 0.0
        for name, node, force in forces:
            arm = snapped_vector(self.truss.point(node) - (centre or 0), 1e-7)
            turning = snapped(cross(arm, force), 1e-9 * self.scale)
            total, moment = total + force, moment + turning
            rows.append((name, *pair(force, FORCE), *pair(arm, LENGTH), Quantity(turning, LEVERAGE)))
        total = snapped_vector(total, 1e-10 * self.scale)
        moment = snapped(moment, 1e-8 * self.scale)
        rows.append(("Sum", *pair(total, FORCE), "", "", Quantity(moment, LEVERAGE)))
        header = ("Force", "F_x", "F_y", "Δx", "Δy", "Moment, F_y Δx − F_x Δy")
        width = 3 if centre is None else len(header)
        self.work.show(Table(header[:width], tuple(row[:width] for row in rows)))
        return total, moment


def support_forces(response: Response) -> tuple[tuple[int, complex], ...]:
    """For each support: its node, and its reaction as Rx + i Ry."""
    pairs = zip(response.truss.supports, response.reactions.tolist(), strict=True)
    return tuple((support.node, complex(Rx, Ry)) for support, (Rx, Ry, _) in pairs)


def sense(force: float) -> str:
    """The sign of an axial force, in words."""
    return "tension" if force > 0 else "compression" if force else "no force"


def pair(vector: complex, measure: Measure) -> tuple[Quantity, Quantity]:
    """The x and y of a vector, as two cells of a table."""
    return Quantity(vector.real + 0.0, measure), Quantity(vector.imag + 0.0, measure)


def direction_angle(direction: complex) -> float:
    """Degrees anticlockwise from x."""
    return math.degrees(cmath.phase(direction)) % 360
