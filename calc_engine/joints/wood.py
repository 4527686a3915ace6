"""The wood at a joint, for every load combination at once: its adjusted values, and its bearing on other wood."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from calc_engine.joints.joinery.notches import (
    DEPTH_IN_TENSION_FACE,
    DEPTH_OF_GLULAM_TAPER,
    SHEAR_AT_NOTCH,
    Face,
    V,
    V_r,
    b_n,
    bearing_limit,
    bearing_values,
    d_n,
    depth_limit,
    h,
    t,
    t_g,
)
from calc_engine.nds.adjusted import (
    BENDING,
    COMPRESSION,
    HOGGING,
    SHEAR,
    TENSION,
    DesignValue,
    show_design_values,
)
from calc_engine.nds.bearing import A_b, F_c_star, F_perp, R, theta
from calc_engine.nds.connections.local_stresses import design_values
from calc_engine.nds.factors import Service
from calc_engine.nds.timber import Timber
from calc_engine.working.equation import Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.limit_states import limit
from calc_engine.working.sheet import Working
from calc_engine.working.stages import LEAST_MEASURE, Floats, Stage, Values

Derive = Callable[[Working, int], None]

_SHEAR_AT_CUT = limit("shear at the cut", V, V_r, *SHEAR_AT_NOTCH[True].equations)


@lru_cache(maxsize=1024)
def _at_normal_duration(timber: Timber, service: Service) -> dict[Symbol, float]:
    work = Working()
    design_values(work, timber, service, 1.0, TENSION, SHEAR, COMPRESSION, BENDING, HOGGING)
    bearing_values(work, timber, service, 1.0)
    return work.values


def strengths(timber: Timber, service: Service, CD: Floats, *values: DesignValue) -> tuple[Values, Derive]:
    """The adjusted values for wood at a connection, and what records them for one combination."""
    normal = _at_normal_duration(timber, service)

    def derive(work: Working, row: int) -> None:
        design_values(work, timber, service, float(CD[row]), *values)

    return {value.adjusted: normal[value.adjusted] * CD for value in values}, derive


def show_values(work: Working, timbers: Sequence[Timber], service: Service) -> None:
    """Prints the reference design values of each timber."""
    for size, wood in dict.fromkeys(timbers):
        show_design_values(work, wood, size, service)


def face_stages(
    name: str,
    values: Values,
    finding: tuple[Equation, ...],
    faces: Sequence[Face],
    service: Service,
    CD: Floats,
) -> list[Stage]:
    """Bearing of wood on wood by NDS 3.10, for each timber at its own angle. `finding` gives the force and area."""

    def stage(face: Face) -> Stage:
        normal = _at_normal_duration(face.timber, service)
        return Stage(
            f"{name} of the {face.part}",
            values | {F_c_star: normal[F_c_star] * CD, F_perp: normal[F_perp], theta: face.angle},
            (bearing_limit(name, *finding),),
            derive=lambda work, row: bearing_values(work, face.timber, service, float(CD[row])),
        )

    steepest = {face.timber: face for face in sorted(faces, key=lambda face: face.angle)}
    return [stage(face) for face in steepest.values()]


def bearing_stages(
    name: str, force: Floats, area: float, faces: Sequence[Face], service: Service, CD: Floats
) -> list[Stage]:
    """The same, for a force and an area that are known."""
    return face_stages(name, {R: force, A_b: max(area, LEAST_MEASURE)}, (), faces, service, CD)


def shear_stage(
    title: str, timber: Timber, shear: Floats, width: float, depth: float, service: Service, CD: Floats
) -> Stage:
    """NDS 3.4.3.2 on the width and depth that a slot or a taper leaves, as if it were cut from the tension face."""
    values, derive = strengths(timber, service, CD, SHEAR)
    values |= {V: shear, b_n: max(width, LEAST_MEASURE), d_n: max(depth, LEAST_MEASURE), h: timber.size.d}
    return Stage(title, values, [_SHEAR_AT_CUT], derive=derive)


def end_cut_stages(timber: Timber, in_tension: float, in_compression: float = 0.0) -> list[Stage]:
    """The limits on how deeply an end may be cut from each face, at the inner edge of its bearing."""
    is_glulam = timber.wood.kind == "glulam"
    cuts = (
        ("notch at the bearing", in_tension, DEPTH_IN_TENSION_FACE[is_glulam]),
        ("taper at the bearing", in_compression * is_glulam, DEPTH_OF_GLULAM_TAPER),
    )
    return [
        Stage(title, {t: depth, h: timber.size.d, t_g: 3.0}, [depth_limit(rule)], "distance")
        for title, depth, rule in cuts
        if depth > LEAST_MEASURE
    ]
