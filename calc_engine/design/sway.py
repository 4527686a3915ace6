"""Effective lengths in a frame that is not triangulated, from its own buckling under each combination."""

import math

import numpy as np

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.framing import Framing, mechanism
from calc_engine.design.properties import modulus, softening, with_stiffness
from calc_engine.nds.adjusted import BUCKLING
from calc_engine.nds.member import LONGEST
from calc_engine.nds.timber import Timber
from calc_engine.truss.model import Truss
from calc_engine.truss.solver.sway import shares_of_buckling
from calc_engine.truss.solver.system import Floats

BRACE = 0.02  # of the greatest compression: a rod with less tension than this braces nothing
MOST_AMPLIFIED = 100.0  # stands for a frame that has buckled
_LIGHT = 0.5  # of the greatest compression in what sways


class Sway:
    """Arrays are by first-order row, and then by member.

    A compressed member takes the length at which it would buckle with the frame, so Eq. (3.9-3) amplifies its moments
    by 1/(1 − 1/λ). That length has no meaning for one that is lightly compressed or in tension. Such a member is taken
    between the ends of its piece, and its moments are given that factor outright.
    """

    def __init__(
        self, basis: DesignBasis, framing: Framing, sections: MemberSections, held: list[bool], N: Floats
    ) -> None:
        """The rows come in equal parts, and `held` says for each whether the rollers are."""
        truss = with_stiffness(basis, sections, softening(basis, sections))
        supported = [truss.held if each else truss for each in held]
        self.shares = np.concatenate(  # 1/λ, with E′min
            [
                _shares(each, framing, rows)
                for each, rows in zip(supported, np.split(N, len(supported)), strict=True)
            ]
        )
        self.lengths = np.tile([lengths.in_plane for lengths in framing.unbraced], (len(N), 1))
        self.from_frame = np.zeros(N.shape, bool)
        self.factors = np.ones(N.shape)
        greatest = -N[:, sorted(framing.swaying | framing.turning)].min(axis=1)
        for index in framing.swaying:
            timber, piece, compression = sections[index], framing.piece_length(index), -N[:, index]
            assert isinstance(timber, Timber)
            EI = modulus(basis, timber, BUCKLING) * truss.members[index].I
            length = np.ceil(math.pi * np.sqrt(EI * self.shares / np.maximum(compression, 1e-9)))
            self.from_frame[:, index] = used = (compression > 1) & (
                (compression >= _LIGHT * greatest) | (length <= piece)
            )
            self.lengths[:, index] = np.where(used, length.clip(framing.lengths[index], LONGEST), piece)
            self.factors[:, index] = np.where(used, 1, 1 / np.maximum(1 - self.shares, 1 / MOST_AMPLIFIED))


def _shares(truss: Truss, framing: Framing, N: Floats) -> Floats:
    """A rod that is slack, or nearly so, is left out. If the frame cannot stand without it, that fails elsewhere."""
    rods = [index for index, member in enumerate(truss.members) if member.tension_only]
    idle = [tuple(np.array(rods)[row].tolist()) for row in N[:, rods] < -BRACE * N.min(axis=1, keepdims=True)]
    shares = np.zeros(len(N))
    for left_out in set(idle):
        rows = [each == left_out for each in idle]
        slack = () if left_out and mechanism(truss, left_out) else left_out
        shares[rows] = shares_of_buckling(truss, N[rows], framing.swaying, slack)
    return shares
