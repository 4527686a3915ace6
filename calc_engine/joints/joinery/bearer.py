"""One timber that bears on a host, in a step, in a housing, or on its shoulders.

Points are in the axes of the host's face: x along it the way that the timber leans, and y out from the host's axis.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from calc_engine.joints.geometry.ends import Points
from calc_engine.joints.joinery import notches
from calc_engine.joints.joinery.notches import Face, H, Q, alpha, b, beta, h, h_s, k_v, l_v, t
from calc_engine.joints.wood import bearing_stages, face_stages, strengths
from calc_engine.nds.adjusted import SHEAR
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.working.entries import Note
from calc_engine.working.equation import Equation
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values, solve_all

# A step has a front face that bisects the angle. A housing has a square front wall, and bears on its back wall too.
Kind = Literal["step", "housing", "shoulder"]
TRACE = 1.0  # lb: a force that an analysis leaves where there is none
_AT_TOE = Note(
    "The timber's end shear pushes it toward its front edge, which only the front face can resist. d_n is its depth at "
    "the top of that face."
)


class Relish(NamedTuple):
    """The wood beyond one face of a notch."""

    length: float
    width: float
    opposed: Floats | float = 0.0  # the push of another timber on its far end


@dataclass(frozen=True, eq=False)
class Bearer:
    """A timber's end on the host, and what it presses with in each combination."""

    timber: Timber
    host: Timber
    service: Service
    CD: Floats
    angle: float  # between the two, up to 90°
    front: float  # x where its contact begins
    back: float  # and where it ends
    push: Floats  # along the host, toward the front
    press: Floats  # onto the host
    kind: Kind
    depth: float = 0.0  # of the notch

    @property
    def face(self) -> float:
        """The y of the host's face."""
        return self.host.size.d / 2

    @property
    def width(self) -> float:
        return min(self.timber.size.b, self.host.size.b)

    @property
    def sin(self) -> float:
        return math.sin(math.radians(self.angle))

    @property
    def cos(self) -> float:
        return math.cos(math.radians(self.angle))

    @property
    def turn(self) -> float:
        """The angle of the front face's normal to the host's grain."""
        return self.angle / 2 if self.kind == "step" else 0.0

    @property
    def root(self) -> float:
        """The x of the foot of the front face."""
        return self.front + self.depth * math.tan(math.radians(self.turn))

    def back_at(self, depth: float) -> float:
        """The x of the timber's lower edge, this far into the host."""
        return self.back - depth * self.cos / self.sin

    @property
    def outline(self) -> Points:
        """Of the wood that the notch takes from the host."""
        top, foot = 1j * self.face, 1j * (self.face - self.depth)
        heel = (max(self.back_at(self.depth), self.root) + foot,) if self.kind == "housing" else ()
        return (self.front + top, self.root + foot, *heel, self.back + top) if self.depth else ()

    @property
    def centre(self) -> complex:
        """Where its force is taken to act: in a step, the middle of the front face."""
        far = self.root if self.kind == "step" else self.back_at(self.depth)
        return complex((self.front + far) / 2, self.face - self.depth / 2)

    @property
    def tension(self) -> Floats:
        """The part of the force that is along the timber."""
        return -(self.push * self.cos + self.press * self.sin)

    @property
    def lift(self) -> Floats:
        """The part that is across it, toward its front edge."""
        return self.push * self.sin - self.press * self.cos

    @cached_property
    def _on_bottom(self) -> Floats:
        if self.kind != "housing":
            return self.press
        return self.press - np.maximum(-self.push, 0) * self.cos / self.sin

    @cached_property
    def bears(self) -> Floats:
        """1 where the faces can carry the force by pressure alone, and 0 where it reverses."""
        if self.kind != "step":
            return (self._on_bottom > -TRACE).astype(float)
        # With no friction, a force that is flatter than the front face's normal rides up that face.
        seated = self.press - self.push * math.tan(math.radians(self.turn))
        return ((seated > -TRACE) & (self.push > -TRACE)).astype(float)

    @property
    def reverses(self) -> bool:
        """Whether any combination opens the joint."""
        return not self.bears.all()

    @property
    def forward(self) -> Floats:
        """The push on the front face."""
        return np.maximum(self.push, 0) * self.bears

    @property
    def backward(self) -> Floats:
        """The push on the back wall, which only a housing has."""
        return np.maximum(-self.push, 0) * self.bears * (self.kind == "housing")

    def _faces(self, in_host: float, in_timber: float) -> list[Face]:
        return [Face("notched timber", self.host, in_host), Face("timber that bears", self.timber, in_timber)]

    def deepest(self, rule: Equation) -> float:
        """The greatest depth that one of the rules of `notches` allows."""
        return float(solve_all(self._proportions(), rule))

    def _proportions(self) -> Values:
        bearing_depth = (self.back - self.front) * self.sin
        return {h: self.host.size.d, h_s: bearing_depth, alpha: self.angle, t: self.depth}

    def depth_stage(self, rule: Equation) -> Stage:
        return Stage("depth of the notch", self._proportions(), [notches.depth_limit(rule)], "distance")

    def seat_stages(self, tenon: float, hole: float, wedged: Floats | float = 0.0) -> list[Stage]:
        """Bearing across the host's grain, less the thickness of a tenon and the area of a hole. A clamping bolt
        may keep some force `wedged` on the seat when the notch opens."""
        length = self.back_at(self.depth if self.kind == "housing" else 0) - self.front
        force = np.maximum(self._on_bottom, 0) * self.bears + wedged
        area, faces = max(length, 0) * (self.width - tenon) - hole, self._faces(90, 90 - self.angle)
        return bearing_stages("seat bearing", force, area, faces, self.service, self.CD)

    def notch_stages(self, ahead: Relish, behind: Relish, share: float) -> list[Stage]:
        """Bearing on the faces that resist sliding, and shear of the wood beyond them at `share` of its value."""
        stages = [*self._front_face(ahead), self.relish_stage(True, ahead, share)]
        if (self.lift * self.bears).max() > TRACE:
            stages.append(self._toe())
        if self.backward.max() > TRACE:
            stages += [*self._back_wall(behind), self.relish_stage(False, behind, share)]
        return stages

    def _on_front(self) -> Values:
        return {H: self.forward, Q: np.maximum(self.press, 0) * self.bears, beta: self.turn}

    def _front_face(self, ahead: Relish) -> list[Stage]:
        values = self._on_front() | {b: ahead.width, t: self.depth}
        finding = notches.FRONT_FORCE, notches.FRONT_AREA
        faces = self._faces(self.turn, self.angle - self.turn)
        return face_stages("front face bearing", values, finding, faces, self.service, self.CD)

    def _toe(self) -> Stage:
        """The seat cannot pull, so a shear toward the front edge is all on the front face: NDS 3.4.3.2 for a bevel."""
        lean, face = math.radians(self.angle - self.turn), self.depth / math.cos(math.radians(self.turn))
        fall = math.atan2(self.depth, max(self.back - self.root, LEAST_MEASURE)) * (self.kind == "step")
        bevel = math.tan(max(math.radians(self.angle) - fall, 0))
        left = min(face * (math.cos(lean) + math.sin(lean) * bevel), self.timber.size.d)
        values, derive = strengths(self.timber, self.service, self.CD, SHEAR)
        values |= {
            notches.V: np.maximum(self.lift, 0) * self.bears,
            notches.b_n: self.width,
            notches.d_n: left,
        }
        return Stage("toe", values, [notches.SHEAR_AT_TOE], derive=derive).explained(_AT_TOE)

    def _back_wall(self, behind: Relish) -> list[Stage]:
        force, area = self.backward / self.sin, behind.width * self.depth / self.sin
        faces = self._faces(90 - self.angle, 90)
        return bearing_stages("back wall bearing", force, area, faces, self.service, self.CD)

    def relish_stage(self, forward: bool, relish: Relish, share: float) -> Stage:
        """Shear of the wood beyond the front face, or else beyond the back wall."""
        values, derive = strengths(self.host, self.service, self.CD, SHEAR)
        values |= {b: relish.width, l_v: max(relish.length, LEAST_MEASURE)}
        values |= {t: self.depth, k_v: share}
        if self.kind == "step":
            slope = math.degrees(math.atan2(self.depth, max(self.back - self.root, LEAST_MEASURE)))
            values |= self._on_front() | {notches.gamma: slope, notches.H_o: relish.opposed}
            return Stage("relish", values, [notches.RELISH_OF_STEP], derive=derive)
        values[H] = np.maximum((self.forward if forward else self.backward) - relish.opposed, 0)
        return Stage(
            "relish" if forward else "wood behind the housing", values, [notches.RELISH], derive=derive
        )

    def relish_needed(self, share: float) -> float:
        """The length that would just carry its push, if all of it counted."""
        shear = strengths(self.host, self.service, self.CD, SHEAR)[0][SHEAR.adjusted]
        return float((self.forward / (share * shear * self.width)).max())
