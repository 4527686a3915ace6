"""The plane frame in PyNite, and what statics makes of its end forces."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations, pairwise

import numpy as np
from Pynite import FEModel3D
from scipy.optimize import linprog

STATIONS = np.linspace(0, 1, 201)
PIECES = 6  # of each timber, in a second-order analysis


@dataclass
class State:
    """The truss under one combination. N is tension, and M sagging, at stations along each member."""

    N: dict
    V: dict
    M: dict
    pull: dict  # (member, node): the force of the member on the node
    moved: dict
    reaction: dict
    on_node: dict


def mark_stations(truss, cases):
    """Along each member: evenly, and on each side of every point load."""
    for m in truss.members:
        places = [at + side for case in cases.values() for at, *_ in case.points[m] for side in (-1e-6, 1e-6)]
        m.x = np.unique([*STATIONS * m.L, *places])
        m.unevenly_loaded = bool(places) or any(case.parts[m] for case in cases.values())


def along(m, values, x):
    """Values at a member's stations, at these distances from its start."""
    return np.interp(x, m.x, values)


def simple_span(m, case):
    """N, V and M from the loads at points and on parts of a member, if it is held along its length at its end."""
    x, (N, V, M) = m.x, np.zeros((3, len(m.x)))
    for at, force, couple in case.points[m]:
        N, V = N - force @ m.along * (x > at), V + force @ m.up * (x > at)
        M = M + (force @ m.up * (x - at) - couple) * (x > at)
    for start, stop, w in case.parts[m]:
        loaded = np.clip(x, start, stop) - start
        N, V = N - w @ m.along * loaded, V + w @ m.up * loaded
        M = M + w @ m.up * loaded * (x - start - loaded / 2)
    return np.array([N, V - M[-1] / m.L, M - M[-1] * x / m.L])


def superposed(states, factors):
    def total(part):
        keys = getattr(states["D"], part)
        return {key: sum(k * getattr(states[c], part)[key] for c, k in factors.items()) for key in keys}

    return State(*map(total, State.__annotations__))


def frame(truss, cases, slack, pieces=1, softening=1):
    """The model, and the names of the elements of each member."""
    model, elements, turning = FEModel3D(), {}, set()
    for node, (x, y) in truss.xy.items():
        model.add_node(node, x, y, 0)
    for m in (m for m in truss.members if m not in slack):
        count, s = 1 if m.is_rod else pieces, m.section
        model.add_material(m.name, s.E * softening, s.E / 16, 0.3, 0)
        model.add_section(m.name, s.A, s.I, s.I, s.I)
        inner = [
            model.add_node(f"{m.name}.{i}", *(truss.xy[m.ends[0]] + m.along * m.L * i / count), 0)
            for i in range(1, count)
        ]
        turning |= {*inner, *m.rigid_at}
        elements[m] = []
        for i, ends in enumerate(pairwise([m.ends[0], *inner, m.ends[1]])):
            name = model.add_member(f"{m.name}/{i}", *ends, m.name, m.name)
            hinge_i, hinge_j = (node in m.ends and node not in m.rigid_at for node in ends)
            model.def_releases(name, Rzi=hinge_i, Rzj=hinge_j)
            elements[m].append(name)
            for case, loads in cases.items():
                for axis, w in zip(("FX", "FY"), loads.on_member[m], strict=True):
                    if w:
                        model.add_member_dist_load(name, axis, w, w, case=case)
                assert count == 1 or not (loads.parts[m] or loads.points[m]), "these are first-order only"
                for start, stop, both in loads.parts[m]:
                    for axis, w in zip(("FX", "FY"), both, strict=True):
                        model.add_member_dist_load(name, axis, w, w, start, stop, case)
                for at, force, couple in loads.points[m]:
                    for axis, size in zip(("FX", "FY", "MZ"), (*force, couple), strict=True):
                        if size:
                            model.add_member_pt_load(name, axis, size, at, case)
    for node in model.nodes:
        held = truss.supports.get(node)
        x, y = held in ("pin", "roller-x"), held in ("pin", "roller")
        model.def_support(node, x, y, True, True, True, node not in turning)
    for case, loads in cases.items():
        for node, force in [*loads.on_node.items(), *loads.rod_weights]:
            model.add_node_load(node, "FX", force[0], case)
            model.add_node_load(node, "FY", force[1], case)
    return model, elements


def read(truss, cases, model, elements, name, second_order=False):
    factors = model.load_combos[name].factors
    state = State({}, {}, {}, {}, {}, {}, {})
    for m in truss.members:
        w = sum(k * cases[case].on_member[m] for case, k in factors.items())
        parts = [model.members[element] for element in elements.get(m, [])]
        forces = [part.F(name).ravel() for part in parts] or [np.zeros(12)]
        length = m.L / len(forces)
        x, N, V, M = STATIONS * length, [], [], []
        for F in forces:
            M0, M1, tension = -F[5], F[11], -F[:2] @ m.along
            q = -w @ m.up
            if second_order and parts and not m.is_rod:  # the axial force acts on the piece's curvature
                q -= tension * (M0 + M1) / 2 / (parts[0].material.E * m.section.I)
            N.append(tension - w @ m.along * x)
            V.append((M1 - M0) / length + q * (length / 2 - x))
            M.append(M0 + (M1 - M0) * STATIONS + q * x * (length - x) / 2)
        places = np.add.outer(np.arange(len(forces)) * length, x).ravel()
        uneven = sum(k * simple_span(m, cases[case]) for case, k in factors.items())
        even = [np.interp(m.x, places, np.concatenate(values)) for values in (N, V, M)]
        state.N[m], state.V[m], state.M[m] = even + uneven
        # A joint takes the shear square to the line between the member's ends, as the program does. In a
        # second-order analysis that is less than V, which is square to the bowed member.
        for node, end, sign in zip(m.ends, (0, -1), (1, -1), strict=True):
            shear = (state.M[m][-1] - state.M[m][0]) / m.L - sign * (w @ m.up) * m.L / 2 + uneven[1, end]
            state.pull[m, node] = sign * (state.N[m][end] * m.along - shear * m.up)
    for node in truss.xy:
        point = model.nodes[node]
        state.moved[node] = np.array([point.DX[name], point.DY[name]])
        state.reaction[node] = np.array([point.RxnFX[name], point.RxnFY[name]])
        state.on_node[node] = sum(k * cases[case].on_node[node] for case, k in factors.items())
    return state


def apart(truss, m, direction):
    """The movement of one end of a member from the other, as a row over the movements of the nodes."""
    return np.ravel([direction * ((n == m.ends[1]) - (n == m.ends[0])) for n in truss.xy])


def restraints(truss):
    axes = {"pin": [(1, 0), (0, 1)], "roller": [(0, 1)], "roller-x": [(1, 0)]}
    return [
        np.ravel([np.multiply(axis, n == node) for n in truss.xy])
        for node, held in truss.supports.items()
        for axis in axes[held]
    ]


def stands(truss, slack):
    """Whether no node can move without stretching a member, kinking a continuous chord or leaving a support."""
    rows = [apart(truss, m, m.along) for m in truss.members if m not in slack]
    for a, b in filter(None, map(truss.through, truss.xy)):
        rows.append(apart(truss, a, a.up) - apart(truss, b, b.up) * a.L / b.L)
    return np.linalg.matrix_rank(rows + restraints(truss), 1e-8) == 2 * len(truss.xy)


def sways(truss, state):
    """Whether a compressed member can turn, with every joint pinned, against only rods with under 2% of its force."""
    N = {m: np.trapezoid(state.N[m], m.x) / m.L for m in truss.members}
    tails = [m for m in truss.timbers if any(sum(n in o.ends for o in truss.members) == 1 for n in m.ends)]
    for strut in (m for m in truss.timbers if m not in tails and N[m] < -50):
        if idle := [m for m in truss.rods if N[m] < -0.02 * N[strut]]:
            rigid = [apart(truss, m, m.along) for m in truss.members if m not in idle] + restraints(truss)
            unstretched = [apart(truss, m, m.along) for m in idle]
            for turn in (apart(truss, strut, strut.up), apart(truss, strut, -strut.up)):
                if linprog(turn, unstretched, [0] * len(idle), rigid, [0] * len(rigid), (-1, 1)).fun < -1e-6:
                    return True
    return False


def stretch(m, state):
    return (state.moved[m.ends[1]] - state.moved[m.ends[0]]) @ m.along


def first_order(truss, cases, all_factors):
    """For each combination, its state and its slack rods; None if no set of taut rods will stand."""

    @cache
    def by_case(slack):
        model, elements = frame(truss, cases, slack)
        for case in cases:
            model.add_load_combo(case, {case: 1})
        model.analyze_linear(check_stability=False, sparse=False)
        return {case: read(truss, cases, model, elements, case) for case in cases}

    sets = [s for n in range(len(truss.rods) + 1) for s in combinations(truss.rods, n) if stands(truss, s)]

    def solve(factors):
        taut = superposed(by_case(()), factors)
        for slack in sorted(sets, key=lambda s: sum((m in s) != (stretch(m, taut) < 0) for m in truss.rods)):
            state = superposed(by_case(slack), factors)
            if all(stretch(m, state) * (-1 if m in slack else 1) > -1e-9 for m in truss.rods):
                return state, slack
        return None

    return [solve(factors) for factors in all_factors]


def free_movements(model):
    nodes = sorted(model.nodes.values(), key=lambda node: node.ID)
    return ~np.ravel([(n.support_DX, n.support_DY, True, True, True, n.support_RZ) for n in nodes])


@cache
def flexibility(truss, slack):
    """The movements of the nodes when each member in turn is made an inch longer: x, y and their turn."""
    model, _ = frame(truss, {}, slack)
    model.analyze_linear(check_stability=False, sparse=False)
    K, free = model.Ke(check_stability=False, sparse=False), free_movements(model)
    found = {}
    for m in truss.members:
        push, moved = np.zeros((2, len(truss.xy), 6))
        push[:, :2] = (
            apart(truss, m, m.along).reshape(-1, 2) * m.section.E * m.section.A / m.L * (m not in slack)
        )
        moved.flat[free] = np.linalg.solve(K[np.ix_(free, free)], push.ravel()[free])
        found[m] = moved[:, [0, 1, 5]]
    return found


def second_order(truss, cases, factors, slack):
    """P-Delta with every E lowered by the least ratio of Emin to E, and the same rods slack. None if it buckles."""
    softening = min(m.section.Emin / m.section.E for m in truss.timbers)
    model, elements = frame(truss, cases, slack, PIECES, softening)
    model.add_load_combo("all", factors)
    model.analyze_PDelta(check_stability=False, sparse=False)
    K = model.Ke("all", check_stability=False, sparse=False) + model.Kg("all", sparse=False, first_step=False)
    free = free_movements(model)
    if np.linalg.eigvalsh(K[np.ix_(free, free)])[0] <= 0:
        return None
    return read(truss, cases, model, elements, "all", second_order=True)
