from calc_engine.truss.output.listing import show_listing
from calc_engine.working.sheet import Working


def listed(count):
    work = Working(recording=True)
    work.begin("")
    show_listing(work, ("Member", "Unused", "N"), ((f"m{index}", "", f"n{index}") for index in range(count)))
    return work.blocks[0].entries[0]


def test_a_long_table_is_folded_with_no_row_lost():
    header, rows = listed(13)
    assert header == ("Member", "N") * 2 and len(rows) == 7
    assert rows[0] == ("m0", "n0", "m7", "n7") and rows[-1] == ("m6", "n6", "", "")


def test_a_short_table_is_left_as_it_is():
    assert listed(12).header == ("Member", "N")
