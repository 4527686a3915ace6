"""The value of one bolt through wood and A36 steel: NDS 2018 chapters 11 and 12, and AWC Technical Report 12."""

from functools import cache
from math import cos, radians, sin, sqrt

FYB, FE_STEEL = 45e3, 87e3


def hankinson(along, across, angle):
    return along * across / (along * sin(radians(angle)) ** 2 + across * cos(radians(angle)) ** 2)


@cache
def yield_limit(G, b, D, plate, slot, angle):
    """Z in double shear by the general dowel equations, which with no gap are those of Table 12.3.1A."""
    wood = D * hankinson(*(50 * round(Fe / 50) for Fe in (11200 * G, 6100 * G**1.45 / sqrt(D))), angle)
    steel, M = D * FE_STEEL, FYB * D**3 / 6
    if slot:
        qm, lm, qs, ls, gap = steel, plate, wood, (b - slot) / 2, (slot - plate) / 2
    else:
        qm, lm, qs, ls, gap = wood, b, steel, plate, 0

    def both_planes(A, B, C):
        return (sqrt(B**2 + 4 * A * C) - B) / A

    IIIs = both_planes(1 / (4 * qs) + 1 / (2 * qm), ls / 2 + gap, qs * ls**2 / 4 + M)
    IV = both_planes(1 / (2 * qs) + 1 / (2 * qm), gap, 2 * M)
    return min(qm * lm / 4, 2 * qs * ls / 4, IIIs / 3.2, IV / 3.2) / (1 + 0.25 * angle / 90)


def slip_modulus(D):
    """Of one bolt from wood to steel, 11.3.6.1."""
    return 270_000 * D**1.5


def group_action(n, pitch, D, EA_wood, EA_steel):
    """Cg, Eq. 11.3-1."""
    if n == 1:
        return 1
    u = 1 + slip_modulus(D) * pitch / 2 * (1 / EA_wood + 1 / EA_steel)
    m, R = u - sqrt(u**2 - 1), min(EA_wood / EA_steel, EA_steel / EA_wood)
    return m * (1 - m ** (2 * n)) / (n * ((1 + R * m**n) * (1 + m) - 1 + m ** (2 * n))) * (1 + R) / (1 - m)
