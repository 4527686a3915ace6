"""The one page that tells a plan checker what is built, what it carries and what governs."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from calc_engine.design.design_check import DesignCheck, worst
from calc_engine.design.output.design_loads import design_loads
from calc_engine.design.output.joints import JointKind
from calc_engine.design.output.roles import capital, member_roles
from calc_engine.design.output.schedules import origin_of_values
from calc_engine.design.output.tables import material
from calc_engine.design.truss_design import TrussDesign
from calc_engine.sections import stock_name
from calc_engine.units import DIMENSION, FORCE, LENGTH, RATIO, Quantity
from calc_engine.working.entries import Line, Note, joined
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_schedule

_MOST_SUPPORTS, _MOST_MARKS = 4, 3
_CARPENTRY = re.compile(
    r"step|housing|tenon|birdsmouth|strap|saddle|washer plate",
    re.IGNORECASE,
)


def show_overview(work: Working, design: TrussDesign, kinds: list[JointKind]) -> None:
    """Every check of the design stands behind one row of its table, so the highest ratio is always there."""
    work.begin("The design in brief")
    work.show(design.cutting.truss_as_cut)
    lines = *_members(design), *_joints(design, kinds), *_others(design)
    show_schedule(work, ("Part", "As designed", "Governs", "Ratio", "Status"), lines)
    facts = {
        "Loads": design_loads(design),
        "Reactions": _reactions(design),
        "Bracing": _bracing(design),
        "Wood values": Note("{}", (origin,)) if (origin := origin_of_values(design)) else None,
    }
    show_schedule(work, ("", ""), ((name, note) for name, note in facts.items() if note))


def _line(part: str, what: Note | str, checks: Iterable[DesignCheck]) -> Line:
    check = worst(checks).worked(Working())
    return capital(part), what, check.limit_state, Quantity(check.ratio, RATIO), check.status


def _members(design: TrussDesign) -> Iterator[Line]:
    cut, alike = design.cutting.truss_as_cut, dict[tuple[str, str], list[int]]()
    marks = {
        index: timber.mark
        for piece, timber in zip(design.cutting.pieces, cut.timbers, strict=True)
        for index in piece
    }
    marks |= {index: rod.mark for index, rod in zip(design.cutting.rods, cut.rods, strict=True)}
    for index, (role, section) in enumerate(zip(member_roles(design), design.sections, strict=True)):
        alike.setdefault((role, f"{stock_name(section)} {material(section)}"), []).append(index)
    for (role, stock), members in alike.items():
        marked = list(dict.fromkeys(marks[index] for index in members))
        part = f"{role} {', '.join(marked)}" if len(marked) <= _MOST_MARKS else role
        yield _line(part, stock, (design.members[index] for index in members))


def _joints(design: TrussDesign, kinds: list[JointKind]) -> Iterator[Line]:
    by_role: dict[str, list[JointKind]] = {}
    for kind in (kind for kind in kinds if kind.joined):
        by_role.setdefault(kind.role, []).append(kind)
    for role, some in by_role.items():
        checks = (each.connection.check for kind in some for each in kind.joined)
        yield _line(f"{role} joint" if " " not in role else role, _made_with(some), checks)
    if unchecked := [joint.name for joint in design.cutting.truss_as_cut.joints if not joint.is_checked]:
        yield "Joints not checked", ", ".join(unchecked), "", "", ""


def _made_with(kinds: list[JointKind]) -> Note:
    """The carpentry, the fasteners in each joint and the plates."""
    made = (each.connection.made.text for kind in kinds for each in kind.joined)
    notes = [Note(word.lower()) for text in made for word in _CARPENTRY.findall(text)]
    parts = [kind.alike.joint.parts for kind in kinds]
    notes += [Note(f.kind) for each in parts for f in each.fittings if f.kind == "clamping bolt"]
    counts = [Counter((f.kind, round(f.diameter, 6)) for f in each.fasteners) for each in parts]
    for name, diameter in dict.fromkeys(key for count in counts for key in count):
        least, most = (pick(count[name, diameter] for count in counts) for pick in (min, max))
        number = str(most) if least == most else f"{least} to {most}" if least else f"up to {most}"
        notes.append(Note(f"{number} {name}{'s' * (most > 1)} of {{}}", (Quantity(diameter, DIMENSION),)))
    notes += [
        Note("{} knife plate" if gusset.slot else "{} side plates", (Quantity(gusset.thickness, DIMENSION),))
        for each in parts
        for gusset in each.gussets
    ]
    return joined(dict.fromkeys(notes), ", ")


def _others(design: TrussDesign) -> Iterator[Line]:
    for ring in filter(None, design.rings_at.values()):
        yield _line(ring.check.subject.name, ring.description, [ring.check])
    if design.supports:
        bearing = worst(check for _, check in design.supports)
        yield _line("Bearing", bearing.subject.name, [bearing])
    for part, checks in (("Stability", design.stability), ("Fit of the parts", design.clashes)):
        if checks:
            yield _line(part, worst(checks).subject.name, checks)
    whole = [check for check in design.deflections if check.subject.name.startswith("Truss")]
    rest: dict[str, list[DesignCheck]] = {}
    for each in (check for check in design.deflections if check not in whole):
        rest.setdefault(each.subject.name.split()[0], []).append(each)
    for each in (*whole, *map(worst, rest.values())):
        check = each.worked(Working())
        part, _, load = check.subject.name.rstrip(",").partition(", ")
        sizes = Note("{}, against a limit of {}", (check.demand, check.capacity))
        yield part, sizes, load, Quantity(check.ratio, RATIO), check.status


def _reactions(design: TrussDesign) -> Note:
    truss, reactions = design.basis.truss, design.forces.reactions
    groups = {f"{truss.nodes[node].name} ({kind})": [node] for node, kind in truss.supports}
    notes = []
    for name, nodes in (
        groups if len(groups) <= _MOST_SUPPORTS else {"Any support": list(reactions)}
    ).items():
        forces = [force for node in nodes for force in reactions[node].tolist()]
        down, up, along = (
            max(map(size, forces)) for size in (lambda R: R.imag, lambda R: -R.imag, lambda R: abs(R.real))
        )
        parts = [
            Note("{}: {} down", (name, Quantity(max(down, 0.0), FORCE))),
            Note("{} uplift", (Quantity(up, FORCE),)) if up > 0 else Note("no uplift"),
            *([Note("{} horizontal", (Quantity(along, FORCE),))] if along >= 1 else []),
        ]
        notes.append(joined(parts, ", "))
    either = ", with the walls sliding or held" * (design.basis.walls == "either")
    return joined([*notes, Note(f"ASD extremes{either}.")], ". ")


def _bracing(design: TrussDesign) -> Note | None:
    framing, members, roles = design.framing, design.basis.truss.members, member_roles(design)
    lengths: dict[str, set[float]] = {}
    for index in sorted(framing.chords):
        if not members[index].tension_only and index not in framing.tails:
            lengths.setdefault(roles[index], set()).add(round(framing.unbraced[index][1], 6))
    notes = []
    for role, found in lengths.items():
        sizes = tuple(Quantity(length, LENGTH) for length in sorted({min(found), max(found)}))
        spacing = "every " + " to ".join(["{}"] * len(sizes))
        notes.append(
            Note(f"{{}} {spacing}", (role, *sizes)) if max(found) else Note("{} continuously", (role,))
        )
    held = joined([*notes, Note("and every joint of a chord in compression.")], ", ")
    return joined([Note("Held sideways:"), held]) if notes else None
