"""One timber as joinery fixes it to its host: the paths of its force, its parts, and the words for them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from calc_engine.design.connections.joint_type import Piece
from calc_engine.joints.geometry.ends import Points
from calc_engine.joints.geometry.parts import Fastener, Fitting, JointParts
from calc_engine.joints.gusset.grid import Forces
from calc_engine.joints.joinery.bearer import Bearer
from calc_engine.joints.joinery.clamps import WASHER, WASHER_THICKNESS, Clamp
from calc_engine.joints.joinery.tenons import Tenon
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.stages import Stage


@dataclass(eq=False)
class Fixing:
    """With no bearer the timber has no notch, and hangs wholly on a strap."""

    index: int
    piece: Piece
    along: complex  # the host, the way that the timber leans
    out: complex  # from the host
    bearer: Bearer | None
    strapped: bool = False
    tenon: Tenon | None = None
    clamp: Clamp | None = None
    stages: tuple[Stage, ...] = ()
    relish: float | None = None  # its length, where it runs out at the host's end

    def placed(self, points: Iterable[complex]) -> Points:
        """From the axes of the host's face to those of the truss."""
        return tuple(point.real * self.along + point.imag * self.out for point in points)

    @property
    def notched(self) -> Bearer | None:
        return self.bearer if self.bearer and self.bearer.kind != "shoulder" else None

    @property
    def on_strap(self) -> Forces:
        """The part of its pull that a strap takes. Shoulders with no tenon cannot stop it from sliding."""
        pull, bearer = self.piece.pull, self.bearer
        if not self.strapped:
            return np.zeros_like(pull)
        if bearer is None:
            return pull
        sliding = -bearer.push * self.along if bearer.kind == "shoulder" else 0j
        return np.where(bearer.bears, sliding, pull)

    @property
    def on_wood(self) -> Forces:
        """The rest, which passes straight into the host."""
        return self.piece.pull - self.on_strap

    @property
    def place(self) -> Forces:
        """Where it does so, in each combination."""
        bearer, tenon = self.bearer, self.tenon
        assert bearer
        held = complex(self.clamp.crossing, bearer.face) if self.clamp else bearer.centre
        if tenon and tenon.pegs:
            held = complex(np.mean(tenon.peg_points))
        return np.where(bearer.bears, *self.placed((bearer.centre, held)))

    def made(self, strap: Note | None) -> Note:
        """In words, with those for the bolts of its strap."""
        bearer, tenon, notes = self.bearer, self.tenon, []
        if self.notched:
            notes.append(_note(f"{self.notched.kind} {{}} deep", self.notched.depth))
        elif bearer:
            notes.append(_note("square shoulders"))
        if self.relish:
            notes.append(_note("relish {}", self.relish))
        if self.clamp:
            notes.append(_note("clamping bolt of {}", self.clamp.diameter))
        if tenon:
            notes.append(_note("tenon {} thick and {} long", tenon.thickness, tenon.length))
        if tenon and tenon.peg:
            pegs = f"{tenon.pegs} peg{'s' * (tenon.pegs > 1)}"
            notes.append(_note(pegs + " of {}, {} from the face", tenon.peg.diameter, tenon.peg_depth))
        if strap:
            notes.append(strap._replace(text=f"strap with {strap.text}"))
        elif not (tenon or self.clamp):
            notes.append(_note("held in place by the rod"))
        text = "; ".join(note.text for note in notes)
        return Note(text[0].upper() + text[1:], tuple(size for note in notes for size in note.quantities))

    def parts(self) -> JointParts:
        """Its tenon and pegs, or its clamping bolt."""
        if clamp := self.clamp:
            text = "Clamping bolt of {} with a grip of {}, and two washers {} square and {} thick, one of them bevelled"
            sizes = (
                clamp.diameter,
                math.ceil(2 * clamp.grip - 1e-9) / 2,
                WASHER * clamp.diameter,
                WASHER_THICKNESS * clamp.diameter,
            )
            made = _note(f"{text} at {clamp.bearer.angle:.0f}°, under the head", *sizes)
            return JointParts(fittings=(Fitting("clamping bolt", self.placed(clamp.outline), made),))
        if not (tenon := self.tenon):
            return JointParts()
        made, length = (
            _note("Tenon {} thick and {} long", tenon.thickness, tenon.length),
            tenon.bearer.host.size.b,
        )
        pegs = (
            Fastener("peg", at, tenon.peg.diameter, length, tenon.peg.G)
            for at in self.placed(tenon.peg_points)
            if tenon.peg
        )
        return JointParts((), tuple(pegs), (Fitting("tenon", self.placed(tenon.outline), made),))


def _note(text: str, *sizes: float) -> Note:
    return Note(text, tuple(Quantity(size, DIMENSION) for size in sizes))
