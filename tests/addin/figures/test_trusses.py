import io
import math
from dataclasses import replace
from itertools import combinations

import pytest
from matplotlib.image import imread
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from addin.figures import _DRAWINGS, draw
from addin.figures.canvas import new_axes
from addin.figures.paper import Paper
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.output.pictures import DiagramFigure, LayoutFigure, RatioFigure
from tests.addin.figures.truss_samples import figures, force_figure, polygon_figure, sample


def painted(figure, system="US"):
    axes = new_axes()
    return axes, _DRAWINGS[type(figure)].paint(axes, figure, system)


def words(axes):
    return [text.get_text() for text in axes.texts]


def outline(text):
    """The rectangle that matplotlib gives the text, turned as the text is."""
    angle = text.get_rotation()
    text.set_rotation(0)
    box = text.get_window_extent()
    turn = Affine2D().rotate_deg_around(*box.get_points().mean(axis=0), angle)
    return Path(turn.transform(box.corners()[[0, 1, 3, 2, 0]]), closed=True)


@pytest.fixture
def arrows(monkeypatch):
    drawn, arrow = [], Paper.arrow

    def recording(paper, tail, head, color):
        drawn.append((paper.axes, [(end.real, end.imag) for end in (tail, head)]))
        arrow(paper, tail, head, color)

    monkeypatch.setattr(Paper, "arrow", recording)
    return drawn


def collisions(axes, arrows):
    boxes = [(text.get_text(), outline(text)) for text in axes.texts]
    shafts = [Path(axes.transData.transform(ends)) for owner, ends in arrows if owner is axes]
    page = axes.figure.bbox
    return (
        [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.intersects_path(other)]
        + [(a, "an arrow") for a, box in boxes for shaft in shafts if box.intersects_path(shaft)]
        + [(a, "the edge") for a, box in boxes if Bbox.union([page, box.get_extents()]).bounds != page.bounds]
    )


@pytest.mark.parametrize("form", FORMS)
def test_no_label_meets_another_or_an_arrow_or_the_edge(form, arrows):
    truss = sample(form)
    drawn = [*figures(sample(form, model="continuous")), force_figure(truss, "normal")]
    drawn += [polygon_figure(truss)] if truss.is_pinned else []
    for figure, system in zip(drawn, ["US", "SI"] * 5, strict=False):
        axes, caption = painted(figure, system)
        assert axes.texts
        assert collisions(axes, arrows) == [], caption


def test_the_measure_of_collisions_finds_them():
    axes = new_axes()
    for x, angle in ((0, 0), (0.05, 60), (2.78, 0)):
        axes.text(x, 0, "+4,000", ha="center", va="center", rotation=angle, rotation_mode="anchor")
    assert [b for _, b in collisions(axes, [(axes, [(2.7, -1), (2.7, 1)])])] == [
        "+4,000",
        "an arrow",
        "the edge",
    ]


@pytest.mark.parametrize("form", FORMS)
def test_a_usual_truss_has_every_force_labelled_or_says_that_it_has_not(form):
    figure = force_figure(sample(form))
    axes, caption = painted(figure)
    members = [word for word in words(axes) if word[0] in "+−" or word == "0"]
    assert (len(members) < len(figure.N)) == ("no room" in caption)
    assert len(members) >= 0.85 * len(figure.N)


def test_a_thousand_panels_name_their_governing_members(arrows):
    truss = sample("flat Pratt", 1000, span=60_000)
    for figure in [*figures(truss), polygon_figure(truss)]:
        axes, caption = painted(figure)
        assert 0 < len(axes.texts) < 40
        assert collisions(axes, arrows) == []
    axes, caption = painted(force_figure(truss))
    assert "U499U500: −231,250,000" in words(axes)  # wL²/8h
    assert "governing ones are labelled" in caption


def test_names_are_text():
    truss = sample("king post")
    given = ["$x^{$", r"$\frac$", "heel\nleft", "long " * 99]
    nodes = tuple(node._replace(name=name) for node, name in zip(truss.nodes, given, strict=True))
    figure = LayoutFigure(truss._replace(nodes=nodes))
    assert {"$x^{$", r"$\frac$", "heel left", "L0U1", "40 ft"} <= set(words(painted(figure)[0]))
    assert imread(io.BytesIO(draw(figure, "US")[0])).shape[1] == 1120


def test_a_failing_member_says_so_however_slightly_it_fails():
    axes, caption = painted(RatioFigure(sample("king post"), (1.0, 1.0004, math.inf, 0, 0.5), tuple("abcde")))
    assert {"a: 1.000", "b: 1.0004 FAIL", "c: FAIL"} <= set(words(axes))
    assert "2 of the 5 members fail" in caption


def test_the_deflected_shape_is_drawn_at_the_magnification_stated():
    figure = figures(sample("king post"))[2]
    figure = replace(figure, shifts=((0, 0), (0, 0), (0, -0.5j), (-0.5j, 0), (-0.5j, 0)))
    axes, caption = painted(figure)
    times = float(caption.split("drawn at ")[1].split()[0])
    (left, level), (_, lowest) = axes.collections[0].get_segments()[-3]
    assert (level - lowest) / (-2 * left) == pytest.approx(times * 0.5 / 480)
    assert "0.5 in down" in caption


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize(("kind", "side"), [("moment", -1), ("shear", 1)])
def test_sagging_is_drawn_under_a_member_and_positive_shear_over_it(kind, side, backwards):
    truss = sample("king post")
    tie = truss.members[2]._replace(start=1, end=0) if backwards else truss.members[2]
    curve = ((0, 0), (0.5, 900), (1, 0))
    axes, _ = painted(DiagramFigure(truss._replace(members=(tie,), supports=()), "", kind, (curve,)))
    heights = axes.collections[0].get_paths()[0].vertices[:, 1]
    assert side * (heights[2] - heights[0]) > 0.1


def test_coinciding_points_share_a_label():
    axes, caption = painted(polygon_figure(sample("flat Pratt")))
    assert {"j, 1, 12", "3, 10", "5, 8", "J", "12"} <= set(words(axes))
    assert "no room" not in caption
