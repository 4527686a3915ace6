"""Random designs that pass can be built. Each is measured on its DXF, with ezdxf and shapely alone.

KINGROD_TRIALS multiplies the number of designs.
"""

import os
import random
from itertools import combinations, pairwise

import pytest
from shapely import LineString, Point, Polygon, STRtree

from addin import functions
from addin.catalogue import CATALOGUE
from addin.catalogue.design import checked_design
from addin.catalogue.design_input.shape import Tables
from addin.drawing.contents import contents
from addin.drawing.marks import Label, Line, corners_of, exploded
from addin.drawing.sheets import PAPER, room, sheets
from calc_engine import InputError
from calc_engine.joints.geometry.lines import path
from calc_engine.joints.geometry.parts import overlaps, polygon
from calc_engine.working.sheet import Working
from tests.addin.drawing.samples import KING_POST, dxf_of, job_of

TRIALS = int(os.environ.get("KINGROD_TRIALS", "1"))
JOINTS = "bolted", "knife plate", "joinery"
PITCHED = "king post", "king post with struts", "queen post", "triangular Howe", "simple Fink", "scissors"
FORMS = *PITCHED, "king rod", "flat Pratt", "flat Howe", "Warren", "triangular Pratt"
OPEN = "collar tie", "open queen post", "attic", "hammer beam"
OVERHUNG = "collar tie", "king post with struts", "hammer beam", "king rod", "scissors", "triangular Howe"
STEEL_EDGE = {0.5: 0.75, 0.625: 0.875, 0.75: 1.0, 0.875: 1.125, 1.0: 1.25}  # AISC 360-16 Table J3.4
SLACK = 1e-4


def random_design(dice, form, joints):
    span, b = dice.randrange(16, 37), dice.choice([6, 6, 8])
    design = KING_POST | {
        "form": form,
        "joints": joints,
        "span": span,
        "spacing": dice.choice([4, 6, 8, 10]),
        "ground snow load": dice.choice([20, 30, 50]),
        "bearing length": dice.choice([5.5, 7.5]),
        "top chord": f"{b}x{dice.choice([8, 10, 12])}",
        "bottom chord": f"{b}x{dice.choice([8, 10, 12])}",
        "webs": f"{b}x{dice.choice([b, 8])}",
        "pitch": f"{dice.randrange(5, 13)}/12",
    }
    if form.startswith(("flat", "Warren")):
        del design["pitch"]
        design |= {"height": round(span / dice.uniform(4, 7), 1), "panels": dice.choice([4, 6])}
    if form == "king rod":
        design["rod diameter"] = dice.choice([1, 1.25])
    if dice.random() < 0.4:
        design |= {"windward pressure": dice.choice([-35, 15]), "leeward pressure": dice.choice([-35, -15])}
    if form == "collar tie":
        design |= {"span": span // 2 + 6, "top chord": f"{b}x{dice.choice([12, 14])}"}
    return design


def passing_design(seed, forms=FORMS, **settings):
    dice = random.Random(seed)
    for attempt in range(40):
        form = forms[(seed + attempt // 8) % len(forms)]
        design = random_design(dice, form, JOINTS[seed % len(JOINTS)]) | settings
        try:
            if all(row[5] == "PASS" for row in functions.TRUSS_CHECK(design)[1:]):
                return design
        except InputError:
            continue
    raise AssertionError("no design passes")


def pulled_ends(design):
    """For each end of a member that is ever in tension: its node, and the middle of the member."""
    settings = CATALOGUE["TRUSS_CHECK"].parameters[0].argument.read(design, "US")
    forces = checked_design(
        Working(), settings, None, Tables(None, None, None, None, None), None, "summary"
    ).forces
    truss = forces.truss
    origin = min((truss.point(support.node) for support in truss.supports), key=lambda point: point.real)
    for index, member in enumerate(truss.members):
        if not member.tension_only and forces.N[:, index].max() > 1:
            ends = [truss.point(node) - origin for node in member.nodes]
            yield from ((end, sum(ends) / 2) for end in ends)


def point(at):
    return Point(at.real, at.imag)


def grain_of(timber):
    """The direction of the edge across which it is narrowest."""
    corners = [complex(*xy) for xy in timber.convex_hull.exterior.coords]

    def depth(along):
        across = [(corner / along).imag for corner in corners]
        return max(across) - min(across)

    return min(((b - a) / abs(b - a) for a, b in pairwise(corners)), key=depth)


def clear_run(shape, at, direction):
    """From a point within a shape to its outline."""
    ray = LineString([point(at), point(at + 1000 * direction)])
    return point(at).distance(ray.intersection(shape.exterior))


def only(shapes, at):
    (found,) = [shape for shape in shapes if shape.contains(point(at))]
    return found


def assert_bolts_fit(bolts, timbers, plates, pulled):
    held = {}
    for at, D in bolts:
        timber, plate = only(timbers, at), only(plates, at)
        grain = grain_of(timber)
        assert timber.exterior.distance(point(at)) >= 1.5 * D - SLACK, f"edge distance at {at}"
        assert plate.exterior.distance(point(at)) >= STEEL_EDGE[round(D, 3)] - SLACK, f"steel edge at {at}"
        assert min(clear_run(timber, at, way) for way in (grain, -grain)) >= 2 * D - SLACK, f"end at {at}"
        for node, middle in pulled:
            if timber.contains(point(middle)) and abs(at - node) < abs(middle - node):
                toward_end = (node - middle) / abs(node - middle)
                assert clear_run(timber, at, toward_end) >= 3.5 * D - SLACK, f"loaded end at {at}"
        held.setdefault(id(timber), []).append((at / grain, D))
    for group in held.values():
        for (first, D), (second, _) in combinations(group, 2):
            along, across = abs((first - second).real), abs((first - second).imag)
            assert along >= 3 * D - SLACK or across >= 1.5 * D - SLACK, f"spacing {along}, {across}"


def assert_pegs_fit(pegs, timbers, tenons):
    """The least distances of TFEC 1, for Douglas fir."""
    for at, D in pegs:
        host, tenon = only(timbers, at), only(tenons, at)
        assert host.exterior.distance(point(at)) >= 1.5 * D - SLACK, f"peg's edge at {at}"
        assert min(clear_run(host, at, way * grain_of(host)) for way in (1, -1)) >= 2 * D - SLACK
        assert tenon.exterior.distance(point(at)) >= 2 * D - SLACK, f"peg in its tenon at {at}"
    for (first, D), (second, _) in combinations(pegs, 2):
        assert abs(first - second) >= 2.5 * D - SLACK


def assert_legible(job):
    paper = PAPER[job.system]
    for sheet in sheets(job, contents(job, room(job))):
        marks = list(exploded(sheet))
        labels = [mark for mark in marks if isinstance(mark, Label)]
        clashes = [
            (labels[a].text, labels[b].text)
            for a, b, _ in overlaps([[20 * p for p in each.corners] for each in labels])
        ]
        assert not clashes
        ink = STRtree([path(mark.points) for mark in marks if isinstance(mark, Line)])
        assert not [each.text for each in labels if len(ink.query(polygon(each.corners), "intersects"))]
        corners = [corner for mark in marks for corner in corners_of(mark)]
        assert all(0.39 < p.real < paper.real - 0.39 and 0.39 < p.imag < paper.imag - 0.39 for p in corners)


@pytest.mark.parametrize("seed", range(len(FORMS) * TRIALS))
def test_a_design_that_passes_can_be_built(seed):
    assert_buildable(passing_design(seed))


@pytest.mark.parametrize("seed", range(len(JOINTS) * TRIALS))
@pytest.mark.parametrize("form", OPEN)
def test_an_open_form_that_passes_can_be_built(form, seed):
    assert_buildable(passing_design(seed, [form]))


@pytest.mark.parametrize("seed", range(len(OVERHUNG) * TRIALS))
def test_an_overhang_that_passes_can_be_built(seed):
    assert_buildable(passing_design(seed, OVERHUNG, overhang=1 + seed % 4 / 2))


def assert_buildable(design):
    print(design)
    job = job_of(design)
    document = dxf_of(job)
    audit, space = document.audit(), document.modelspace()
    assert not audit.errors and not audit.fixes

    def outlines(layer):
        lines = space.query(f'LWPOLYLINE[layer=="{layer}"]')
        return [Polygon(line.get_points("xy")) for line in lines if line.closed]

    def circles(layer):
        return [
            (complex(*each.dxf.center.vec2), 2 * each.dxf.radius)
            for each in space.query(f'*[layer=="{layer}"]')
        ]

    timbers, plates, bolts, pegs = outlines("TIMBER"), outlines("PLATE"), circles("BOLT"), circles("PEG")
    assert len(timbers) == len(space.query('*[layer=="TIMBER"]')) == len(job.cut.timbers)
    assert len(plates) == len(space.query('*[layer=="PLATE"]'))
    assert bool(plates) == bool(bolts) and (bolts or design["joints"] == "joinery")
    for shapes in (timbers, plates):
        assert all(shape.is_valid for shape in shapes)
        assert all(first.intersection(second).area < 0.01 for first, second in combinations(shapes, 2))
    assert_bolts_fit(bolts, timbers, plates, list(pulled_ends(design)))
    assert_pegs_fit(pegs, timbers, outlines("HIDDEN"))
    assert_legible(job)


@pytest.mark.parametrize("form", ["bowstring", "cambered Fink"])
def test_a_crowded_drawing_is_legible(form):
    """Their work points are too close together for a chain of dimensions."""
    design = {name: value for name, value in KING_POST.items() if name != "pitch"}
    assert_legible(
        job_of(design | {"form": form, "span": "60 ft", "height": "10 ft", "bolt diameter": "1 in"}, "SI")
    )
