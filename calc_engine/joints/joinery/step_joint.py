"""One step joint apart from its truss: a strut that bears in a notch near the end of a chord."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calc_engine.errors import require, require_positive
from calc_engine.joints.joinery import notches
from calc_engine.joints.joinery.notches import Face, H, Q, alpha, b, b_n, beta, d_n, h, h_s, k_v, l_v, t
from calc_engine.nds import adjusted, interaction, stresses
from calc_engine.nds.beams import EITHER
from calc_engine.nds.bearing import A_b, A_h, F_wood, R, theta
from calc_engine.nds.connections.local_stresses import design_values
from calc_engine.nds.factors import Service, require_duration
from calc_engine.nds.stresses import A_n, S, T
from calc_engine.nds.timber import Timber
from calc_engine.references import GEOMETRY, GIVEN, NDS, RECOMMENDED, STATICS
from calc_engine.units import ANGLE, DIMENSION, FORCE, MOMENT, RATIO, Quantity, at_most, settled, within
from calc_engine.working.entries import Check, Figure, Step, Subject
from calc_engine.working.equation import Equation
from calc_engine.working.expression import PI, Symbol, cos, least, sin
from calc_engine.working.limit_states import Limit, check_limits, ratio_of
from calc_engine.working.sheet import Working

Cut = Literal["bisected", "square to the strut", "square to the chord"]

P = Symbol("P", FORCE, "Compression in the strut")
D_h = Symbol("D_h", DIMENSION, "Diameter of the clamping bolt's hole")
b_c = Symbol("b_c", DIMENSION, "Thickness of the chord")
l_s = Symbol("l_s", DIMENSION, "Length of the seat, along the chord")
l_t = Symbol("l_t", DIMENSION, "Distance along the chord from the root of the notch to its toe")
e = Symbol("e", DIMENSION, "Distance from the strut's axis to the middle of the front face")
M_s = Symbol("M_s", MOMENT, "Moment in the strut from the notch")
x = Symbol("x", DIMENSION, "Distance from the support to where the strut's force enters the chord")

# β over α.
_TURN: dict[Cut, float] = {"bisected": 0.5, "square to the strut": 1.0, "square to the chord": 0.0}
_COMPONENTS = Equation(H, P * cos(alpha), STATICS), Equation(Q, P * sin(alpha), STATICS)
_ECCENTRICITY = Equation(e, (h_s - t * cos(alpha - beta) / cos(beta)) / 2, GEOMETRY)
_TOE = Equation(l_t, t * sin(beta) / cos(beta), GEOMETRY)
_STRUT_MOMENT = Equation(M_s, P * e, STATICS)
# By whether the seat is level, as it is behind a face that is square to the chord.
_SEAT_LENGTH = {
    False: Equation(l_s, h_s / sin(alpha), GEOMETRY),
    True: Equation(l_s, (h_s - t * cos(alpha)) / sin(alpha), GEOMETRY),
}
_SEAT_FORCE = Equation(R, Q, STATICS)
# By whether there is a bolt. It is square to the strut, so its hole meets the seat as an ellipse.
_SEAT_AREA = {
    False: (Equation(A_b, b * l_s, GEOMETRY),),
    True: (Equation(A_h, PI * D_h**2 / (4 * cos(alpha)), GEOMETRY), Equation(A_b, b * l_s - A_h, GEOMETRY)),
}
_NET_SECTION = (
    Equation(b_n, b_c - D_h, GEOMETRY),
    Equation(d_n, h - t, GEOMETRY),
    Equation(A_n, b_n * d_n, NDS.at("3.1.2")),
    Equation(S, b_n * d_n**2 / 6, GEOMETRY),
    Equation(T, P * cos(alpha), STATICS),
    Equation(EITHER.M, T * t / 2, STATICS),
    stresses.TENSION_STRESS[A_n],
    stresses.BENDING_STRESS[EITHER],
)
_SHEAR = (
    Equation(x, h * cos(alpha) / (2 * sin(alpha)), GEOMETRY),
    Equation(notches.V, Q * least(1, x / h), NDS.at("3.4.3.1")),
)

_ASSUMED = (
    "Step joints: the NDS has no clause for them. Each face takes NDS 3.10, with the limit on end grain at every "
    "angle. The limits on the notch and the relish are those of DIN EN 1995-1-1/NA, as secondary sources quote them.",
    "Step joints: the faces bear tightly, and neither friction nor a clamping bolt adds to their strength. The chord "
    "is notched on one face, at its supported end, and carries no load but the strut's.",
    "Step joints: the support lies under the point where the line of the strut's force crosses the chord's axis. If "
    "it lies a distance a from there, add the reaction times a to the moment on the chord's net section, and check "
    "that section for the whole reaction in shear.",
)
_UNCHECKED = (
    "Step joints: the strut as a column, with the moment from the notch; the chord's bearing on its support, and its "
    "bending under other loads; uplift and reversal, which a notch cannot carry; the bolt or strap that must hold "
    "the joint together; and shrinkage, and checks in the relish."
)


class StepJoint(NamedTuple):
    """The timbers and the cut. The relish runs along the grain, from the root of the notch to the chord's end."""

    strut: Timber
    chord: Timber
    angle: float
    notch: float
    relish: float
    cut: Cut
    service: Service
    hole: float = 0.0
    relish_share: float = notches.RELISH_SHARE

    @property
    def turn(self) -> float:
        """β, the angle of the front face's normal to the chord's grain."""
        return self.angle * _TURN[self.cut]

    @property
    def width(self) -> float:
        """Of the contact."""
        return min(self.strut.size.b, self.chord.size.b)

    @property
    def has_level_seat(self) -> bool:
        """Whether the bottom of the notch lies along the chord's grain."""
        return self.cut == "square to the chord"


@dataclass(frozen=True)
class StepFigure(Figure):
    """What the elevation of a step joint shows."""

    joint: StepJoint
    force: float
    eccentricity: float


def check_step_joint(work: Working, joint: StepJoint, force: float, CD: float, label: str) -> list[Check]:
    """Adds and returns the checks of the faces, the relish, the notch's depth and the chord's net section."""
    _require_range(joint, force, CD)
    work.given({P: force, alpha: joint.angle, beta: joint.turn, t: joint.notch, l_v: joint.relish})
    work.given({b: joint.width, b_c: joint.chord.size.b, D_h: joint.hole})
    work.given({h: joint.chord.size.d, h_s: joint.strut.size.d})
    _require_fit(work.scratch(), joint)
    for size, wood in dict.fromkeys((joint.strut, joint.chord)):
        adjusted.show_design_values(work, wood, size, joint.service)

    first = len(work.checks)
    _forces(work, joint, label)
    front = notches.bearing_limit("front face bearing", notches.FRONT_FORCE, notches.FRONT_AREA)
    _bearing(work, joint, front, joint.turn, joint.angle - joint.turn, CD, label)
    on_front = work[R]
    seat = notches.bearing_limit(
        "seat bearing", _SEAT_FORCE, _SEAT_LENGTH[joint.has_level_seat], *_SEAT_AREA[joint.hole > 0]
    )
    _bearing(work, joint, seat, 90, 90 - joint.angle, CD, label)
    work.given({R: on_front})
    _relish(work, joint, CD, label)
    _net_section(work, joint, CD, label)
    _state_limits(work, joint, label)
    return work.checks[first:]


def _require_range(joint: StepJoint, force: float, CD: float) -> None:
    require(
        force > 0, "P", "must be a compression, given positive and above zero: a notch carries no tension"
    )
    require(within(joint.angle, 5, 85), "angle", "must be from 5° to 85° between the strut and the chord")
    wood = joint.chord.wood
    require(
        not wood.is_laid_up_for_bending,
        "species" if wood.own else "grade",
        "the notch would cut the outer laminations of a glulam that is laid up for bending (NDS 5.4.5); use one "
        'of a single grade, such as "Combination 2"',
    )
    require_positive(notch=joint.notch, relish=joint.relish)
    require(not at_most(joint.chord.size.d, joint.notch), "notch", "must be less than the chord's depth")
    require(
        joint.hole >= 0 and not at_most(joint.width, joint.hole),
        "hole",
        "must be zero or more, and less than the thickness of each timber",
    )
    require(0 < joint.relish_share <= 1, "relish_factor", "must be above 0, and 1 at most")
    require_duration(CD)


def _require_fit(trial: Working, joint: StepJoint) -> None:
    require(
        trial.solve(_ECCENTRICITY) > 1e-9, "notch", "gives a front face that is larger than the strut's end"
    )
    require(
        at_most(trial.solve(_TOE), joint.relish),
        "relish",
        "is measured from the root of the notch, and must reach at least to the top of the front face",
    )
    area = trial.solve(_SEAT_LENGTH[joint.has_level_seat], *_SEAT_AREA[True])
    require(area > 0, "hole", "leaves no seat to bear on")


def _forces(work: Working, joint: StepJoint, label: str) -> None:
    work.begin(f"Forces: {label}")
    work.show(StepFigure(joint, work[P], work.scratch().solve(_ECCENTRICITY)))
    work.take(beta, joint.turn, GEOMETRY)
    work.take(b, joint.width, GEOMETRY)
    work.solve(*_COMPONENTS)
    work.note("The force is taken to act at the middle of the front face, so it bends the strut.")
    work.solve(_ECCENTRICITY, _STRUT_MOMENT)
    work.warn(
        "{}: the notch bends the strut with a moment of {}, which compresses its upper edge. Add it to the "
        "strut's own check.",
        label,
        work.quantity(M_s),
    )


def _bearing(
    work: Working, joint: StepJoint, state: Limit, in_chord: float, in_strut: float, CD: float, label: str
) -> None:
    """Tries each timber at its own angle to the grain, and checks the weaker."""

    def allowed(face: Face) -> float:
        trial = work.scratch()
        notches.bearing_values(trial, face.timber, joint.service, CD)
        trial.given({theta: face.angle})
        ratio_of(trial, state)
        return trial[F_wood]

    faces = Face("chord", joint.chord, in_chord), Face("strut", joint.strut, in_strut)
    weaker, other = sorted(faces, key=allowed)
    work.begin(f"{state.criterion.name.capitalize()}: {label}")
    work.note(
        "The {} governs, at {} to its grain. The {}, at {}, allows {}.",
        weaker.part,
        Quantity(weaker.angle, ANGLE),
        other.part,
        Quantity(other.angle, ANGLE),
        Quantity(allowed(other), F_wood.measure),
    )
    notches.bearing_values(work, weaker.timber, joint.service, CD)
    work.given({theta: weaker.angle})
    check_limits(work, [state], label)


def _relish(work: Working, joint: StepJoint, CD: float, label: str) -> None:
    work.begin(f"Relish and depth of the notch: {label}")
    design_values(work, joint.chord, joint.service, CD, adjusted.SHEAR)
    work.take(k_v, joint.relish_share, RECOMMENDED if joint.relish_share == notches.RELISH_SHARE else GIVEN)
    if joint.cut == "bisected" and not at_most(joint.notch, notches.DEEP_NOTCH * joint.strut.size.d):
        work.note("The notch is deeper than a third of the strut, so its sloping seat adds to the push.")
        work.solve(notches.PUSH_OF_DEEP_NOTCH)
    check_limits(work, [notches.RELISH, notches.depth_limit(notches.DEPTH_AT_END)], label)


def _net_section(work: Working, joint: StepJoint, CD: float, label: str) -> None:
    size, wood = joint.chord
    work.begin(f"The chord's net section: {label}")
    design_values(work, joint.chord, joint.service, CD, adjusted.TENSION)
    adjusted.adjust(work, adjusted.BENDING, wood, size, joint.service, CD, result=EITHER.F_star)
    if wood.kind == "glulam":
        work.note("The moment acts only along the notch, so the volume factor is 1.")
    work.solve(*_NET_SECTION)
    (combined,) = interaction.with_tension(interaction.Bending(EITHER, False, False), False)
    index = settled(work.scratch().solve(combined.ratio))
    sides = Quantity(index, RATIO), Quantity(1.0, RATIO)
    step = Step(combined.ratio, work.operands(combined.ratio), index)
    work.checks.append(Check(Subject(label), f"net section in {combined.name}", *sides, step))
    work.show(work.checks[-1])
    work.note("A load within one depth of the support counts in shear in proportion to its distance.")
    work.solve(*_SHEAR)
    # Between the support and the notch the chord sags, so the notched face is in compression.
    check_limits(work, [notches.SHEAR_AT_NOTCH[False]], label)


def _state_limits(work: Working, joint: StepJoint, label: str) -> None:
    if not at_most(notches.LEAST_RELISH, joint.relish):
        work.warn(
            "{}: the relish is shorter than the {} that Kingrod recommends, because the end of a timber checks.",
            label,
            Quantity(notches.LEAST_RELISH, DIMENSION),
        )
    if not at_most(joint.relish_share, notches.RELISH_SHARE):
        work.warn(
            "{}: the relish factor is above the {} that Kingrod recommends.",
            label,
            f"{notches.RELISH_SHARE:g}",
        )
    if not at_most(joint.strut.size.b, joint.chord.size.b):
        work.warn("{}: the strut is thicker than the chord, and bears only on the chord's thickness.", label)
    # From the root of the notch to where the line through the middle of the front face crosses the chord's axis.
    to_support = work.scratch().solve(_TOE) / 2 + work[x] * work[d_n] / work[h]
    if not at_most(to_support, joint.relish):
        work.warn(
            "{}: the line of the strut's force crosses the chord's axis {} beyond the chord's end, so the support "
            "cannot lie under it as assumed. Add the reaction times its distance from that point to the moment on "
            "the net section.",
            label,
            Quantity(to_support - joint.relish, DIMENSION),
        )
    work.assumptions += _ASSUMED
    work.unchecked.append(_UNCHECKED)
