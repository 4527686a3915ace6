"""The method of joints, with a section wherever no joint has only two unknown forces."""

from collections.abc import Sequence

from calc_engine.truss.model import cross
from calc_engine.truss.statics.cuts import Cut, Cutter
from calc_engine.truss.statics.free_body import FreeBody
from calc_engine.truss.statics.method_of_sections import work_cut
from calc_engine.units import FORCE
from calc_engine.working.expression import Constant, Expression, Symbol, cos, sin

Term = tuple[int, Expression]  # with its sign
_AXES = {"x": "horizontal", "y": "vertical"}


def by_joints(body: FreeBody) -> bool:
    """Works every member's force, joint by joint. False if statics runs out before all are found."""
    truss, work = body.truss, body.work
    meeting = truss.meeting()
    order = sorted(range(len(truss.nodes)), key=lambda node: truss.nodes[node][1:])
    title = "Method of joints"
    while unknown := set(range(len(truss.members))) - body.known.keys():
        at = ((node, [index for index in meeting[node] if index in unknown]) for node in order)
        joint = next(((node, sought) for node, sought in at if _can_solve(body, node, sought)), None)
        if joint is None:
            cut = _section(body, unknown)
            if cut is None:
                return False
            if not title:
                work.note("No joint now has only two unknown forces, so a section is needed.")
            work_cut(body, cut)
            title = "Method of joints, continued"
            continue
        if title:
            work.begin(title)
            work.note(
                "Tension is positive. θ is the direction of a member as it leaves the joint, anticlockwise from x. "
                "F is the load on the joint and R its reaction."
            )
            title = ""
        body.joints_used.add(joint[0])
        _Joint(body, joint[0], meeting[joint[0]]).solve(joint[1])
    return True


def _section(body: FreeBody, unknown: set[int]) -> Cut | None:
    """One that runs right across the truss if there is one, since that is the easier to follow."""
    whole = set(range(len(body.truss.members))) - set(body.response.slack)
    cutters = Cutter(body.truss, whole), Cutter(body.truss, unknown)
    return next(
        (cut for cutter in cutters for member in sorted(unknown) if (cut := cutter.through(member))), None
    )


def _can_solve(body: FreeBody, node: int, sought: Sequence[int]) -> bool:
    if len(sought) != 2:
        return len(sought) == 1
    return abs(cross(*(body.truss.outward(index, node) for index in sought))) > 1e-4


def _sum(terms: Sequence[Term]) -> Expression:
    (sign, first), *rest = terms or [(1, Constant(0))]
    total = first if sign > 0 else -first
    for sign, term in rest:
        total = total + term if sign > 0 else total - term
    return total


class _Joint:
    def __init__(self, body: FreeBody, node: int, members: Sequence[int]) -> None:
        self.body, self.node, self.members = body, node, members
        self.name = body.truss.nodes[node].name
        self._summed: dict[str, tuple[Symbol, set[int]]] = {}  # each sum, and the members that it holds

    def _part(self, member: int, axis: str) -> float:
        outward = self.body.truss.outward(member, self.node)
        return outward.real if axis == "x" else outward.imag

    def _ratio(self, member: int, axis: str) -> Expression:
        return (cos if axis == "x" else sin)(self.body.angle(member, self.node))

    def _terms(self, axis: str) -> list[Term]:
        """The known forces along one axis."""
        body = self.body
        total, summed = self._summed.get(axis, (None, set()))
        terms: list[Term] = [(1, total)] if total else []
        for letter, forces in () if total else (("F", body.loads), ("R", body.reactions)):
            force = forces.get(self.node, 0j)
            if part := force.real if axis == "x" else force.imag:
                terms.append((1, body.symbol(f"{letter}_{axis}", FORCE, part)))
        for member in self.members:
            if member not in summed and body.known.get(member) and (part := self._part(member, axis)):
                force_in = body.force(member)
                terms.append(
                    (round(part), force_in) if abs(part) == 1 else (1, force_in * self._ratio(member, axis))
                )
        return terms

    def _total(self, axis: str) -> Symbol:
        total = Symbol(f"ΣF_{axis}", FORCE, f"Joint {self.name}: known {_AXES[axis]} forces")
        self.body.find(total, _sum(self._terms(axis)))
        self._summed[axis] = total, set(self.body.known)
        return total

    def _balance(self, member: int, axis: str) -> None:
        """From one axis, along which this is the only unknown force."""
        part, terms = self._part(member, axis), self._terms(axis)
        if abs(part) == 1 or not terms:
            expression = _sum([(-sign * round(part), term) for sign, term in terms])
        else:
            # A fraction cannot break across lines, so a long sum gets a step of its own.
            known = -self._total(axis) if len(terms) > 2 else _sum([(-sign, term) for sign, term in terms])
            expression = known / self._ratio(member, axis)
        self.body.find_member(member, expression, f"from the {_AXES[axis]} forces at {self.name}")

    def solve(self, sought: Sequence[int]) -> None:
        *first, last = sorted(sought, key=lambda member: not all(self._part(member, axis) for axis in _AXES))
        for member in first:
            if axis := next((axis for axis in _AXES if not self._part(last, axis)), None):
                self._balance(member, axis)
                continue
            X, Y = self._total("x"), self._total("y")
            own, other = self.body.angle(member, self.node), self.body.angle(last, self.node)
            how = f"from the forces at {self.name} square to {self.body.truss.members[last].name}"
            self.body.find_member(member, (Y * cos(other) - X * sin(other)) / sin(other - own), how)
        self._balance(last, max(_AXES, key=lambda axis: abs(self._part(last, axis))))
