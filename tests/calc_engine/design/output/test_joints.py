from calc_engine.design.output.joint_working import governing_working
from calc_engine.design.output.joints import joint_kinds, show_joints
from calc_engine.design.output.repeats import Repeats
from calc_engine.joints.joinery.pegs import Peg, peg_value
from calc_engine.nds.bolts import Z
from calc_engine.references import STATICS
from calc_engine.units import FORCE
from calc_engine.working.entries import Check, Note, Schedule, Step
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from tests.calc_engine.design.samples import BOLTED, beam, design, given, king_post
from tests.calc_engine.loads.samples import at_node, tables

# The load to one side makes the second heel the worse.
LOPSIDED = design(king_post(), given(at_node(1, 600 - 4000j, "S")), joints=BOLTED)


def shown(whole):
    show_joints(work := Working(recording=True), whole, joint_kinds(whole), "governing")
    return work


def test_only_a_truss_with_connections_has_a_schedule():
    assert shown(design(beam(), joints=BOLTED)).blocks == []


def test_mirror_images_are_worked_once_for_the_worse_of_them():
    work = shown(LOPSIDED)
    _, heel, *others = work.blocks
    assert [block.title for block in (heel, *others)] == [
        "Heel: joints a, c",
        "Ridge: joint b",
        "King post to tie: joint d",
    ]
    left, right = (max(each.check.ratio for each in LOPSIDED.joint(node).connections) for node in (0, 2))
    (worked,) = (entry for entry in heel.entries if isinstance(entry, Check))
    assert left < right and abs(worked.ratio - right) < 1e-9
    assert ["Rafter bc", worked.ratio] in [[row[1], row[-2]] for row in tables(work, "Joint schedule")[0]]


def test_every_number_in_a_joints_working_is_given_or_found_above_it():
    for block in shown(LOPSIDED).blocks[1:]:
        known = set()
        for entry in block.entries:
            step = entry.step if isinstance(entry, Check) else entry
            cells = [cell for row in entry.rows for cell in row] if isinstance(entry, Schedule) else [entry]
            for note in (cell for cell in cells if isinstance(cell, Note)):
                known |= {round(each.value, 6) for each in note.quantities if not isinstance(each, str)}
            if isinstance(step, Step):
                assert {round(each, 6) for each in step.operands} <= known, step.equation.symbol.name
                known.add(round(step.value, 6))


def test_a_pegs_value_is_worked_though_it_passes_to_another_symbol():
    work, pull = Working(recording=True), Symbol("T", FORCE, "Pull")
    peg_value(work, Peg(1.0, 0.73), 2, 2.75, 0.5)
    work.given({pull: 100.0})
    work.check(Criterion("yield", pull, Z, STATICS), "Peg")
    entries = governing_working(work.blocks, work.checks[0], "joint a", Repeats())
    assert [entry.value for entry in entries if isinstance(entry, Step)][-1] == work[Z]
