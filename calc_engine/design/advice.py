"""What to try when a design fails."""

from collections.abc import Iterator

from calc_engine.design.truss_design import TrussDesign
from calc_engine.truss.model import listed
from calc_engine.working.entries import Note


def advice(design: TrussDesign) -> Iterator[Note]:
    """A note for each kind of check that has a ratio above 1, which names those subjects."""
    slack = [check for check in design.stability if check not in design.buckling]
    kinds = [
        (slack, "Use timber in place of the rods, cross them, or add dead load.", ""),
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
        (design.deflections, "Try deeper members, or a deeper truss.", ""),
    ]
    for checks, remedy, setting in kinds:
        if over := [check.subject.name.rstrip(",") for check in checks if check.ratio > 1]:
            yield Note("Over the limit: {}. {}", (listed(over), remedy), setting)
