"""A bolted joint by the formulas of the NDS and AISC 360, written apart from the engine.

Each function gives {limit: (demand, capacity)}, for wood that is dry in service and has no size factors.
"""

from math import cos, inf, pi, radians, sin, sqrt


def is_steel(joint):
    return hasattr(joint.side, "Fy")


def side_section(joint):
    if is_steel(joint):
        return joint.side.thickness, joint.side.width or joint.main.size.d
    return joint.side.size.b, joint.side.size.d


def planes(joint):
    return {"single": 1, "double": 2}[joint.shear]


def full_ends(joint, pattern, force, angle):
    """NDS Table 12.5.1A: {limit: (the distance for the full value, the distance provided)}."""

    def full(wood, toward_end):
        return joint.diameter * ((5 if "Oak" in wood.species else 7) if toward_end else 4)

    ends = {}
    if not joint.through:
        ends["end distance"] = full(joint.main.wood, force > 0 and angle < 90), pattern.end
    if not is_steel(joint):
        ends["side member end distance"] = full(joint.side.wood, force > 0), pattern.side_end
    return ends


def skewed_spread(pattern, angle):
    rows, n, s, g, _, _ = vars(pattern).values()
    return round((rows - 1) * g * cos(radians(angle)) + (n - 1) * s * sin(radians(angle)), 12)


def distances(joint, pattern, force, angle):
    """NDS Tables 12.5.1A to D and 12.5.1.3; AISC J3.3 and Table J3.4."""
    rows, n, s, g, end, side_end = vars(pattern).values()
    D, steel, (t, width) = joint.diameter, is_steel(joint), side_section(joint)
    bearing = joint.main.size.b if steel else min(joint.main.size.b, planes(joint) * t)
    found = {name: (full / 2, has) for name, (full, has) in full_ends(joint, pattern, force, angle).items()}
    if n > 1:
        across = 2.5 * D if bearing <= 2 * D else 5 * D if bearing >= 6 * D else (5 * bearing + 10 * D) / 8
        found["spacing in a row"] = max(3 * D, across if angle else 0), s
    if rows > 1:
        found["spacing between rows"] = (3 if angle else 8 / 3 if steel else 1.5) * D, g
    if joint.length < inf:
        found["bolts fit the length"] = (n - 1) * s + (0 if joint.through else end), joint.length

    slender, spread = bearing / D > 6.000001, (rows - 1) * g
    edge = max((4 if angle else 1.5) * D, g / 2 if slender and spread and angle < 90 else 0)
    members = {"member": (joint.main.size.d, spread, edge)}
    if steel:
        members["plate"] = width, spread, max(0.75, D + 0.25)
        found["plate end distance"] = max(0.75, D + 0.25), side_end
    else:
        gap = max(s if n > 1 and angle > 0 else 0, g if rows > 1 and angle < 90 else 0)
        members["side member"] = width, skewed_spread(pattern, angle), max(1.5 * D, gap / 2 if slender else 0)
    for part, (depth, spread, edge) in members.items():
        inside = depth - spread > D + 1 / 8
        if inside:
            found[f"{part} edge distance"] = edge, (depth - spread) / 2
        if not inside or (part == "member" and spread):
            found[f"bolts fit the {part}"] = spread + 2 * edge, depth
        if spread and part != "plate":
            found[f"spread of bolts across the {part}"] = spread, 5
    return found


def one_bolt(joint, angle):
    """NDS Tables 12.3.1A, 12.3.1B and 12.3.3."""
    D, lm, (ls, _), G = joint.diameter, joint.main.size.b, side_section(joint), joint.main.wood.G
    along, across = 50 * round(11_200 * G / 50), 50 * round(6100 * G**1.45 / sqrt(D) / 50)
    Fem = along * across / (along * sin(radians(angle)) ** 2 + across * cos(radians(angle)) ** 2)
    Fes = 87_000 if is_steel(joint) else 50 * round(11_200 * joint.side.wood.G / 50)
    Re, Rt, Fyb, shears = Fem / Fes, lm / ls, 45_000, planes(joint)
    k1 = (sqrt(Re + 2 * Re**2 * (1 + Rt + Rt**2) + Rt**2 * Re**3) - Re * (1 + Rt)) / (1 + Re)
    k2 = sqrt(2 * (1 + Re) + 2 * Fyb * (1 + 2 * Re) * D**2 / (3 * Fem * lm**2)) - 1
    k3 = sqrt(2 * (1 + Re) / Re + 2 * Fyb * (2 + Re) * D**2 / (3 * Fem * ls**2)) - 1
    modes = [
        D * lm * Fem / 4,
        shears * D * ls * Fes / 4,
        shears * k3 * D * ls * Fem / (2 + Re) / 3.2,
        shears * D**2 * sqrt(2 * Fem * Fyb / (3 * (1 + Re))) / 3.2,
    ]
    if shears == 1:
        modes += [k1 * D * ls * Fes / 3.6, k2 * D * lm * Fem / (1 + 2 * Re) / 3.2]
    return min(modes) / (1 + angle / 360)


def group_factor(n, s, slip, main, side):
    """NDS Eq. (11.3-1), from the stiffness EA of the main member and of the sides."""
    if n == 1:
        return 1
    u = 1 + slip * s / 2 * (1 / main + 1 / side)
    m, R = u - sqrt(u * u - 1), min(main / side, side / main)
    return m * (1 - m ** (2 * n)) * (1 + R) / (n * (1 - m) * ((1 + R * m**n) * (1 + m) - 1 + m ** (2 * n)))


def bolts(joint, pattern, force, angle, CD):
    """NDS Tables 11.3.1 and 11.3.3, 11.3.6 and 12.5.1.2."""
    rows, n, s, g, _, side_end = vars(pattern).values()
    D, steel, (t, width), (size, wood) = joint.diameter, is_steel(joint), side_section(joint), joint.main
    slip = (270_000 if steel else 180_000) * D**1.5
    main, sides = wood.E * size.b, (30e6 if steel else joint.side.wood.E) * planes(joint) * t
    Cg, shares = [], [1, *(has / full for full, has in full_ends(joint, pattern, force, angle).values())]
    if angle < 90:
        Cg.append(group_factor(n, s, slip, main * size.d, sides * width))
        if n > 1:
            shares.append(s / (4 * D))
    if angle > 0:
        wide = (n - 1) * s + 2 * side_end if steel else width
        Cg.append(group_factor(rows, g, slip, main * ((n - 1) * s or 3 * D), sides * wide))
        if rows > 1 and not steel:
            shares.append(g / (4 * D))
    held = rows > 1 or (n > 1 and angle > 0 and not steel)
    CM = 0.4 if joint.service.green and held else 1
    return {
        "bolt yield limit": (abs(force), rows * n * one_bolt(joint, angle) * CD * CM * min(Cg) * min(shares))
    }


def wood_along_grain(part, force, wood, CD, b, d, holes, hole, grid):
    """NDS Appendix E and 3.6.3. `grid` is None for a member that has no end."""
    found = {
        f"{part} net section": (abs(force), CD * (wood.Ft if force > 0 else wood.Fc) * b * (d - holes * hole))
    }
    if force > 0 and grid:
        rows, n, s, g, end = grid
        row = n * CD * wood.Fv * b * (min(end, s) if n > 1 else end)
        found[f"{part} row tear-out"] = force, rows * row
        if rows > 1:
            found[f"{part} group tear-out"] = force, row + CD * wood.Ft * b * (rows - 1) * (g - hole)
    return found


def main_member(joint, pattern, force, angle, CD):
    rows, n, s, g, end, _ = vars(pattern).values()
    (size, wood), found = joint.main, {}
    if angle < 90:
        grid, along = None if joint.through else (rows, n, s, g, end), force * cos(radians(angle))
        found = wood_along_grain(
            "member", along, wood, CD, size.b, size.d, rows, joint.diameter + 1 / 16, grid
        )
    if angle > 0:  # NDS 3.4.3.3
        engaged = size.d - (size.d - (rows - 1) * g) / 2
        near_end = (engaged / size.d) ** 2 if not joint.through and end < 5 * size.d else 1
        allowed = 2 / 3 * CD * wood.Fv * size.b * engaged * near_end
        found["shear at the connection"] = abs(force) * sin(radians(angle)), allowed
    return found


def critical_stress(Fy, slenderness):
    """AISC J4.4 and E3."""
    Fe = pi**2 * 29e6 / slenderness**2
    return Fy if slenderness <= 25 else 0.658 ** (Fy / Fe) * Fy if Fy / Fe <= 2.25 else 0.877 * Fe


def plates(joint, force, width, grid, free):
    """AISC J3.6, J3.10 and J4."""
    (rows, n, s, g, end), D, count = grid, joint.diameter, planes(joint)
    t, Fy, Fu, hole, lost = joint.side.thickness, joint.side.Fy, joint.side.Fu, D + 1 / 16, D + 1 / 8
    clear = min(end - hole / 2, s - hole if n > 1 else inf)
    found = {
        "plate bearing": rows * n * min(2.4 * D * t * Fu, 1.2 * clear * t * Fu) / 2,
        "bolt shear": rows * n * 27_000 * pi * D**2 / 4 / 2,
    }
    if force > 0:
        found["plate yielding"] = Fy * t * width / 1.67
        found["plate rupture"] = Fu * t * min(width - rows * lost, 0.85 * width) / 2
        length, edge = end + (n - 1) * s, (width - (rows - 1) * g) / 2
        shear = min(0.6 * Fu * t * (length - (n - 0.5) * lost), 0.6 * Fy * t * length)
        blocks = [shear + Fu * t * (width - edge - (rows - 0.5) * lost)]
        if rows > 1:
            blocks += [2 * shear + Fu * t * net for net in ((rows - 1) * (g - lost), 2 * (edge - lost / 2))]
        found["plate block shear"] = min(blocks) / 2
    else:
        slenderness = 1.2 * max(free, s if n > 1 else 0) / (t / sqrt(12))
        found["plate buckling"] = critical_stress(Fy, slenderness) * t * width / 1.67
    return {name: (abs(force), count * capacity) for name, capacity in found.items()}


def side_members(joint, pattern, force, angle, CD):
    """The weaker of the force along the rows and the force across them."""
    rows, n, s, g, end, side_end = vars(pattern).values()
    (t, width), hole, ways = side_section(joint), joint.diameter + 1 / 16, []
    if is_steel(joint):
        edge = (joint.main.size.d - (rows - 1) * g) / 2
        inside = edge if joint.through else max(edge, end) if angle > 45 else end
        free = 2 * inside if joint.side.reach is None else inside + joint.side.reach
        if angle < 90:
            ways.append(plates(joint, force, width, (rows, n, s, g, side_end), free))
        if angle > 0:
            grid = n, rows, g, s, (width - (rows - 1) * g) / 2
            ways.append(plates(joint, force, (n - 1) * s + 2 * side_end, grid, free))
    else:
        holes = {0: rows, 90: n}.get(angle, min(rows * n, 1 + skewed_spread(pattern, angle) / hole))
        section = joint.side.wood, CD, planes(joint) * t, width, holes, hole
        if angle < 90:
            ways.append(wood_along_grain("side member", force, *section, (rows, n, s, g, side_end)))
        if angle > 0:
            ways.append(wood_along_grain("side member", force, *section, (n, rows, g, s, side_end)))
    ratios = [max(demand / capacity for demand, capacity in found.values()) for found in ways]
    return ways[-1] if ratios[-1] > 1.000001 * ratios[0] else ways[0]


def whole_joint(joint, pattern, force, angle, CD):
    found = distances(joint, pattern, force, angle)
    if sum(name.endswith("edge distance") for name in found) == 2:
        for part in (bolts, main_member, side_members):
            found |= part(joint, pattern, force, angle, CD)
    return found
