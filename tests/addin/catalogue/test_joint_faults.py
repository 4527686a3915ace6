"""Designs whose joints the release got wrong, because it did not cut the timbers."""

import math

import pytest
from pytest import approx

from addin import functions as f
from tests.calc_engine.joints.bolted.formulas import critical_stress

LOADS = {"spacing": 8, "edition": "7-16", "dead load": 15, "ground snow load": 30, "Ce": 1, "Ct": 1.1}
BASIS = LOADS | {"species": "DF-L", "grade": "No. 1", "bearing length": 5.5}
SIZED = BASIS | {"top chord": "6x10", "bottom chord": "6x8", "webs": "6x6"}
STRUTTED = {"form": "king post with struts", "span": 24}


def failures(design):
    return [row[0] for row in f.TRUSS_CHECK(design)[1:] if row[5] == "FAIL"]


def row(table, start):
    return next(row for row in table if row[0].startswith(start))


@pytest.mark.parametrize(("form", "span"), [("triangular Howe", 24), ("Fink", 30), ("scissors", 24)])
def test_a_web_that_is_too_short_for_its_bolts_fails(form, span):
    design = SIZED | {"form": form, "span": span, "pitch": "4/12", "plate thickness": 0.75}
    assert any(name.endswith("bolts fit the timber's length") for name in failures(design))


def test_the_free_length_of_a_heel_plate_begins_beyond_the_rafters_cut():
    """The rafter's axis leaves the tie 11.86 in from the work point, and its first bolt is 1.5D from that cut."""
    design = SIZED | STRUTTED | {"pitch": "4/12"}
    name, _, capacity, _, ratio, _ = row(f.TRUSS_CHECK(design), "Joint L0")[:6]
    free = math.ceil(8 * (3.75 + 1.5 * 0.75) * math.sqrt(10)) / 8
    whitmore = 2 * 6 * math.tan(math.radians(30))  # three bolts at 4D
    assert (name.endswith("plate buckling"), ratio > 1) == (True, True)
    assert capacity == approx(
        critical_stress(36_000, 1.2 * free * math.sqrt(12) / 0.25) * 0.5 * whitmore / 1.67
    )
    assert not failures(design | {"plate thickness": "auto"})


def test_a_small_king_post_truss_needs_only_6x6s():
    table = f.TRUSS_SIZE(BASIS | {"form": "king post", "span": 12, "pitch": "8/12"}, 6)
    assert [(row[1], row[3]) for row in table[1:4]] == [("6x6", "PASS")] * 3


def test_a_chord_that_runs_through_has_its_own_shear_at_the_bolts():
    """The strut's push is shared by the panels on its two sides."""
    arguments = f.TRUSS_CHECK.__signature__.bind(SIZED | STRUTTED | {"pitch": "6/12"}, depth="full").arguments
    work = f.TRUSS_CHECK.calculate([arguments.get(p.name) for p in f.TRUSS_CHECK.parameters], True).work
    title = "Joint U1 in L0U1–U1U2 under D + S right: shear at the bolts"
    at_bolts = next(block for block in work.blocks if block.title == title).entries[-1]
    in_panel = next(check for check in work.checks if check.subject.name == "U1U2").subject
    stress = next(
        entry.demand.value
        for block in work.blocks
        for entry in block.entries
        if getattr(entry, "subject", None) == in_panel and entry.limit_state == "shear"
    )
    assert [at_bolts.demand.value, at_bolts.capacity.value] == approx(
        [2 / 3 * stress * 5.5 * 9.5, 2 / 3 * 170 * 1.15 * 5.5 * 9.5 / 2]
    )


def test_sizes_are_of_one_thickness_between_flat_plates():
    table = f.TRUSS_SIZE(BASIS | STRUTTED | {"pitch": "6/12"})
    assert len({row[1].split("x")[0] for row in table[1:-1]}) == 1
    assert {row[3] for row in table[1:]} == {"PASS"}
    mixed = SIZED | STRUTTED | {"pitch": "6/12", "webs": "4x6"}
    assert any(name.endswith("too thin to lie between flat plates") for name in failures(mixed))


@pytest.mark.parametrize("joints", ["bolted", "knife plate"])
def test_a_design_in_si_has_the_same_ratios(joints):
    us = (
        SIZED
        | STRUTTED
        | {"pitch": "6/12", "joints": joints, "bolt diameter": 0.75, "plate thickness": 0.375}
    )
    kPa = 4.4482216152605 / 0.3048**2 / 1000
    si = us | {"span": 7.3152, "spacing": 2.4384, "dead load": 15 * kPa, "ground snow load": 30 * kPa}
    si |= {"bearing length": 139.7, "bolt diameter": 19.05, "plate thickness": 9.525}
    one, other = f.TRUSS_CHECK(us)[1:], f.TRUSS_CHECK(si, units="SI")[1:]
    assert {row[0]: row[4] for row in other} == approx({row[0]: row[4] for row in one})
