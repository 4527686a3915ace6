"""A check on any response that does not use the stiffness equations: the forces at every node must balance."""

from calc_engine.errors import OutOfRange
from calc_engine.truss.model import LoadCase, cross, lumped, snapped_vector
from calc_engine.truss.solver.bending import rightward
from calc_engine.truss.solver.response import Response
from calc_engine.truss.statics.free_body import support_forces


def node_forces(response: Response, case: LoadCase) -> list[tuple[complex, complex]]:
    """For each node, the sum of its members' pulls and the sum of its load and reaction."""
    truss = response.truss
    pulls, applied = [0j] * len(truss.nodes), [0j] * len(truss.nodes)
    for node, force in (*lumped(truss, case).items(), *support_forces(response)):
        applied[node] += force
    for member, N, (M1, M2) in zip(
        truss.members, response.N.tolist(), response.end_moments.tolist(), strict=True
    ):
        vector, L = truss.member_vector(member), truss.length(member)
        shear = (M1 - M2) * rightward(vector) / L
        if response.analysis == "second-order" and response.displacements is not None:
            moved = complex(*(response.displacements[member.end] - response.displacements[member.start]))
            shear += N * cross(vector, moved) / L**2
        pull = complex(N, shear) * vector / L
        pulls[member.start] += pull
        pulls[member.end] -= pull
    scale = max(*map(abs, applied), *map(abs, response.N.tolist()), abs(response.q).max())
    if any(abs(pull + force) > 1e-7 * scale + 1e-9 for pull, force in zip(pulls, applied, strict=True)):
        raise OutOfRange("the member forces do not balance the loads, so the analysis cannot be trusted")
    noise = 1e-8 * scale
    return [(snapped_vector(a, noise), snapped_vector(b, noise)) for a, b in zip(pulls, applied, strict=True)]
