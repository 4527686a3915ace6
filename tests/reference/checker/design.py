"""A whole truss under every combination, keeping the worst check of each part."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from .analysis import first_order, mark_stations, second_order, sways
from .bearing import anchorage_checks, support_checks
from .bending import as_analysed, as_built, end_moments, holes_in, kink
from .buckling import Mesh, holding, in_plane
from .deflection import Shape, deflection_checks
from .feet import Foot, shear_at_seat
from .joints import Joint, Path
from .loads import combinations, duration, has_floor, kind, load_cases
from .members import sides_of_slot, timber_checks, unbraced_lengths

DEFAULTS = {
    **{"ceiling load": 0, "risk category": "II", "roof surface": "ordinary", "roof bears on": "chords"},
    **{"analysis": "first-order", "transient deflection limit": 240, "total deflection limit": 180},
    **{"spread limit": 1.25, "floor deflection limit": 360},
}


@dataclass
class Result:
    eccentric: set  # the members that their joints bend
    several_rows: set  # the grids that have more than one row of bolts
    pressed: set  # and those with a load, a face or a washer that bears on their timber
    widening: dict  # by grid: the width of the plate at its first bolts, over the depth of its timber
    long_tips: set  # the members with a load on a tip whose bolts run past a third of their length
    worst: dict = field(default_factory=dict)  # part: its ratio, check and combination
    reactions: list = field(default_factory=list)  # for each combination, by node
    slack: list = field(default_factory=list)  # the combinations under which slack rods leave a mechanism
    swaying: list = field(default_factory=list)  # those under which only idle rods brace a strut
    buckled: list = field(default_factory=list)  # and those under which the whole truss buckles

    def keep(self, part, checks, factors):
        for check, ratio in checks:
            if part not in self.worst or ratio > self.worst[part][0]:
                self.worst[part] = float(ratio), check, factors


class Design:
    """The timbers and the joints, as they are drawn."""

    def __init__(self, truss, s, drawing):
        self.truss, self.drawing = truss, drawing
        self.joints = [Joint(truss, node, drawing) for node in drawing.plates]
        self.grids = {(m, j.node): grid for j in self.joints for grid in j.grids for m in grid.panels}
        self.seated = {node: drawing.on_seat(truss, node) for node in drawing.seats}
        lone = [
            node for node in drawing.seats if truss.pieces_at(node) == [truss.at(node)] and drawing.plates
        ]
        self.feet = {node: Foot(truss, node, drawing.seats[node]) for node in lone}
        self.pieces = {frozenset(truss.piece(m)) for m in truss.timbers}
        self.lengths = {m: unbraced_lengths(truss, m, s) for m in truss.timbers}
        self.holes = {
            m: [
                holes_in(truss, m, node, self.grids.get((m, node)), self.feet.get(node), drawing)
                for node in m.ends
            ]
            for m in truss.timbers
        }

        self.mesh = Mesh(truss) if holding(truss) else None

    def checks(self, state, CD, amplify):
        """Each part, with its checks."""
        truss, drawing = self.truss, self.drawing
        multiples = self.mesh.multiples(state) if self.mesh else (None, None)
        if self.mesh:
            yield "Buckling", [("sway", 1 / multiples[0])]
            yield "Buckling at most", [("sway", 1 / multiples[1])]
        paths = {joint.node: joint.paths(state) for joint in self.joints}
        for path in (path for each in paths.values() for path in each):
            for grid in path.joint.grids:
                yield grid.name, path.checks(grid, CD)
            yield f"Support {path.joint.node}", path.seat_checks()
        for node, seated in self.seated.items():
            yield f"Support {node}", support_checks(node, seated, drawing.plates.get(node), state, CD)
            for m, _ in seated:
                yield f"Support {node}", shear_at_seat(truss, m, node, drawing, state, CD)
        yield from ((foot.name, foot.checks(state, CD)) for foot in self.feet.values() if foot.notch)
        for piece in self.pieces:
            yield from self.piece_checks(piece, paths, state, CD, amplify, *multiples)
        for m in truss.rods:
            yield m.name, [("rod", state.N[m].max() / m.section.capacity)]
            for node in m.ends:
                for part, checks in anchorage_checks(truss, m, node, drawing, state, CD):
                    yield f"{part} of {m.name} at {node}", checks

    def piece_checks(self, piece, paths, state, CD, amplify, multiple, lower):
        """The load on each node is taken on the plates, and then wherever it bends the timber most."""
        grids = {node: grid for (m, node), grid in self.grids.items() if m in piece}
        thrusts = {node: foot.turning(state) for node, foot in self.feet.items() if foot.panels[0] in piece}
        plain = {node: paths[node][0] for node in grids}
        worst = {
            node: max(paths[node], key=lambda path, g=g: abs(path.turning[g]) + abs(path.moments[g]))
            for node, g in grids.items()
        }
        check = partial(self.member_checks, state, CD, amplify)

        def analysed(chosen, tried, holes):
            moments = {node: chosen[node].off_axis[g] for node, g in grids.items()}
            on_bolts = {node: max(abs(path.moments[g]) for path in tried[node]) for node, g in grids.items()}
            spread = {node: np.max([path.spread(g) for path in tried[node]], 0) for node, g in grids.items()}
            for m, off_axis in end_moments(self.truss, piece, moments | thrusts).items():
                at_ends = [on_bolts.get(node, 0) for node in m.ends]
                apart = [spread.get(node, (0, 0)) for node in m.ends]
                yield m, as_analysed(m, state, holes[m], at_ends, off_axis, apart)

        for m, actions in analysed(plain, {node: [path] for node, path in plain.items()}, self.holes):
            yield m.name, check(m, multiple, *actions)
        if multiple or any(len(paths[node]) > 1 or grids[node].plates.slot for node in grids):
            longer = {m: [h._replace(last=h.furthest) for h in self.holes[m]] for m in piece}
            for m, actions in analysed(worst, paths, longer):
                yield f"{m.name} at most", check(m, lower, *actions, at_most=True)
        for m in filter(
            self.truss.is_tail, piece
        ):  # the program lets a tail share the moments of its piece's joints
            most = max(
                map(abs, [0, *thrusts.values(), *(worst[node].turning[g] for node, g in grids.items())])
            )
            M, V = as_analysed(m, state, self.holes[m], (0, 0), (0, 0), np.zeros((2, 2)))
            yield (
                f"{m.name} at most",
                check(m, lower, np.r_[M + most, M - most], V + most / m.L, at_most=True),
            )
        possible = {node: path if path.is_possible else plain[node] for node, path in worst.items()}
        for chosen in [plain] + [possible] * (possible != plain):
            turning = {node: chosen[node].turning[g] for node, g in grids.items()} | thrusts
            forces = {node: chosen[node].on_wood(g) for node, g in grids.items()}
            on_wood = {m: [forces.get(node, np.zeros((2, 0, 2))) for node in m.ends] for m in piece}
            kinks = {m: kink(m, on_wood[m]) for m in piece}
            for m, added in end_moments(self.truss, piece, turning, kinks).items():
                yield (
                    f"{m.name} as built",
                    check(m, multiple, *as_built(m, state, self.holes[m], added, on_wood[m])),
                )

    def member_checks(self, state, CD, amplify, m, multiple, M, V, at_most=False):
        (length, across, edges), sway = self.lengths[m], 1
        leaves = (np.ceil(h.leaves * h.furthest) if at_most else h.leaves * h.last for h in self.holes[m])
        sideways = max(across, *leaves), edges
        if m in holding(self.truss):
            length, sway = in_plane(self.truss, m, state, multiple)
        for h in self.holes[m]:
            yield from sides_of_slot(m, h, h.furthest if at_most else h.last, state, CD)
        yield from timber_checks(
            self.truss, m, (length, *sideways), self.holes[m], state, CD, amplify, sway * M, sway * V
        )

    def loaded(self, cases):
        return [j for j in self.joints if any(case.on_node[j.node].any() for case in cases.values())]

    def pressed(self, cases):
        hosts = [joint.host for joint in self.joints if joint.faces or joint.washered or joint.seated]
        takers = [g for joint in self.loaded(cases) for g in joint.grids if g.through or g in joint.tips]
        return {grid.name for grid in hosts + takers}

    def long_tips(self, cases):
        tips = [grid for joint in self.loaded(cases) for grid in joint.tips]
        return {grid.panels[0].name for grid in tips if grid.columns[-1] > grid.panels[0].L / 3}

    def eccentric(self, cases):
        """The members of each piece that has bolts off its axis, a face that bears on it, or a load on its tip."""
        hosts = {joint.host for joint in self.joints if joint.faces}
        bent = [m for (m, _), grid in self.grids.items() if grid in hosts or abs(grid.centre[1]) > 1e-3]
        bent += [grid.panels[0] for joint in self.loaded(cases) for grid in joint.tips]
        bent += [foot.panels[0] for foot in self.feet.values()]
        return {panel.name for m in bent for panel in self.truss.piece(m)}


def on_its_walls(truss, s):
    """The truss as it is checked. Deflections are those of the first."""
    if "walls" not in s:
        return [truss]
    held = truss.on(dict.fromkeys(truss.supports, "pin"))
    return {"sliding": [truss], "held": [held], "either": [truss, held]}[s["walls"]]


def check_design(truss, settings, tables, drawing):
    """`tables` are the loads on nodes, along members and at points."""
    s = DEFAULTS | settings
    designs = [Design(each, s, drawing) for each in on_its_walls(truss, s)]
    cases, design = load_cases(truss, s, *tables), designs[0]
    mark_stations(truss, cases)
    result = Result(
        design.eccentric(cases),
        {grid.name for grid in design.grids.values() if grid.g},
        design.pressed(cases),
        {grid.name: arm.width / grid.t.d for joint in design.joints for grid, arm in joint.arms.items()},
        design.long_tips(cases),
    )
    for each in designs:
        check_combinations(each, s, cases, result, deflections=each is design)
    return result


def check_combinations(design, s, cases, result, deflections):
    truss = design.truss
    all_factors, shapes = combinations(cases, s["edition"]), []
    for factors, found in zip(all_factors, first_order(truss, cases, all_factors), strict=True):
        if not found:
            result.slack.append(factors)
            continue
        linear, slack = found
        if sways(truss, linear):
            result.swaying.append(factors)
        states = [(linear, s["analysis"] == "first-order" or bool(truss.rods))]
        if s["analysis"] == "second-order":
            if softened := second_order(truss, cases, factors, slack):
                states.append((softened, False))
            else:
                result.buckled.append(factors)
        for state, amplify in states:
            result.reactions.append({node: state.reaction[node] for node in truss.supports})
            for part, checks in design.checks(state, duration(factors), amplify):
                result.keep(part, checks, factors)
        if deflections and factors["D"] == 1:
            shapes.append(Shape(truss, linear, slack, [Path(joint, linear, []) for joint in design.joints]))
            floor_alone = has_floor(s) and {kind(case) for case in factors} == {"D", "L"}
            for part, ratios in deflection_checks(truss, s, shapes[0], shapes[-1], floor_alone):
                for name, ratio in zip((part, f"{part} at most"), ratios, strict=True):
                    result.keep(name, [(part.split()[0].lower(), ratio)], factors)
