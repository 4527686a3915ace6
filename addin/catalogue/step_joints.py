"""The worksheet function for a step joint."""

from typing import Annotated

from addin.catalogue.arguments import Amount, Choice, Pitch, Text, Units
from addin.catalogue.arguments.wood import Conditions, GradeArgument, SizeArgument, Species
from addin.catalogue.function import worksheet_function
from calc_engine.errors import InputError
from calc_engine.joints.joinery import notches, step_joint
from calc_engine.joints.joinery.step_joint import Cut, StepJoint, check_step_joint
from calc_engine.nds.factors import C_D, DRY, warn_of_unused_service
from calc_engine.nds.materials import Wood
from calc_engine.nds.sizes import Size
from calc_engine.nds.timber import Timber, timber_for
from calc_engine.working.entries import Check
from calc_engine.working.sheet import Working


def _timber(argument: str, size: Size, species: str | Wood, grade: str) -> Timber:
    """A refusal of the size names the strut or the chord."""
    try:
        return timber_for("", size, species, grade)
    except InputError as error:
        if error.argument == "size":
            error.argument = argument
        raise


@worksheet_function("Step joint check", example='12000, "8/12", "8x8", "8x10", "DF-L", "No. 1", 2, 16, 1.15')
def STEP_JOINT_CHECK(
    work: Working,
    P: Annotated[float, Amount(step_joint.P, "Given positive.")],
    angle: Annotated[float, Pitch(notches.alpha, "From 5° to 85°.")],
    strut: Annotated[Size, SizeArgument("Strut", "The rafter or strut that bears: thickness by depth.")],
    chord: Annotated[Size, SizeArgument("Chord", "The timber that is notched: thickness by depth.")],
    species: Species,
    grade: Annotated[
        str, GradeArgument("Grade", "Of both timbers. With your own design values, give any: it is not used.")
    ],
    notch: Annotated[float, Amount(notches.t, "Square to the chord's grain.")],
    relish: Annotated[float, Amount(notches.l_v, "From the root of the notch to the chord's end.")],
    CD: Annotated[float, Amount(C_D, "1.15 for snow.")] = 1.0,
    units: Units = "US",
    cut: Annotated[Cut, Choice("Cut", Cut, "The direction of the front face.")] = "bisected",
    service: Conditions = DRY,
    hole: Annotated[float, Amount(step_joint.D_h, "The bolt is square to the strut.")] = 0.0,
    relish_factor: Annotated[float, Amount(notches.k_v, "1 at most.")] = notches.RELISH_SHARE,
    label: Annotated[str, Text("Name", "What to call the joint in the table and the report.")] = "Joint",
) -> list[Check]:
    """A table with the checks of a strut notched into the end of a chord: bearing, relish, depth, net section and
    shear. The support must lie under the line of the strut's force. Add the report's moment to the strut's own
    check."""
    timbers = _timber("strut", strut, species, grade), _timber("chord", chord, species, grade)
    joint = StepJoint(*timbers, angle, notch, relish, cut, service, hole, relish_factor)
    checks = check_step_joint(work, joint, P, CD, label)
    if service.green and not service.wet:
        work.warn('"green" has no effect on this check. Give "wet" for wood that is loaded before it dries.')
    warn_of_unused_service(work, joint.chord.wood, service)
    return checks
