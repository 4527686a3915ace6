"""Kasal's procedure for a whole truss: each compressed chord panel's actions go into the panel check."""

import math

from calc_engine.chord.indices import INDICES, check_panel
from calc_engine.chord.member import Chord
from calc_engine.errors import OutOfRange, require
from calc_engine.truss.geometry.standard import chord_members, with_groups
from calc_engine.truss.model import listed
from calc_engine.truss.solver.response import Response
from calc_engine.units import FORCE, LINE_LOAD, MOMENT, RATIO, Quantity
from calc_engine.working.entries import Block, Note, Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table, titled


def check_chords(work: Working, response: Response, Fc: float, Fb: float) -> list[Row]:
    """For each panel: its name, P, q, M1, M2, its largest moment and the three indices."""
    truss, restrained = with_groups(response.truss), response.analysis == "second-order"
    from calc_engine.truss.solver.buckling import stands  # numpy and scipy are slow to import

    greatest = (abs(response.N_change) / 2 - response.N).tolist()
    # Second-order end moments belong with the mean force, at which the analysis found them.
    forces = (-response.N).tolist() if restrained else greatest
    panels = [index for index in sorted(chord_members(truss)) if forces[index] > 0]
    require(bool(panels), "loads", "put no chord in compression")
    truss.require_stiffness("the panel check needs", panels)
    if not restrained and not stands(response):
        raise OutOfRange("these loads buckle the truss in its plane; TRUSS_BUCKLING gives the factor")
    rows: list[Row] = []
    warned: dict[Note, list[str]] = {}
    worst = -1.0, "", Working()
    for index in panels:
        member, sheet = truss.members[index], Working(work.recording)
        depth = math.sqrt(12 * member.I / member.A)
        M1, M2 = response.end_moments[index].tolist()
        q, L = float(response.q[index]), truss.length(member)
        chord = Chord(forces[index], q, L, M1, M2, member.E, member.A / depth, depth)
        try:
            found = check_panel(sheet, chord, Fc, Fb, restrained, greatest[index])
        except OutOfRange as error:
            if error.argument in ("Fc", "Fb"):
                raise
            raise OutOfRange(f"the force in {member.name} {error}") from None
        moments = (Quantity(moment, MOMENT) for moment in (M1, M2, found.moment))
        actions = (Quantity(greatest[index], FORCE), Quantity(q, LINE_LOAD), *moments)
        rows.append((member.name, *actions, *(Quantity(found.indices[index], RATIO) for index in INDICES)))
        if (linear := round(found.indices["36-linear"], 9)) > worst[0]:
            worst = linear, member.name, sheet
        for note in sheet.warnings:
            warned.setdefault(note, []).append(member.name)

    for note, names in warned.items():
        work.warn(f"{{}}: {note.text}", listed(names), *note.quantities)
    _, name, sheet = worst
    work.assumptions += [*sheet.assumptions, "Chord panels are rectangular, with b and d found from A and I."]
    work.unchecked += [*sheet.unchecked, "Chord stress indices: the webs, the joints and chords in tension."]
    work.begin(titled("Compressed chord panels", response.name))
    work.note(
        "P (the greatest compression), q and the end moments are from the {} analysis. The panel with the highest index by Eq. (36) with "
        "a = 1, {}, is worked in full.",
        response.analysis,
        name,
    )
    show_table(work, ("Panel", "P", "q", "M_1", "M_2", "M_max", "Eq. 36", "Eq. 36, a = 1", "Eq. 37"), rows)
    work.blocks += [Block(titled(block.title, name), block.entries) for block in sheet.blocks]
    return rows
