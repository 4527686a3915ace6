"""The shape of a truss: which members lie on its top and bottom, and one line that traces it all."""

from bisect import bisect_left
from collections.abc import Container

from calc_engine.truss.model import Truss


def outermost(truss: Truss, top: bool, without: Container[int] = ()) -> dict[int, bool]:
    """The members that can be seen from straight above (or below), and whether each is seen whole."""
    xs = sorted({round(node.x, 6) for node in truss.nodes})
    highest: dict[int, tuple[float, int]] = {}
    strips = {}
    for index, member in enumerate(truss.members):
        if index in without:
            continue
        a, b = sorted((truss.point(member.start), truss.point(member.end)), key=lambda point: point.real)
        strips[index] = range(bisect_left(xs, round(a.real, 6)), bisect_left(xs, round(b.real, 6)))
        for strip in strips[index]:
            y = a.imag + (b - a).imag * ((xs[strip] + xs[strip + 1]) / 2 - a.real) / (b - a).real
            level = y if top else -y
            if strip not in highest or level > highest[strip][0] + 1e-9:
                highest[strip] = level, index
    seen = sorted({index for _, index in highest.values()})
    return {index: all(highest[strip][1] == index for strip in strips[index]) for index in seen}


def tracing(truss: Truss) -> list[int]:
    """Nodes in an order that draws every member without lifting the pen, going back over some."""
    unvisited = truss.meeting()
    drawn: set[int] = set()
    trail, path = [0], [0]
    while trail and len(drawn) < len(truss.members):
        if not unvisited[trail[-1]]:
            trail.pop()
            path += trail[-1:]
            continue
        index = unvisited[trail[-1]].pop()
        node = truss.far_end(index, trail[-1])
        if index not in drawn:
            drawn.add(index)
            trail.append(node)
            path.append(node)
    return path if len(drawn) == len(truss.members) else []
