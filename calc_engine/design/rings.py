"""The ring of a king-rod truss, where its three rods meet."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc_engine.design.basis import DesignBasis, SteelRing
from calc_engine.design.design_check import DesignCheck, measured
from calc_engine.design.member_forces import MemberForces
from calc_engine.joints.geometry.ends import angle_to_grain
from calc_engine.joints.geometry.parts import Fitting
from calc_engine.king_rod.attachment import Hardware
from calc_engine.king_rod.ring_check import check_ring
from calc_engine.king_rod.sections import Ring
from calc_engine.nds.connections.symbols import OVERSIZE
from calc_engine.truss.model import Truss
from calc_engine.units import DIMENSION, STRESS, Quantity
from calc_engine.working.entries import Note, Subject
from calc_engine.working.sheet import Working

_NUT = 1.5  # rod diameters, across its flats
_A36 = 36_000.0


class DesignedRing(NamedTuple):
    """A ring that was given or chosen, with its check."""

    ring: Ring
    Fy: float
    check: DesignCheck

    @property
    def description(self) -> Note:
        ring = self.ring
        sizes = [Quantity(size, DIMENSION) for size in (ring.a, ring.c, ring.b)]
        text = "Ring of {} inner radius, {} outer radius and {} width, with F_y = {}"
        if not ring.hole:
            return Note(text, (*sizes, Quantity(self.Fy, STRESS)))
        return Note(
            f"{text} and holes of {{}}", (*sizes, Quantity(self.Fy, STRESS), Quantity(ring.hole, DIMENSION))
        )

    def fittings(self) -> tuple[Fitting, ...]:
        """One outline that goes round the outside, and back round the inside."""
        turns = [cmath.rect(1, math.tau * step / 48) for step in range(49)]
        outline = (*(self.ring.c * turn for turn in turns), *(self.ring.a * turn for turn in reversed(turns)))
        return (Fitting("ring", outline, self.description),)


def ring_ties(truss: Truss, forces: MemberForces, node: int, rods: Sequence[int]) -> tuple[int, float] | None:
    """A tie rod and its pitch, if the node is the ring that Schmidt analyses: a plumb king rod above two ties
    of one pitch, with no load of its own."""
    loaded = any(
        load.node == node and (load.Fx or load.Fy)
        for case in forces.divided_cases
        for load in case.node_loads
    )
    if len(rods) != 3 or loaded or node in dict(truss.supports):
        return None
    left, king, right = sorted(rods, key=lambda index: truss.outward(index, node).real)
    down, up, mirrored = (truss.outward(index, node) for index in (right, king, left))
    if abs(up - 1j) > 1e-4 or abs(down + mirrored.conjugate()) > 1e-4 or down.imag > 0:
        return None
    return right, angle_to_grain(down, 1)


def _stock(rod: float) -> Iterator[SteelRing]:
    """Drilled rings, lightest first, with room inside for three nuts."""
    hole, least = rod + OVERSIZE, max(3, math.ceil(3 * rod))
    for a in (least, least + 2, least + 6):
        for b in range(math.ceil(2.5 * hole), 2 * a + 1):
            yield SteelRing(Ring(a, b, 1.5 * a, hole=hole), _A36)


def _hardware(ring: Ring, diameters: Sequence[float]) -> Hardware:
    """A nut inside a drilled ring, or a clevis pin as thick as the rod on a solid one, where either will fit."""
    nut, thinnest, thickest = _NUT * max(diameters), min(diameters), max(diameters)
    if ring.hole:
        return Hardware(nut if ring.hole < nut < 2 * ring.a else 0.0, 0.0, thickest)
    return Hardware(0.0, thinnest if thinnest < ring.a else 0.0, thickest)


def design_ring(
    basis: DesignBasis, forces: MemberForces, node: int, tie: int, pitch: float, diameters: Sequence[float]
) -> DesignedRing | None:
    """Schmidt's checks under the greatest tension in the tie rods: of the ring given, or of the first that passes."""
    row = int(forces.end_forces[:, tie, 0].argmax())
    tension = max(float(forces.end_forces[row, tie, 0]), 1.0)  # between two pins, the ties may be idle

    def checked(steel: SteelRing) -> DesignedRing:
        def record(work: Working, label: Subject) -> None:
            hardware = _hardware(steel.ring, diameters)
            check_ring(work, steel.ring, tension, pitch, (steel.Fy, None), "both", hardware, label)
            work.note(
                "The tie tension is from the analysis, under {}, and not from Schmidt's Eq. (1).",
                forces.names[row],
            )
            if not (hardware.nut or hardware.pin):
                work.warn(
                    "The ring cannot hold the rods' nuts or clevis pins, because it is too small or its holes too wide, so its bearing is not checked.",
                    setting="ring inner radius",
                )
            if hardware.nut:
                work.note(
                    "Each nut, or a washer under it, is taken as {} across.",
                    Quantity(hardware.nut, DIMENSION),
                )
            if hardware.pin:
                work.note("Each clevis pin is taken as {} in diameter.", Quantity(hardware.pin, DIMENSION))

        return DesignedRing(
            *steel, measured(f"Ring at {basis.truss.nodes[node].name}", forces.names[row], record)
        )

    found = None
    for steel in [basis.ring] if basis.ring else _stock(max(diameters)):
        if (found := checked(steel)).check.ratio <= 1:
            break
    return found
