from addin.verification.cases import Cases, Publication, derived, f
from addin.verification.tables import at, by_name
from calc_engine.joints.joinery.notches import DIN

PUBLICATION = Publication(
    DIN,
    "We have not seen the standard. Kingrod takes its proportions for a step joint, as secondary sources quote them, "
    "and the strengths of the NDS. No publication works such a joint, so every value is derived.",
)


@PUBLICATION.example("A notched heel")
def notched_heel() -> Cases:
    """An 8x8 rafter at 8/12 bears in a bisected notch, 2 in deep, in an 8x10 tie with 16 in of relish. Both are No. 1
    DF-L, under snow. The front face allows 0.75 × 1,150 × 7.5 × 2 / cos²(α/2), and the relish allows
    0.5 × 195.5 × 7.5 × 16 / cos α. Under 12,000 lb the tie pulls with 9,985 lb on 7.5 by 7.5 in, at 1 in from that
    section's centre, against 948.75 psi in tension and 1,380 psi in bending."""
    rows = by_name(f.STEP_JOINT_CHECK(12_000, "8/12", "8x8", "8x10", "DF-L", "No. 1", 2, 16, 1.15))
    yield derived(
        "Force that the front face allows, lb", 14_124, 12_000 / rows["Joint, front face bearing"][3], 0.5
    )
    yield derived("Force that the relish allows, lb", 14_098, 12_000 / rows["Joint, relish shear"][3], 0.5)
    yield derived("Deepest notch, a quarter of the tie, in", 2.375, rows["Joint, depth of the notch"][1])
    yield derived(
        "Index of the net section", 0.290, rows["Joint, net section in tension and bending"][3], 0.0005
    )
    call = 'STEP_JOINT_CHECK(12000,"8/12","8x8","8x10","DF-L","No. 1",2,16,1.15)'
    yield derived("Push that the relish allows, lb", 11_730, at("Joint, relish shear", call, 3), 0.5)
