"""The assumptions behind an analysis, and warnings where they are strained."""

import math

from calc_engine.truss.model import Member
from calc_engine.truss.solver.response import Response
from calc_engine.units import DIMENSION, Quantity
from calc_engine.working.sheet import Working


def review(work: Working, response: Response) -> None:
    """What any user of the response must be told."""
    truss = response.truss
    work.assumptions.append(
        "Truss analysis: a plane, linear-elastic truss on rigid supports, with centre lines that meet at the nodes, "
        "no slip in the joints and no shear deformation."
    )
    under = f"Under {response.name}, " if response.name else "Under these loads, "
    if response.slack:
        work.warn("{}these tension-only members are slack: {}.", under, truss.member_names(response.slack))
    if abs(response.N).max() > 50 * max(len(truss.nodes) / 50, 1) * response.total_load:
        work.warn("{}member forces are far above the total load: the truss is close to a mechanism.", under)
    if response.displacements is not None:
        _, x, y = zip(*truss.nodes, strict=True)
        largest = float(abs(response.displacements).max())
        if largest > max(max(x) - min(x), max(y) - min(y)) / 20:
            work.warn(
                "{}a node moves {}, too far for small-displacement theory. Check E, A, I and their units.",
                under,
                Quantity(largest, DIMENSION),
            )
    if response.analysis == "second-order":
        work.assumptions.append(
            "Second-order analysis: stability functions at each member's mean axial force, in the plane of the truss, "
            "with no initial crookedness."
        )
        if uneven := [i for i, member in enumerate(truss.members) if _mean_misleads(response, i, member)]:
            work.warn(
                "The force varies so much along {} that its mean may understate the second-order effects. Divide "
                "it into several members.",
                truss.member_names(uneven),
            )
        if unsized := [i for i, member in enumerate(truss.members) if response.N[i] < 0 and not member.I]:
            work.warn(
                "Buckling between nodes is not checked where I is not given: {}.", truss.member_names(unsized)
            )


def _mean_misleads(response: Response, index: int, member: Member) -> bool:
    euler = math.pi**2 * member.E * member.I / response.truss.length(member) ** 2
    spread = abs(response.N_change[index]) / 2
    return bool(spread > 0.1 * euler > 0 and response.N[index] < spread)
