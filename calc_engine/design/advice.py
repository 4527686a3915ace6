"""What to try when a design fails."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from calc_engine.design.basis import DesignBasis
from calc_engine.design.connections.gusset import STOCK_BOLTS, STOCK_PLATES, Bolting
from calc_engine.design.connections.joinery import Joinery
from calc_engine.design.connections.joint_type import JointType
from calc_engine.design.connections.lapped import LappedPair
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.model import DesignModel
from calc_engine.design.truss_design import TrussDesign, best_bolted
from calc_engine.errors import InputError
from calc_engine.truss.model import listed
from calc_engine.units import RATIO, Quantity, System
from calc_engine.working.entries import Note

_WORTH_SAYING = 0.98


def advice(design: TrussDesign) -> Iterator[Note]:
    """A note for each kind of check that has a ratio above 1, which names those subjects."""
    slack = [check for check in design.stability if check not in design.buckling]
    kinds = [
        (
            slack,
            "Use timber in place of the rods, cross them, make the chords continuous, or add dead load.",
            "",
        ),
        (design.buckling, "Try deeper chords.", ""),
        (design.members, "Try a larger size, a better grade, or closer bracing.", ""),
        *(
            ([each.check for joint in joints for each in joint.connections], joint_type.remedy, "")
            for joint_type, joints in design.joints_by_type.items()
        ),
        (
            design.clashes,
            "Try fewer panels, a deeper truss or shallower timbers, or join crossing members at a node.",
            "",
        ),
        ([check for _, check in design.supports], "Increase the bearing length.", "bearing length"),
        (
            [anchor.check for anchor in design.anchors],
            "Try a thicker timber, with room for a wider plate.",
            "",
        ),
        (design.rings, "Try a wider ring.", "ring width"),
        (design.deflections, "Try deeper members, or a deeper truss with fewer joints to slip.", ""),
    ]
    for checks, remedy, setting in kinds:
        if over := [check.subject.name.rstrip(",") for check in checks if check.ratio > 1]:
            yield Note("Over the limit: {}. {}", (listed(over), remedy), setting)


def _with_joints(basis: DesignBasis, changed: Callable[[JointType], JointType]) -> DesignBasis:
    differing = tuple((node, changed(joint_type)) for node, joint_type in basis.joints_that_differ)
    return replace(basis, joints=changed(basis.joints), joints_that_differ=differing)


def _bolted_with(basis: DesignBasis, **changes: tuple[float, ...]) -> DesignBasis:
    def changed(joint_type: JointType) -> JointType:
        bolting = getattr(joint_type, "bolting", None)
        return replace(joint_type, bolting=bolting._replace(**changes)) if bolting else joint_type  # type: ignore[type-var]

    return _with_joints(basis, changed)


def _left_to_choose(joint_type: JointType) -> JointType:
    if not isinstance(joint_type, Joinery):
        return joint_type
    return replace(joint_type, carpenter=joint_type.carpenter._replace(notch=None, relish=None, pegs=None))


def _changes(design: TrussDesign, system: System) -> Iterator[tuple[str, str, DesignBasis]]:
    """Those that bear on what fails, the least upsetting first: each in words, with its setting and its design."""
    basis, bracing = design.model.given, design.basis.bracing
    if any(each.check.ratio > 1 for each in (*design.connections, *design.anchors)) or design.clashes:
        thicker = _bolted_with(basis, thicknesses=STOCK_PLATES[system])
        yield '"auto" for the plate thickness', "plate thickness", thicker
        yield (
            '"auto" for the bolts and plates',
            "bolt diameter",
            _bolted_with(thicker, diameters=STOCK_BOLTS[system]),
        )
        yield (
            "leaving the notch depth, the relish and the pegs blank",
            "joints",
            _with_joints(basis, _left_to_choose),
        )
        plates = BoltedPlates(Bolting(STOCK_BOLTS[system], STOCK_PLATES[system]))
        if any(kind.name not in (plates.name, LappedPair.name) for kind in design.joints_by_type):
            laps = tuple(each for each in basis.joints_that_differ if isinstance(each[1], LappedPair))
            yield (
                f'side plates at every {"other " * bool(laps)}joint, on "auto"',
                "joints",
                replace(basis, joints=plates, joints_that_differ=laps),
            )
    if any(check.ratio > 1 for _, check in design.supports):
        yield (
            "a bearing twice as long",
            "bearing length",
            replace(basis, bearing_length=2 * basis.bearing_length),
        )
    failing = {index for index, check in enumerate(design.members) if check.ratio > 1}
    if failing & design.framing.top:
        yield (
            "a deck that braces the top chord",
            "top chord bracing",
            replace(basis, bracing=bracing._replace(top=0.0)),
        )
    if failing & design.framing.bottom:
        panel = max(design.framing.lengths[index] for index in design.framing.bottom)
        braced = replace(basis, bracing=bracing._replace(bottom=min(panel, bracing.bottom or panel)))
        yield "bracing at each node of the bottom chord", "bottom chord bracing", braced
    closer = basis.loads._replace(spacing=0.75 * basis.loads.spacing)
    yield "trusses at three quarters of the spacing", "spacing", replace(basis, loads=closer)


@lru_cache(maxsize=8)
def best_change(design: TrussDesign, system: System) -> Note | None:
    """For a design that fails: the first change of a setting with which the same sizes pass, or else the one that
    lowers the ratio most."""
    best: tuple[float, str, str] | None = None
    for words, setting, basis in _changes(design, system) if design.ratio > 1 else ():
        with suppress(InputError):
            ratio = (
                best_bolted(DesignModel(basis), design.sections).ratio
                if basis != design.model.given
                else design.ratio
            )
            if ratio < _WORTH_SAYING * (best[0] if best else design.ratio) or ratio <= 1:
                best = ratio, words, setting
            if ratio <= 1:
                break
    if not best:
        return None
    ratios = Quantity(design.ratio, RATIO), Quantity(best[0], RATIO)
    return Note(
        "The change that helps most is {}: with these sizes, the worst ratio falls from {} to {}.",
        (best[1], *ratios),
        best[2],
    )
