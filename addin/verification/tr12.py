from addin.verification.cases import Cases, Publication, derived
from calc_engine.nds import bolts
from calc_engine.nds.connections.knife_plate import TR12, knife_plate_value
from calc_engine.working.sheet import Working

PUBLICATION = Publication(
    TR12,
    "We have not seen the report, and its equations for a gap are recalled. We found no published example of a knife "
    "plate. These values are derived from the equilibrium of a bolt with plastic hinges.",
)


@PUBLICATION.example("One bolt through a knife plate")
def knife_plate() -> Cases:
    """A 3/4 in bolt passes through a 3/8 in plate, with 3.5 in of DF-L on each side, loaded along the grain. The bolt
    hinges twice at each face, where P (g + P/8,400 + P/130,500) = 6,328 in-lb and Z = 2 P / 3.2. With no gap g this
    is the NDS's mode IV. A design always allows a gap of 1/16 in on each side of the plate."""
    work = Working()
    with_gap = knife_plate_value(work, 0.75, 0.375, bolts.BoltedMember(3.5, 0, 0.5), None)
    in_contact = work.solve(
        *bolts.COEFFICIENTS["double"], *bolts.MODES["double"], bolts.WEAKEST_MODE["double"]
    )
    yield derived("With no gap, by NDS 12.3.1, lb", 4417, in_contact, 0.5)
    yield derived("With a gap of 1/16 in, lb", 4265, with_gap, 0.5)
