"""Seeded random designs, each as the reference checker takes it and as TRUSS_CHECK does."""

import random
from dataclasses import dataclass

import numpy as np

from addin import functions as f
from tests.reference.checker.materials import GLULAM, ROD_GRADES, SAWN, Rod, Timber
from tests.reference.checker.truss import Member, Truss

GABLES = ["king post", "king post with struts", "king rod", "queen post", "triangular Howe", "simple Fink"]
GABLES += ["triangular Pratt", "scissors", "Fink", "cambered Fink", "asymmetric gable"]
CURVED = ["bowstring", "camelback", "lenticular"]
OTHERS = ["flat Pratt", "flat Howe", "Warren", "shed", "inverted bowstring", "K", "cantilever"]
FORMS = GABLES + CURVED + OTHERS
OPEN = ["collar tie", "open queen post", "attic", "hammer beam"]
WEBS = ["webs", "posts", "diagonals", "struts", "hangers", "braces"]
NO_OVERHANG = ["cantilever", "asymmetric gable"]
WOODS = sorted({key[:2] for key in SAWN} | set(GLULAM))


@dataclass
class Sample:
    truss: Truss
    settings: dict
    tables: tuple  # the loads on nodes, along members and at points
    arguments: dict  # of TRUSS_CHECK


def random_settings(rng):
    s = {
        "spacing": rng.uniform(2, 10),
        "edition": rng.choice(["7-16", "7-22"]),
        "dead load": rng.uniform(5, 25),
    }
    s |= {"ground snow load": rng.choice([0, rng.uniform(5, 25), rng.uniform(25, 80), rng.uniform(25, 80)])}
    s |= {
        "Ce": rng.choice([0.8, 0.9, 1, 1.2]),
        "Ct": rng.choice([1, 1.1, 1.15, 1.2]),
        "W2": rng.uniform(0.3, 0.6),
    }
    sometimes = {
        "ceiling load": rng.uniform(2, 12),
        "risk category": rng.choice(["I", "III", "IV"]),
        "top chord bracing": rng.choice([0, 2, 4, 10]),
        "bolt diameter": rng.choice([0.5, 0.625, 0.625, 1]),
        "plate thickness": rng.choice([0.1875, 0.375, 0.5]),
        "bearing length": rng.uniform(3, 9),
    }
    seldom = {
        "roof live load": rng.choice([0, 20, 30]),
        "roof surface": "slippery",
        "roof bears on": "panel points",
        "joints": "none",
        "bolts": rng.choice([2, 4, 6]),
        "transient deflection limit": 360,
        "total deflection limit": 240,
        "spread limit": 0.5,
    }
    for choices, chance in ((sometimes, 0.5), (seldom, 0.2)):
        s |= {label: value for label, value in choices.items() if rng.random() < chance}
    if rng.random() < 0.75:
        s["bottom chord bracing"] = rng.choice([0, 4, 8, 12])
    for suffix in ["", " 2"][: rng.choice([0, 1, 1, 2])]:
        s[f"windward pressure{suffix}"] = rng.uniform(-35, 25)
        s[f"leeward pressure{suffix}"] = rng.uniform(-35, 0)
    return s


def random_hardware(rng):
    """Where the other settings leave it open."""
    knife = {"joints": "knife plate"}
    pinned = knife | {"knife plate fasteners": "drift pins"}
    return rng.choice([{}, {}, {}, knife, pinned]) | rng.choice([{}, {"plate thickness": "auto"}])


def random_sizes(rng, wood):
    """Of the top chord, the bottom chord and the webs."""
    if wood in GLULAM:
        b, depths = rng.choice([3.125, 5.125, 6.75]), [[9, 12, 15, 21], [7.5, 9, 12], [7.5, 9]]
    elif (*wood, "dimension") in SAWN and rng.random() < 0.4:
        b, depths = rng.choice([2, 3, 4]), [[8, 10, 12], [6, 8, 10], [4, 6, 8]]
    else:
        b, depths = rng.choice([6, 6, 8]), [[8, 10, 12, 14], [8, 10, 12], [8]]
    return [f"{b}x{rng.choice(choices)}" for choices in depths]


def jittered(rng, nodes, rows, fixed):
    """Slides each node along its chord, if that is straight there, and leans a roof to one side."""
    nodes = {name: np.array(point) for name, point in nodes.items()}
    for name, point in nodes.items():
        chord = [
            nodes[a if b == name else b] - point for _, a, b, g in rows if name in (a, b) and "chord" in g
        ]
        if name not in fixed and len(chord) == 2 and abs(np.linalg.det(chord)) < 1e-6:
            point += rng.uniform(0, 0.2) * rng.choice(chord)
        elif not chord and name not in fixed:
            point += [rng.uniform(-0.1, 0.1), rng.uniform(-0.1, 0.1)]
    left, right = min(nodes.values(), key=tuple), max(nodes.values(), key=tuple)
    pointed = all(sum(abs(p[0] - end[0]) < 1e-6 for p in nodes.values()) == 1 for end in (left, right))
    lean = rng.uniform(-0.3, 0.3) if pointed and abs(left[1] - right[1]) < 1e-6 else 0
    return {name: (x + lean * y, y) for name, (x, y) in nodes.items()}


def add_tails(rng, nodes, rows, supports):
    for heel in supports:
        for _, a, b, group in list(rows):
            if heel in (a, b) and group == "top chord" and rng.random() < 0.7:
                outward = np.subtract(nodes[heel], nodes[a if b == heel else b])
                nodes[f"T{heel}"] = tuple(nodes[heel] + outward / np.linalg.norm(outward) * rng.uniform(2, 6))
                rows.append([f"T{heel}{heel}", f"T{heel}", heel, group])


def add_bare_node(rng, nodes, rows):
    """Partway along a panel of a chord. Nothing meets it there, so the truss becomes an open frame."""
    panel = rng.choice([row for row in rows if "chord" in row[3] and not row[0].startswith("T")])
    _, a, b, group = panel
    nodes["X"] = tuple(nodes[a] + rng.uniform(0.4, 0.6) * np.subtract(nodes[b], nodes[a]))
    rows.remove(panel)
    rows += [[f"{a}X", a, "X", group], [f"X{b}", "X", b, group]]


def add_rods(form, rows):
    """Rods for the posts of a Howe truss, and crossed rods for the diagonals of a Pratt."""
    for row in list(rows):
        _, a, b, group = row
        if (form, group) in (("triangular Howe", "posts"), ("king post with struts", "posts")):
            row[3] = "rods"
        elif (form, group) == ("flat Pratt", "diagonals"):
            row[3] = "rods"
            a, b = (node.translate(str.maketrans("LU", "UL")) for node in (a, b))
            rows.append([a + b, a, b, "rods"])


def random_loads(rng, truss):
    def case():
        return rng.choice(["D", "D", "L", "Lr", "S", "W"])

    nodes = rng.sample(sorted({node for m in truss.timbers for node in m.ends}), rng.choice([0, 0, 1, 2]))
    members = rng.sample(truss.timbers, rng.choice([0, 0, 1, 2]))
    ways = ["gravity", "projected", "normal", "x"]
    return (
        [[node, rng.uniform(-300, 300), rng.uniform(-2000, 0), case()] for node in nodes],
        [
            [m.name, rng.uniform(20, 150), rng.choice(ways) if m.along[0] > 0.01 else "x", case()]
            for m in members
        ],
    )


def random_point_loads(rng, truss):
    def load(m):
        sizes = rng.uniform(-300, 300), rng.uniform(-1500, 0), rng.uniform(-15000, 15000)
        return [m.name, rng.uniform(0.2, 0.8) * m.L / 12, *sizes, rng.choice(["D", "D", "L", "S", "W"])]

    return [load(m) for m in rng.choices(truss.timbers, k=rng.choice([0, 0, 1, 2]))]


def open_settings(rng, form, turn):
    """Each form takes each kind of wall in turn. A floor multiplies the combinations, so it has one wind at most."""
    s = {"walls": ["either", "sliding", "held"][turn % 3], "model": "continuous"}
    s |= {"windward pressure 2": None, "leeward pressure 2": None}
    if form == "attic" or rng.random() < 0.15:
        s |= {"floor live load": rng.uniform(20, 40), "attic load": rng.choice([None, 10, 20])}
        s |= {"floor deflection limit": rng.choice([None, 480]), "spacing": rng.uniform(2, 5)}
        if s["walls"] == "either":
            s |= {"windward pressure": None, "leeward pressure": None}
    return s


def sample(seed, forms=FORMS, **fixed):
    """Seeds take the forms in turn: first as standard forms, and then as tables with their nodes moved."""
    rng, extra = random.Random(seed), random.Random(f"roof {seed}")
    form, own_tables = forms[seed % len(forms)], seed // len(forms) % 2
    span = rng.uniform(10, 16) if form == "cantilever" else rng.uniform(18, 44)
    height = span * (rng.uniform(0.14, 0.42) if form in GABLES else rng.uniform(0.08, 0.25))
    shape = {"form": form, "span": span, "height": height}
    if form in ("flat Pratt", "flat Howe", "K"):
        shape["panels"] = 4
    if form in OPEN:
        fixed = open_settings(extra, form, seed // len(forms)) | fixed
        shape["height"] = height = span * extra.uniform(0.35 if form in OPEN[2:] else 0.22, 0.55)
        if form != "open queen post":
            shape["lift"] = height * extra.uniform(*(0.2, 0.6) if form == "collar tie" else (0.5, 0.7))
    first_order = "analysis" not in fixed
    if first_order and not own_tables and form not in NO_OVERHANG and extra.random() < 0.5:
        shape["overhang"], fixed = extra.uniform(1.5, 4), fixed | {"model": "continuous"}
    if first_order and extra.random() < 0.35:
        fixed = fixed | {"purlin spacing": extra.uniform(2, 5), "roof bears on": None}
    nodes = {name: (x, y) for name, x, y in f.TRUSS_NODES(**shape)[1:]}
    rows = [[*row[:3], row[-1]] for row in f.TRUSS_MEMBERS(**shape)[1:]]
    supports = dict(map(tuple, f.TRUSS_SUPPORTS(**shape)[1:]))

    s, wood = random_settings(rng) | fixed, rng.choice(WOODS)
    if form == "collar tie" and wood in GLULAM:  # which may not have a birdsmouth
        wood = "DF-L", "No. 1"
    s = random_hardware(random.Random(-seed)) | {label: x for label, x in s.items() if x is not None}
    s.setdefault("model", rng.choice(["pinned", "continuous", "continuous"]))
    service = ["dry", "dry", "wet", "120 F"] + ["green", "green", "wet, incised, 120 F"] * (
        wood not in GLULAM
    )
    s["service"] = rng.choice(service)
    if form == "king rod":
        s.pop("ceiling load", None)
    sizes = dict(zip(("top chord", "bottom chord", "webs"), random_sizes(rng, wood), strict=True))
    rod = Rod(rng.choice([0.625, 0.75, 1]), rng.choice(sorted(ROD_GRADES)))
    if own_tables:
        # A panel across a curved roof's crown takes more snow in the program than by the rule.
        # And a wall post that leans does not stand on its end.
        nodes = jittered(rng, nodes, rows, {"camelback": ["U3"], "hammer beam": ["L0", "L4"]}.get(form, []))
        if form in GABLES + OPEN and s["model"] == "continuous":
            add_tails(rng, nodes, rows, supports)
        if rng.random() < 0.7:
            add_rods(form, rows)
        if rng.random() < 0.3 and form in GABLES and form != "king rod":
            supports = dict.fromkeys(supports, "pin")
        plain = form in GABLES and not any("rod" in row[3] for row in rows)
        if first_order and plain and s["model"] == "continuous" and seed % 2 == 0:
            add_bare_node(random.Random(seed), nodes, rows)

    def section(group):
        return rod if "rod" in group else Timber(sizes.get(group, sizes["webs"]), *wood, s["service"])

    members = [Member(name, (a, b), section(group), group in WEBS) for name, a, b, group in rows]
    inches = {name: np.multiply(point, 12) for name, point in nodes.items()}
    truss = Truss(inches, members, supports, s["model"] == "continuous")
    node_loads, member_loads = random_loads(rng, truss)
    point_loads = random_point_loads(extra, truss) if first_order else []
    if "floor live load" in s and s["walls"] == "either":  # for the same reason as in open_settings
        for table in (node_loads, member_loads, point_loads):
            table[:] = [row for row in table if row[-1] != "W"]

    design = s | {"species": wood[0], "grade": wood[1], "rod diameter": rod.D, "rod grade": rod.grade}
    arguments = {"design": design | shape | sizes}
    if own_tables:
        names = rng.choice([{}, {"top chord": "rafters", "bottom chord": "tie"}])
        table = [
            [*row[:3], names.get(row[3], row[3])]
            + ([rod.D, "steel", rod.grade] if m.is_rod else [m.section.size, *wood])
            for row, m in zip(rows, members, strict=True)
        ]
        arguments = {
            "design": s,
            "nodes": [["node", "x", "y"], *([name, *map(float, point)] for name, point in nodes.items())],
            "members": [["member", "from", "to", "group", "size", "species", "grade"], *table],
            "supports": [["node", "type"], *map(list, supports.items())],
        }
    if node_loads:
        arguments["loads"] = [["node", "Fx", "Fy", "case"], *node_loads]
    if member_loads:
        arguments["member_loads"] = [["member", "w", "direction", "case"], *member_loads]
    if point_loads:
        arguments["point_loads"] = [["member", "at", "Fx", "Fy", "M", "case"], *point_loads]
    room = {"room": ("L1", "L2")} if form == "attic" and not own_tables else {}
    return Sample(truss, s | room, (node_loads, member_loads, point_loads), arguments)
