"""Works a member's adjusted design values, and lists the limit states that its actions call for."""

from typing import NamedTuple

from calc_engine.errors import require
from calc_engine.nds import adjusted, beams, columns, factors, interaction, stresses
from calc_engine.nds.adjusted import DesignValue
from calc_engine.nds.interaction import Bending, Interaction
from calc_engine.nds.member import WoodMember
from calc_engine.units import at_most
from calc_engine.working.equation import Criterion, Equation
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working


class Acting(NamedTuple):
    """Which actions a member has."""

    tension: bool
    compression: bool
    sagging: bool
    hogging: bool
    shear: bool
    weak_bending: bool
    weak_shear: bool


class Resistance:
    """A member's adjusted `values`, with the `stresses` and `limits` of NDS 3.3 to 3.9 still to work."""

    def __init__(self, work: Working, member: WoodMember, CD: float, acting: Acting) -> None:
        factors.require_duration(CD)
        self._work, self._member, self._CD, self._acting = work, member, CD, acting
        self.values = work.values
        self.stresses: list[Equation] = []
        self.limits: list[Criterion | Interaction] = []

        weak = {adjusted.WEAK_BENDING: acting.weak_bending, adjusted.WEAK_SHEAR: acting.weak_shear}
        also = tuple(value for value, needed in weak.items() if needed)
        adjusted.show_design_values(work, member.wood, member.size, member.service, also)
        work.begin(f"Adjusted values: {member.size.name} {member.wood.name}, load duration factor {CD:g}")
        self._section()
        self._axial()
        for bending in self._bending():
            self._interaction(bending)
        if acting.shear:
            self._limit(adjusted.SHEAR, stresses.SHEAR_STRESS, stresses.SHEAR)
        if acting.weak_shear:
            self._limit(adjusted.WEAK_SHEAR, stresses.WEAK_SHEAR_STRESS, stresses.WEAK_SHEAR)

    def _adjust(self, value: DesignValue, result: Symbol | None = None) -> Symbol:
        member, result = self._member, result or value.adjusted
        if result not in self.values:
            adjusted.adjust(
                self._work, value, member.wood, member.size, member.service, self._CD, result=result
            )
        return result

    def _limit(self, value: DesignValue, stress: Equation, criterion: Criterion) -> None:
        self._adjust(value)
        self.stresses.append(stress)
        self.limits.append(criterion)

    def _weak_modulus(self, needed: bool) -> Symbol:
        value = adjusted.weak_buckling(self._member.wood, self._member.size, self._member.service)
        return self._adjust(value) if needed else value.adjusted

    def _section(self) -> None:
        work, size, acting = self._work, self._member.size, self._acting
        work.given(
            {factors.b: size.b, factors.d: size.d, factors.t: size.ply, stresses.A_h: self._member.holes}
        )
        work.solve(stresses.GROSS_AREA)
        if self._member.holes and (acting.tension or acting.compression):
            work.solve(stresses.NET_AREA)
        if acting.sagging or acting.hogging:
            work.solve(stresses.SECTION_MODULUS)
        if acting.weak_bending:
            require(
                at_most(size.ply, size.d),
                "M_weak",
                "would bend this size about its strong axis; give the size the other way round, and swap the axes",
            )
            work.solve(stresses.WEAK_MODULUS[size.plies > 1])

    def _axial(self) -> None:
        member = self._member
        if self._acting.tension:
            stress = stresses.TENSION_STRESS[stresses.A_n if member.holes else stresses.A]
            self._limit(adjusted.TENSION, stress, stresses.TENSION)
        if self._acting.compression:
            in_plane, out_of_plane = columns.free_to_buckle(member)
            self._limit(adjusted.COMPRESSION, stresses.COMPRESSION_STRESS, stresses.COMPRESSION)
            if in_plane:
                self._adjust(adjusted.BUCKLING)
            columns.compression_value(self._work, member, self._weak_modulus(out_of_plane))
            if member.holes:
                self._limit(adjusted.COMPRESSION, stresses.NET_COMPRESSION_STRESS, stresses.NET_COMPRESSION)
            if in_plane or out_of_plane:
                self.limits.append(columns.SLENDERNESS)

    def _edges(self) -> dict[beams.Sense, tuple[DesignValue, float]]:
        """The design value and the unbraced length for each sense of moment that needs its own check."""
        member, acting = self._member, self._acting
        hogging = adjusted.BENDING if member.wood.Fb_neg == member.wood.Fb else adjusted.HOGGING
        stocky = at_most(member.size.d, member.size.ply)
        top = (adjusted.BENDING, 0.0 if stocky else member.lu_top)
        bottom = (hogging, 0.0 if stocky else member.lu_bottom)
        if acting.sagging and acting.hogging and top != bottom:
            return {beams.SAGGING: top, beams.HOGGING: bottom}
        return {beams.EITHER: top if acting.sagging else bottom} if acting.sagging or acting.hogging else {}

    def _bending(self) -> list[Bending]:
        member, weak, edges = self._member, self._acting.weak_bending, self._edges()
        if edges and member.wood.kind == "glulam":
            beams.volume_factor(self._work, member)
        found = []
        for sense, (value, unbraced) in edges.items():
            twists = beams.free_to_twist(unbraced, member.size.ply, member.size.d)
            self._adjust(value, sense.F_star)
            beams.bending_value(self._work, member, sense, unbraced, self._weak_modulus(twists))
            self.stresses.append(stresses.BENDING_STRESS[sense])
            self.limits += [sense.bending, sense.slenderness] if twists else [sense.bending]
            found.append(Bending(sense, twists, weak))
        if weak:
            self._limit(adjusted.WEAK_BENDING, stresses.WEAK_BENDING_STRESS, stresses.WEAK_BENDING)
        return found or ([Bending(None, False, True)] if weak else [])

    def _interaction(self, bending: Bending) -> None:
        member, acting = self._member, self._acting
        in_plane, out_of_plane = columns.free_to_buckle(member)
        if acting.tension:
            self.limits += interaction.with_tension(bending, member.wood.kind == "glulam")
        if acting.compression:
            if bending.sense and in_plane and interaction.BUCKLING_IN_PLANE not in self.limits:
                self.limits.append(interaction.BUCKLING_IN_PLANE)
            amplified = in_plane and not member.second_order
            self.limits += interaction.with_compression(bending, True, amplified, out_of_plane)
            if member.holes:
                self.limits.append(interaction.at_holes(bending, member.wood.kind == "glulam"))
        elif bending.sense and bending.weak:
            self.limits += interaction.with_compression(bending, False, False, False)
