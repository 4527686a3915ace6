"""The stiffness and the weight of members of given sizes."""

from calc_engine.design.basis import DesignBasis, MemberSections
from calc_engine.design.framing import Framing
from calc_engine.nds import adjusted
from calc_engine.nds.timber import Timber
from calc_engine.nds.weight import weight_density
from calc_engine.sections import STEEL_DENSITY, Rod, bare_section
from calc_engine.truss.model import LoadCase, MemberLoad, NodeLoad, Truss
from calc_engine.working.sheet import Working


def modulus(basis: DesignBasis, timber: Timber, value: adjusted.DesignValue) -> float:
    """E′ or E′min, in the design's service conditions."""
    return adjusted.adjust(Working(), value, timber.wood, timber.size, basis.service)


def with_stiffness(basis: DesignBasis, sections: MemberSections, factor: float = 1.0) -> Truss:
    """The truss with each member's A and I, and its E′ times `factor`."""
    properties = {}
    for section in set(sections):
        E, A, inertia = bare_section(section)
        if isinstance(section, Timber):
            E = modulus(basis, section, adjusted.STIFFNESS)
        properties[section] = factor * E, A, inertia
    sized = zip(basis.truss.members, map(properties.__getitem__, sections), strict=True)
    return basis.truss._replace(
        members=tuple(m._replace(E=E, A=A, I=inertia) for m, (E, A, inertia) in sized)
    )


def softening(basis: DesignBasis, sections: MemberSections) -> float:
    """The least E′min/E′ of the timbers, so that moments grow as in NDS Eq. (3.9-3). Steel takes it too: softening
    the timber alone would pass its load to the rods."""
    timbers = (section for section in set(sections) if isinstance(section, Timber))
    return min(
        (modulus(basis, t, adjusted.BUCKLING) / modulus(basis, t, adjusted.STIFFNESS) for t in timbers),
        default=1.0,
    )


def line_weight(basis: DesignBasis, section: Timber | Rod) -> float:
    """The weight of a unit length; of wood, by NDS Supplement 3.1.3."""
    if isinstance(section, Rod):
        return STEEL_DENSITY * section.area
    return weight_density(section.wood, basis.service) * section.size.area


def self_weight(basis: DesignBasis, framing: Framing, sections: MemberSections) -> LoadCase:
    """Along each timber. A rod cannot bend, so its weight goes to its ends, or to the one where there is timber."""
    weights = {section: line_weight(basis, section) for section in set(sections)}
    on_nodes: list[NodeLoad] = []
    along = []
    for index, (member, section) in enumerate(zip(basis.truss.members, sections, strict=True)):
        if not member.tension_only:
            along.append(MemberLoad(index, weights[section], "gravity"))
            continue
        ends = [node for node in member.nodes if framing.timbers_at(node)]
        ends = ends or list(member.nodes)
        on_nodes += [
            NodeLoad(node, 0.0, -weights[section] * framing.lengths[index] / len(ends)) for node in ends
        ]
    return LoadCase("D", tuple(on_nodes), tuple(along))
