"""A timber under axial force, bending and shear: NDS 2018, 3.3 to 3.9."""

from math import inf, sqrt


def unbraced_lengths(truss, m, s):
    """In plane, out of plane, and of the edge that is in compression when sagging and when hogging."""
    in_plane = m.L * (2.1 if truss.is_tail(m) else 1)
    twisting = sum(panel.L for panel in truss.between_joints(m)) * in_plane / m.L
    if m in truss.top:
        held = in_plane if s["roof bears on"] == "panel points" else twisting
        held = 12 * s.get("top chord bracing", s.get("purlin spacing", held / 12))
        return in_plane, held, {"sagging": held, "hogging": max(held, twisting)}
    if m in truss.bottom:
        whole = sum(panel.L for panel in truss.bottom)
        held = 12 * s["bottom chord bracing"] if "bottom chord bracing" in s else whole
        return in_plane, held, {"sagging": max(held, twisting), "hogging": held}
    loose = [node for node in m.ends if not any(other in truss.chords for other in truss.at(node))]
    loose = [node for node in loose if node not in truss.supports]
    length = m.L + sum(max(other.L for other in truss.at(node) if other is not m) for node in loose)
    return in_plane, length, {"sagging": length, "hogging": length}


def stability(critical, crushing, c):
    """CP (3.7-1) and CL (3.3-6)."""
    if critical == inf:
        return 1
    half = (1 + critical / crushing) / (2 * c)
    return half - sqrt(half**2 - critical / crushing / c)


def beam_slenderness(t, lu):
    """RB, with the effective length of Table 3.3.3 for any loading."""
    le = 2.06 * lu if lu / t.d < 7 else 1.63 * lu + 3 * t.d if lu / t.d <= 14.3 else 1.84 * lu
    return sqrt(le * t.d / t.b**2) if t.d > t.b else 0


def volume_factor(t, length):
    x = 20 if t.species == "Southern Pine" else 10
    return min(1, (21 * 12 / length * 12 / t.d * 5.125 / t.b) ** (1 / x)) if t.glulam else 1


def sides_of_slot(m, holes, reach, state, CD):
    """Each is a column under its share of the force, by 3.7.1."""
    t, P = m.section, -state.N[m].min()
    if holes.leaves and P > 1e-6:
        FcE = 0.822 * t.Emin2 / (holes.leaves * reach / t.b) ** 2 * holes.slotted
        yield (
            "compression",
            P / t.A * holes.slotted / (t.Fc * CD * stability(FcE, t.Fc * CD, 0.9 if t.glulam else 0.8)),
        )


def timber_checks(truss, m, lengths, holes, state, CD, amplify, M, V):
    """M is raised where there are holes, to give the stress of the net section on the gross one."""
    t, (le1, le2, lu), N = m.section, lengths, state.N[m]
    net = t.A - max(h.area for h in holes)
    T, P = (force if force > 1e-6 else 0 for force in (N.max(), -N.min()))
    ft, fc = T / net, P / t.A

    FcE1 = 0.822 * t.Emin / (le1 / t.d) ** 2
    FcE2 = 0.822 * t.Emin2 / (le2 / t.b) ** 2 if le2 else inf
    Fc = t.Fc * CD * stability(min(FcE1, FcE2), t.Fc * CD, 0.9 if t.glulam else 0.8)
    yield "shear", 1.5 * V / t.A / (t.Fv * CD)
    yield "tension", ft / (t.Ft * CD)
    yield "compression", fc / Fc
    yield "compression on the net section", P / net / (t.Fc * CD)
    if P and (slenderness := max(le1 / t.d, le2 / t.b)) > 50:
        yield "slenderness", slenderness / 50

    for sense, moment in (("sagging", M.max()), ("hogging", -M.min())):
        if moment < 1e-4:
            continue
        fb, Fb = moment * t.d / 2 / t.I, t.Fb[sense] * CD
        RB = beam_slenderness(t, lu[sense])
        FbE = 1.2 * t.Emin2 / RB**2 if RB else inf
        CL, CV = stability(FbE, Fb, 0.95), volume_factor(t, truss.piece_length(m))
        yield "bending", fb / (Fb * min(CL, CV))
        if RB > 50:
            yield "beam slenderness", RB / 50
        if T:  # Eq. 3.9-2 cannot govern, since bending alone is checked with no relief from the tension.
            yield "tension and bending", ft / (t.Ft * CD) + fb / (Fb * CV)
        if P:
            left = max(1 - fc / FcE1, 0.001) if amplify else 1
            yield "compression and bending", (fc / Fc) ** 2 + fb / (Fb * min(CL, CV) * left)
            if net < t.A:
                yield (
                    "compression and bending on the net section",
                    (P / net / (t.Fc * CD)) ** 2 + fb / (Fb * CV),
                )
            yield "lateral buckling", fc / FcE2 + (fb / FbE) ** 2
