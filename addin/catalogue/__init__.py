"""The worksheet functions, each declared once, in a module for each subject."""

import importlib
from functools import cache
from typing import TYPE_CHECKING

from addin.catalogue.function import Function

if TYPE_CHECKING:
    CATALOGUE: dict[str, Function]

# The functions of each module, so that a first call need import no other.
_INDEX = {
    "chords": "CHORD_MOMENT CHORD_DEFLECTION CHORD_CSI CHORD_MAX_AXIAL CHORD_NDS_CSI "
    "CHORD_NDS_MAX_AXIAL CHORD_COMPARE CHORD_CASES CHORD_DIAGRAM CHORD_ITERATION",
    "design": "TRUSS_CHECK TRUSS_SIZE",
    "design_drawing": "DESIGN_DRAWING",
    "design_messages": "DESIGN_MESSAGES",
    "design_tables": "DESIGN_REACTIONS DESIGN_SIZES DESIGN_MEMBERS DESIGN_JOINTS DESIGN_TAKE_OFF",
    "drifts": "SNOW_DRIFT SNOW_SLIDING",
    "joints": "JOINT_CHECK",
    "king_rod": "KR_TENSION RING_STRESS RING_ACTIONS RING_CHECK",
    "loads": "SNOW_LOAD SNOW_CASES ROOF_LIVE_LOAD LOAD_COMBINATIONS",
    "members": "WOOD_VALUES NDS_CP NDS_CL MEMBER_CHECK BEARING_CHECK",
    "pegs": "PEG_CAPACITY",
    "polygon": "TRUSS_POLYGON",
    "preliminary": "TRUSS_DEPTH PURLIN_DEPTH REQUIRED_AREA LUMBER_SIZE",
    "ridge": "RIDGE_LOAD RIDGE_THRUST BOLT_CAPACITY BOLT_COUNT BOLT_CHART RIDGE_TRUSSES "
    "RIDGE_CHECK RIDGE_TRUSS_CHECK",
    "rods": "ROD_CAPACITY ROD_SIZE ROD_CHECK",
    "roof_loads": "ROOF_TRUSS_FORCES ROOF_LOADS ROOF_MEMBER_LOADS",
    "step_joints": "STEP_JOINT_CHECK",
    "truss_forms": "TRUSS_NODES TRUSS_MEMBERS TRUSS_SUPPORTS TRUSS_OUTLINE",
    "truss_stability": "TRUSS_BUCKLING TRUSS_EFFECTIVE_LENGTHS TRUSS_MODELS TRUSS_CHORD_CSI",
    "trusses": "TRUSS_FORCES TRUSS_REACTIONS TRUSS_DISPLACEMENTS TRUSS_MOMENTS TRUSS_SECTION TRUSS_ENVELOPE",
    "wind": "VELOCITY_PRESSURE WIND_CASES",
}
MODULE_OF = {name: module for module, names in _INDEX.items() for name in names.split()}


def _declared(name: str) -> Function:
    function: Function = getattr(importlib.import_module(f"{__name__}.{MODULE_OF[name]}"), name)
    return function


def function_named(name: str) -> Function | None:
    return _declared(name) if name in MODULE_OF else None


@cache
def __getattr__(name: str) -> dict[str, Function]:
    """CATALOGUE imports every subject, so it is built only when it is asked for."""
    if name != "CATALOGUE":
        raise AttributeError(name)
    return {each: _declared(each) for each in MODULE_OF}
