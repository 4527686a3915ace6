"""Small trusses and roof loads, given in feet and psf."""

from itertools import pairwise

from calc_engine.loads.cases import load_cases
from calc_engine.loads.criteria import RoofLoads, Snow
from calc_engine.loads.roof import Roof
from calc_engine.truss.geometry.standard import with_groups, with_joints
from calc_engine.truss.model import LoadCase, Member, Node, NodeLoad, Support, Truss, lumped
from calc_engine.working.entries import Note, Schedule, Table
from calc_engine.working.sheet import Working

PSF = 1 / 144


def truss(bars, held, model="pinned", rods="", groups=(), **points):
    """Each bar is named for its two nodes. `held` is a pin and then a roller, or else each node's kind."""
    names = list(points)
    kinds = held if isinstance(held, dict) else dict(zip(held, ("pin", "roller"), strict=True))
    group = {bar: name for name, listed in dict(groups).items() for bar in listed.split()}
    members = (
        Member(bar, *map(names.index, bar), tension_only=bar in rods.split(), group=group.get(bar, ""))
        for bar in f"{bars} {rods}".split()
    )
    bare = Truss(
        tuple(Node(name, 12 * x, 12 * y) for name, (x, y) in points.items()),
        tuple(members),
        tuple(Support(names.index(name), kind) for name, kind in kinds.items()),
    )
    return with_joints(with_groups(bare), model)


def triangle(held="ac", rise=9, **options):
    """Two rafters of 15 ft at 3-4-5, on a tie of 24 ft."""
    return truss("ab bc ac", held, **options, a=(0, 0), b=(12, rise), c=(24, 0))


def outline(*points):
    """A roof through these points, with no truss below it."""
    named = dict(zip("abcdefghijklmnopqrstuvwxyz", points, strict=False))
    return Roof(truss(" ".join(map("".join, pairwise(named))), {}, **named))


def beam(*seats, edges=(), slope=0):
    """A straight roof on these supports, which runs on to these edges."""
    named = dict(zip("abcdefghij", sorted({*seats, *edges}), strict=False))
    held = {name: "pin" if x == seats[0] else "roller" for name, x in named.items() if x in seats}
    points = {name: (x, slope * x) for name, x in named.items()}
    return truss(" ".join(map("".join, pairwise(named))), held, "continuous", **points)


def snow(ground, Ce=1.0, Ct=1.0, risk="II", surface="ordinary", W2=None):
    return Snow(ground * PSF, Ce, Ct, risk, surface, W2)


def roof_loads(spacing=4, dead=0, ceiling=0, live=0, **others):
    live = None if live is None else live * PSF
    loads = RoofLoads("7-16", 12 * spacing, dead * PSF, ceiling=ceiling * PSF, live=live)
    return loads._replace(**others)


def at_node(node, force, name="D", kind=None):
    """A given case, with one force of x + iy."""
    return LoadCase(name, (NodeLoad(node, force.real, force.imag),)), kind or name.split()[0]


def in_psf(source, roof, loads):
    """The pressure on each member, by the name of the case."""
    cases = source(Working(), roof, loads)
    return {case.name: [p / PSF for p in case.pressures.values()] for case in cases}


def worked(truss, loads):
    """The sheet, and each case with its kind."""
    work = Working(recording=True)
    return work, load_cases(work, truss, loads)


def across(truss, loads, *xs):
    """By case, the downward pressure on plan at each x. It is read back from the loads on the members."""

    def at(case, x):
        whole = [(load, 0, truss.length(truss.members[load.member])) for load in case.member_loads]
        found = 0
        for load, *stretch in (*whole, *case.part_loads):
            member = truss.members[load.member]
            cosine = truss.member_vector(member).real / truss.length(member)
            low, high = sorted(truss.nodes[member.start].x + cosine * along for along in stretch)
            found -= load.components(truss).imag / abs(cosine) * (low <= 12 * x < high)
        return found / loads.spacing / PSF

    return {case.name: [at(case, x) for x in xs] for case, _ in worked(truss, loads)[1] if case.is_loaded}


def total(truss, case):
    return sum(lumped(truss, case).values())


def said(notes):
    """The text of some notes, with each quantity in lb and in."""
    return " ".join(
        note.text.format(
            *(each if isinstance(each, str) else f"{each.value:.4g}" for each in note.quantities)
        )
        for note in notes
    )


def tables(work, title):
    """The rows of each table in a block, in lb and in."""
    (block,) = (block for block in work.blocks if block.title == title)
    return [
        [list(map(_plain, row)) for row in entry.rows]
        for entry in block.entries
        if isinstance(entry, Table | Schedule)
    ]


def _plain(cell):
    return said([cell]) if isinstance(cell, Note) else cell if isinstance(cell, str) else cell.value
