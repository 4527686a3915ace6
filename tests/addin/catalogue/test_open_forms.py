"""The open forms and overhangs, from their tables to a design."""

import pytest
from pytest import approx

from addin.catalogue.design_input.settings import SettingsArgument
from addin.catalogue.design_input.shape import Tables, truss_of
from addin.catalogue.design_input.sizes import Materials
from addin.verification.cases import f
from calc_engine import InputError
from calc_engine.truss.geometry.forms import FORMS
from tests.addin.catalogue.test_gravity_settings import reactions

OPEN = "collar tie", "open queen post", "attic"
PAST_SUPPORTS = "cantilever", "asymmetric gable"
ROOF = {
    **{"span": 24, "pitch": "9/12", "spacing": 8, "edition": "7-16", "dead load": 15, "bearing length": 5.5},
    **{"pg": 30, "Ce": 1, "Ct": 1.1, "species": "DF-L", "grade": "No. 1"},
    **{"bolt diameter": "auto", "plate thickness": "auto"},
}
SIZED = ROOF | {"top chord": "6x12", "bottom chord": "6x8", "webs": "6x6"}


def by_name(table):
    return {name: rest for name, *rest in table[1:]}


def tables(*form, **options):
    return [make(*form, **options) for make in (f.TRUSS_NODES, f.TRUSS_MEMBERS, f.TRUSS_SUPPORTS)]


def on_plan(members, w):
    rafters = (row[0] for row in members[1:] if row[5] == "top chord")
    return [["member", "w", "direction"], *([name, w, "projected"] for name in rafters)]


@pytest.mark.parametrize("overhang", [0, 2])
@pytest.mark.parametrize("lift", [1.5, 3, 8.25])
def test_a_collar_tie_on_a_roller_by_statics(lift, overhang):
    nodes, members, supports = tables("collar tie", 24, 9, lift=lift, overhang=overhang)
    given = nodes, members, supports, None, on_plan(members, 100)

    def moment(x):
        return 100 * (12 + overhang) * x - 100 * (x + overhang) ** 2 / 2

    assert by_name(f.TRUSS_REACTIONS(*given))["L0"] == approx([0, 100 * (12 + overhang), 0], abs=1e-6)
    assert by_name(f.TRUSS_FORCES(*given))["U1U3"] == approx([moment(12) / (9 - lift)])
    at_wall, at_tie, *_ = by_name(f.TRUSS_MOMENTS(*given))["L0U1"]
    assert (at_wall, at_tie) == approx((12 * moment(0), 12 * moment(lift / 0.75)), abs=1e-6)


def test_a_collar_tie_with_no_lift_is_a_triangle():
    forces = by_name(f.ROOF_TRUSS_FORCES("collar tie", 24, 9, 100, lift=0))
    assert forces == {"L0U1": approx([-1000]), "U1L1": approx([-1000]), "L0L1": approx([800])}


def test_a_hammer_beam_on_a_roller_by_statics():
    """About the foot of the king post, wL²/8 is held by the rafter alone, 6 ft above it at 45°."""
    forces = by_name(f.ROOF_TRUSS_FORCES("hammer beam", 24, 12, 400))
    assert forces["U1U2"] == approx([-28_800 / 6 * 2**0.5])
    assert forces["L2U2"] == approx([2 * 4800 - 2400])
    assert (forces["L0U0"], forces["L0L1"]) == (approx([-4800]), approx([0], abs=1e-6))


def test_an_overhang_relieves_the_tie_of_a_king_post():
    forces = by_name(f.ROOF_TRUSS_FORCES("king post", 24, 9, 100, overhang=3))
    assert forces["L0L1"] == approx([(1500 * 12 - 100 * 15**2 / 2) / 9])


def test_the_shapes():
    def points(*form, **options):
        return {name: complex(*at) for name, at in by_name(f.TRUSS_NODES(*form, **options)).items()}

    assert points("collar tie", 24, 9) == approx(
        {"L0": 0, "L1": 24, "U1": 4 + 3j, "U2": 12 + 9j, "U3": 20 + 3j}
    )
    attic, hammer = points("attic", 24, 12), points("hammer beam", 24, 12, lift=5)
    assert [attic[name] for name in ("L1", "U1", "U2", "L2")] == approx([4.8, 4.8 + 4.8j, 8 + 8j, 19.2])
    assert [hammer[name] for name in ("L0", "U0", "L1", "L2", "U2")] == approx(
        [0, 5j, 6 + 5j, 12 + 11j, 12 + 17j]
    )
    shed = points("shed", 24, 6, overhang=2)
    assert (shed["E1"], shed["E2"]) == approx((-2 - 0.5j, 26 + 6.5j))


@pytest.mark.parametrize("form", [form for form in FORMS if form not in PAST_SUPPORTS])
def test_an_overhang_only_adds_two_tails(form):
    (nodes, members, supports), longer = tables(form, 30, 7), tables(form, 30, 7, overhang=2)
    assert (longer[0][:-2], longer[2]) == (nodes, supports)
    assert [row[:3] for row in longer[1][:-2]] == [row[:3] for row in members]
    assert [row[1] for row in longer[0][-2:]] == approx([-2, 32])
    assert [row[3] for row in longer[1][-2:]] == ["pinned-rigid", "rigid-pinned"]


@pytest.mark.parametrize("form", FORMS)
def test_only_an_open_form_is_continuous_by_default(form):
    assert f.TRUSS_MEMBERS(form, 30, 7) == f.TRUSS_MEMBERS(
        form, 30, 7, model="continuous" if form in OPEN else "pinned"
    )


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        *(({"form": form, "model": "pinned"}, "would fold") for form in OPEN),
        ({"form": "king post", "model": "pinned", "overhang": 2}, "would swing down"),
        ({"form": "asymmetric gable", "overhang": 2}, "already reaches past its supports"),
        ({"form": "king post", "overhang": -1}, "zero or more"),
        ({"form": "king post", "overhang": 24}, "half the span"),
        ({"form": "collar tie", "lift": 9}, "less than the height"),
        ({"form": "attic", "lift": 0}, "height of the attic's collar"),
        ({"form": "hammer beam", "lift": 0}, "greater than zero"),
    ],
)
def test_refusals(settings, cause):
    with pytest.raises(InputError, match=cause):
        f.TRUSS_CHECK(SIZED | settings)


def test_tables_take_no_overhang():
    roof = {name: value for name, value in SIZED.items() if name not in ("span", "pitch")}
    with pytest.raises(InputError, match='sets "overhang", but the truss is given as tables'):
        f.TRUSS_CHECK(roof | {"overhang": 2}, None, *tables("king post", 24, 9))


def test_what_needs_a_pinned_truss_says_so():
    with pytest.raises(InputError, match="depend on the sizes"):
        f.ROOF_TRUSS_FORCES("attic", 24, 12, 100)
    nodes, _, supports = tables("attic", 24, 12)
    members = f.TRUSS_MEMBERS("attic", 24, 12, chord_size="6x8", species="DF-L", grade="No. 1")
    with pytest.raises(InputError, match='in the "pinned" one the truss is a mechanism'):
        f.TRUSS_MODELS(nodes, members, supports, None, on_plan(members, 100))


def test_the_roof_lies_on_an_overhang():
    assert reactions(SIZED | {"form": "king post", "overhang": 2})["D + S"] == approx(
        [0.77 * 30 * 8 * 14] * 2
    )


def test_the_floor_of_an_attic_lies_between_its_knee_posts():
    found = reactions(SIZED | {"form": "attic", "floor live load": 40})
    assert found["D + L"] == approx([40 * 8 * 14.4 / 2] * 2)


@pytest.mark.parametrize(
    ("form", "deep"),
    [
        ("collar tie", {"U1U3"}),
        ("attic", {"L0L1", "L1L2", "L2L3"}),
        ("hammer beam", {"U0L1", "L3U4", "U1L2", "L2U3"}),
    ],
)
def test_which_members_are_bottom_chord(form, deep):
    settings = SettingsArgument("", "").read(SIZED | {"form": form}, "US")
    truss = truss_of(settings, Tables())
    sized_by = Materials(settings, truss, None, None).size_settings
    assert {m.name for m, name in zip(truss.members, sized_by, strict=True) if name == "bottom chord"} == deep


@pytest.mark.parametrize("joints", ["bolted", "knife plate", "joinery"])
@pytest.mark.parametrize("form", [*OPEN, "hammer beam"])
def test_an_ordinary_roof_can_be_sized(form, joints):
    design = ROOF | {"form": form, "joints": joints, "span": 20, "overhang": 2 * (joints == "knife plate")}
    assert {row[5] for row in f.TRUSS_CHECK(design, f.TRUSS_SIZE(design, 6))[1:]} == {"PASS"}


def test_a_floor_is_checked_as_it_would_be_with_its_worst_two_panels_loaded_by_hand():
    """The tie of this queen post passes under the whole load and under either half. It has no joints, because
    the other patterns would change their bolts."""
    design = {"form": "queen post", "span": 29, "pitch": "12/12", "spacing": 10, "edition": "7-16"}
    design |= {"dead load": 12, "pg": 0, "species": "DF-L", "grade": "No. 1", "joints": "none"}
    design |= {"top chord": "6x8", "bottom chord": "6x8", "webs": "6x6"}
    by_hand = [["member", "w", "direction", "case"], *([m, 400, "projected", "L"] for m in ("L0L1", "L1L2"))]
    found, expected = (
        next(row[4:6] for row in table if row[0].startswith("L0L1 "))
        for table in (
            f.TRUSS_CHECK(design | {"floor live load": 40}),
            f.TRUSS_CHECK(design, member_loads=by_hand),
        )
    )
    assert found == [approx(expected[0], rel=1e-3), "FAIL"]
