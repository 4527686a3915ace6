"""Warns of each input that was given and has no effect on a design."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

from addin.catalogue.design_input.gravity import idle_gravity
from addin.catalogue.design_input.settings import SETTINGS
from addin.catalogue.design_input.sizes import Materials
from addin.catalogue.design_input.wind import idle_wind
from calc_engine.nds.adjusted import size_class
from calc_engine.nds.timber import Timber
from calc_engine.sections import Rod
from calc_engine.truss.geometry.standard import in_line
from calc_engine.truss.model import listed
from calc_engine.working.sheet import Working

if TYPE_CHECKING:
    from calc_engine.design.truss_design import TrussDesign

_RING = tuple(name for name in SETTINGS if name.startswith("ring"))


def reasons_idle(materials: Materials, design: TrussDesign) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each reason that holds, with the settings that it leaves idle."""
    settings, basis, framing = materials.settings, design.basis, design.framing
    timbers = {index for index, section in enumerate(design.sections) if isinstance(section, Timber)}
    yield from (*idle_gravity(design), *idle_wind(design))
    if len(timbers) == len(design.sections):
        yield "the truss has no rods", ("rod diameter", "rod grade")
    elif "rod grade" not in settings.used:
        yield "the members table gives each rod's grade", ("rod grade",)
    if not design.rings:
        yield "no ring is checked", _RING
    if not any(joint.has_bolts for joint in design.joints):
        yield (
            "no bolted joint is checked",
            ("bolt diameter", "bolts", "plate thickness", "plate length factor"),
        )
    elif not any(joint.has_plates for joint in design.joints):
        yield "no joint has steel plates", ("plate thickness", "plate length factor")
    if not any(joint.slot for joint in design.joints):
        yield "no joint has a knife plate", ("knife plate fasteners", "drift pin factor")
    elif settings["knife plate fasteners"] == "bolts":
        yield "the knife plates are bolted", ("drift pin factor",)
    notched = [joint for joint in design.joints if joint.notches]
    if not notched:
        yield "no timber is notched", ("notch depth", "relish", "relish factor")
    elif all(joint.node.pieces[0].runs_through for joint in notched):
        yield "no notch is at the end of a timber", ("relish",)
    pegged = (joint.parts() for joint in design.joints if joint.tenons)
    if not any(fastener.kind == "peg" for parts in pegged for fastener in parts.fasteners):
        yield "no tenon is pegged", ("pegs", "peg diameter", "peg gravity", "peg value")
    if not design.connections:
        yield "no joint is checked", ("joint take-up",)
    if not framing.top & timbers:
        yield "the truss has no top chord of timber", ("top chord bracing",)
    if not framing.bottom & timbers:
        yield "the truss has no bottom chord of timber", ("bottom chord bracing",)
    parts = tuple(
        name for name in ("top chord", "bottom chord", "webs") if name not in materials.size_settings
    )
    yield "the truss has no such timber", parts
    if not any(isinstance(section, Timber) and section.size.nominal for section in design.sections):
        yield "every timber is glulam or has an actual size", ("sawing",)
    if not design.supports:
        yield "no timber bears on a support", ("bearing length",)
    if all(kind != "roller" for _, kind in basis.truss.supports):
        yield "no support is a roller", ("spread limit",)
    if len(design.model.combinations) == 1:
        yield "there is only dead load", ("transient deflection limit",)
    if not basis.limits.floor:
        yield "there is no floor or attic live load", ("floor deflection limit",)
    overridden = tuple(name for name in ("species", "grade") if name not in settings.used)
    yield "the members table or your own design values take precedence", overridden


def warn_of_unused_settings(work: Working, materials: Materials, design: TrussDesign) -> None:
    """A setting that is left at its default is not worth a warning."""
    settings = materials.settings
    work.warnings += settings.doubts
    for reason, idle in reasons_idle(materials, design):
        if names := [name for name in idle if settings.given.get(name) not in (None, SETTINGS[name].default)]:
            work.warn("Given but not used, because {}: {}.", reason, ", ".join(names), setting=names[0])
    if materials.own_values and all(
        row.species
        for row, member in zip(materials.listed, materials.truss.members, strict=True)
        if not member.tension_only
    ):
        work.warn(
            "Your own design values are not used, because every timber has a species in the members table."
        )
    own = (
        each
        for each in design.sections
        if isinstance(each, Timber) and each.wood.own and each.wood.kind != "glulam"
    )
    if classes := {timber.size.name: size_class(timber.wood, timber.size) for timber in own}:
        work.warn(
            "Your own design values are applied to {}. Tabulated values differ between size classes, so make sure "
            "that yours hold for each.",
            listed([f"{size} ({name})" for size, name in classes.items()]),
        )
    service = design.basis.service
    kinds = {section.wood.kind for section in design.sections if isinstance(section, Timber)}
    if service.repetitive and "dimension" not in kinds:
        work.warn('"Repetitive" is not used: it is only for lumber 2 to 4 in thick.', setting="service")
    if service.incised and "glulam" in kinds:
        work.warn(
            '"Incised" is not applied to glulam, for which the NDS has no such factor.', setting="service"
        )
    if settings.given.get("model") == "continuous":
        _warn_of_hinges(work, design)


def _warn_of_hinges(work: Working, design: TrussDesign) -> None:
    truss, framing = design.basis.truss, design.framing
    if hinges := [
        node
        for node in range(len(truss.nodes))
        for pair in combinations(framing.chords.intersection(framing.timbers_at(node)), 2)
        if node not in framing.through and in_line(truss, node, *pair)
    ]:
        work.warn(
            "The model is continuous, but the chord is pinned at {}, where its group changes. Give both sides one "
            "group to make them one piece.",
            truss.node_names(hinges),
            setting="model",
        )


def warn_of_unused_sizes(work: Working, materials: Materials, design: TrussDesign) -> None:
    """Where a size was given in two places, and they differ; or where a group was meant to have one size, and has two."""
    truss, given = materials.truss, materials.settings.given
    sizes: dict[str, set[object]] = {}
    replaced: dict[str, list[str]] = {}
    placed: dict[str, dict[str, None]] = {"top chord": {}, "bottom chord": {}}
    for index, (member, row, section) in enumerate(
        zip(truss.members, materials.listed, design.sections, strict=True)
    ):
        setting = materials.size_settings[index]
        checked = section.diameter if isinstance(section, Rod) else section.size.piece
        if row.size is None:
            sizes.setdefault(member.group, set()).add(checked)
            if given.get(setting) == checked and setting in placed:
                placed[setting][member.group] = None
        if row.size not in (None, checked):
            replaced.setdefault("members", []).append(member.name)
        if given.get(setting, checked) != checked:
            replaced.setdefault(setting, []).append(member.name)
    dressed = [
        i for i, each in enumerate(design.sections) if isinstance(each, Timber) and each.size.is_dressed
    ]
    if materials.full_sawn and dressed:
        work.warn(
            'The sawing is full sawn, but dressed sizes are checked for {}. In a table, type "8x10 full sawn".',
            truss.member_names(dressed),
            setting="sawing",
        )
    if mixed := [group for group, found in sizes.items() if len(found) > 1]:
        work.warn(
            "The members of the group {} take different sizes from the settings, as chords or as webs, by where they "
            "lie. A table of sizes gives a group one size.",
            listed(mixed),
        )
    for setting, groups in placed.items():
        if len(groups) > 1:
            work.warn(
                "The groups {} all have the size of the {}, which is where they lie. A table of sizes gives each "
                "its own.",
                listed(list(groups)),
                setting,
                setting=setting,
            )
    for setting, members in replaced.items():
        work.warn(
            'The size under "{}" is not the one checked for {}, because a table gives another.',
            setting,
            listed(members),
            setting=setting,
        )
