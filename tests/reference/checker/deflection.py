"""Movement under service loads, with the creep of dead load: NDS 2018, 3.5."""

from scipy.integrate import cumulative_trapezoid

from .analysis import STATIONS


def bow(m, state):
    """From the line between the member's ends, upward, by integrating its curvature twice."""
    x = STATIONS * m.L
    turn = cumulative_trapezoid(state.M[m] / (m.section.E * m.section.I), x, initial=0)
    rise = cumulative_trapezoid(turn, x, initial=0)
    return rise - rise[-1] * STATIONS


def rise(m, state):
    start, end = (state.moved[node][1] for node in m.ends)
    return start + (end - start) * STATIONS + bow(m, state) * m.up[1]


def span(truss, m):
    """The length that a member's deflection is held against: the span, or twice its overhang."""
    held = [truss.xy[node][0] for node in truss.supports]
    ends = [point[0] for point in truss.xy.values()]
    middle = (m.x0 + m.x1) / 2
    if middle < min(held) - 1e-6:
        return 2 * (min(held) - min(ends))
    return 2 * (max(ends) - max(held)) if middle > max(held) + 1e-6 else max(held) - min(held)


def deflection_checks(truss, s, dead, state):
    """Under a combination that holds the whole dead load."""
    Kcr = max(m.section.Kcr for m in truss.timbers)
    for name, of_dead in (("transient", -1), ("total", Kcr - 1)):
        limit = s[f"{name} deflection limit"]
        for m in truss.members:
            whole = abs(rise(m, state) + of_dead * rise(m, dead)).max()
            if length := span(truss, m):
                yield f"Truss deflection, {name}", whole / (length / limit)
            panel = abs(bow(m, state) + of_dead * bow(m, dead)).max()
            yield f"Panel deflection, {name}", panel / (m.L / limit)
    for node, held in truss.supports.items():
        if held == "roller":
            yield (
                f"Spread at {node}",
                abs(state.moved[node][0] + (Kcr - 1) * dead.moved[node][0]) / s["spread limit"],
            )
