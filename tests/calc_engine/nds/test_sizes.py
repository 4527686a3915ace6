import pytest
from pytest import approx

from calc_engine.nds.sizes import Size, actual_size, glulam_sizes, lumber_sizes, nominal_size, timber_sizes
from tests.calc_engine.nds.samples import refused

# NDS Supplement Table 1B.
DRESSED_LUMBER = {2: 1.5, 3: 2.5, 4: 3.5, 5: 4.5, 6: 5.5, 8: 7.25, 10: 9.25, 12: 11.25, 14: 13.25, 16: 15.25}


@pytest.mark.parametrize("thickness", [2, 3, 4])
def test_dimension_lumber_is_dressed_and_classed_either_way_round(thickness):
    for width, dressed in DRESSED_LUMBER.items():
        on_edge, flat = nominal_size(thickness, width), nominal_size(width, thickness)
        assert (on_edge.b, on_edge.d) == (flat.d, flat.b) == (thickness - 0.5, dressed)
        assert on_edge.lumber_class == flat.lumber_class == tuple(sorted((thickness, width)))
        assert flat.is_flat == (width > thickness)
        assert not (on_edge.is_timber or flat.is_timber or on_edge.is_beam)


@pytest.mark.parametrize(
    ("b", "d", "beam"), [(5, 5, False), (6, 8, False), (5, 8, True), (10, 6, True), (24, 24, False)]
)
def test_timbers_lose_half_an_inch_and_are_beams_if_over_2_in_out_of_square(b, d, beam):
    size = nominal_size(b, d)
    assert (size.name, size.b, size.d, size.is_timber, size.is_beam) == (
        f"{b}x{d}",
        b - 0.5,
        d - 0.5,
        True,
        beam,
    )


def test_an_actual_size_is_classed_as_the_next_nominal_size_up():
    classes = {
        (1.5, 5.54): (2, 6),
        (2.04, 6.04): (2, 6),
        (2.06, 6.06): (3, 8),
        (4.4, 6.5): (4, 8),
        (1.5, 19): (2, 19),
    }
    assert {sides: actual_size(*sides).lumber_class for sides in classes} == classes


def test_a_metric_size_may_be_out_by_a_twentieth_of_an_inch():
    for near, far, is_so in (
        ((4.452, 6), (4.449, 6), lambda size: size.is_timber),
        ((6, 8.048), (6, 8.051), lambda size: not size.is_beam),
        ((3.548, 3.5), (3.551, 3.5), lambda size: not size.is_flat),
    ):
        assert is_so(actual_size(*near)) and not is_so(actual_size(*far))


def test_plies_add_to_the_thickness_and_are_classed_one_by_one():
    size = nominal_size(2, 6, 5)
    assert (size.name, size.b, size.ply, size.lumber_class) == ("(5) 2x6", 7.5, 1.5, (2, 6))
    assert (size.area, size.inertia) == approx((5 * 8.25, 5 * 20.797), rel=1e-4)
    assert not (size.is_timber or size.is_flat)
    assert nominal_size(4, 4, 2).b == 7
    assert Size("one piece", 3, 6).ply == 3


def test_an_actual_size_is_named_so_that_it_reads_back():
    sizes = actual_size(6, 8), actual_size(5.125, 12), actual_size(3, 8.25), actual_size(2, 96, metric=True)
    assert [size.name for size in sizes] == ["6x8 in actual", "5.125x12 in", "3x8.25 in", "50.8x2438.4 mm"]


@pytest.mark.parametrize(
    ("make", "given", "cause"),
    [
        (nominal_size, (1, 4), "from 2 to 24"),
        (nominal_size, (4, 1), "from 2 to 24"),
        (nominal_size, (12, 25), "from 2 to 24"),
        (nominal_size, (25, 12), "from 2 to 24"),
        (nominal_size, (4, 7), "not a nominal size"),
        (nominal_size, (18, 2), "not a nominal size"),
        (nominal_size, (2, 6, 0), "1 to 5 plies"),
        (nominal_size, (2, 6, 6), "1 to 5 plies"),
        (nominal_size, (6, 2, 2), "face to face"),
        (actual_size, (1.44, 6), "from 1 1/2 to 96"),
        (actual_size, (6, 96.1), "from 1 1/2 to 96"),
    ],
)
def test_refusals(make, given, cause):
    with refused("size", cause):
        make(*given)


def test_the_sawn_stock():
    assert [size.nominal for size in lumber_sizes()] == [(b, d) for b in (2, 3, 4) for d in (4, 6, 8, 10, 12)]
    deepest = {6: 16, 8: 20, 10: 24, 12: 24}
    assert [size.nominal for size in timber_sizes()] == [
        (b, d) for b in deepest for d in range(b, deepest[b] + 1, 2)
    ]


@pytest.mark.parametrize(
    ("southern_pine", "lamination", "counts"),
    [
        (False, 1.5, {3.125: (4, 12), 5.125: (4, 20), 6.75: (4, 27), 8.75: (5, 32), 10.75: (7, 32)}),
        (True, 1.375, {3: (4, 13), 5: (4, 21), 6.75: (4, 29), 8.5: (6, 32), 10.5: (7, 32)}),
    ],
)
def test_the_glulam_stock_is_whole_laminations_of_standard_widths(southern_pine, lamination, counts):
    assert [(size.b, size.d) for size in glulam_sizes(southern_pine)] == [
        (b, count * lamination) for b, (fewest, most) in counts.items() for count in range(fewest, most + 1)
    ]
