from addin.verification.cases import Cases, Publication, difference, f, printed, published
from addin.verification.given_wood import at_an_angle, step_joint, wood
from calc_engine.nds.bearing import A_b, F_theta
from calc_engine.references import Source

PUBLICATION = Publication(
    Source("Hicks", "T. G. Hicks, “Handbook of Civil Engineering Calculations”, the section on timber."),
    "The figures are read from the handbook. Its 4x4 is of the old size, 3⅝ in square.",
)
_SIDE, _STRUT = 3.625, "3.625x3.625 in"


@PUBLICATION.example("Compression on an oblique plane")
def oblique_plane() -> Cases:
    """A 4x4 presses with 9,000 lb on wood at 36.87° to its grain. Fc is 1,400 psi, and Fc⊥ is 400 psi."""
    _, (_, stress, allowed, *_) = f.BEARING_CHECK(
        9000, _SIDE, _STRUT, wood(Fc=1400, Fc_perp=400), angle=36.87
    )
    yield printed("Bearing stress, psi", "685", stress)
    yield printed("Bearing value, psi", "737", allowed)


@PUBLICATION.example("A notched joint")
def notched_joint() -> Cases:
    """A 4x4 strut at 30° carries 5,500 lb into a notch half its own depth. Fc is 1,200 psi, and Fc⊥ is 390 psi. The
    handbook's trigonometry has three figures. Kingrod differs in two ways, both on the safe side. It holds wood on
    wood to 0.75 Fc*, which the handbook does not. And it puts the whole force across the chord on the seat, at 90°
    to the grain, where the handbook takes only the part that is square to the sloping seat, at 75°."""
    species = wood(Fc=1200, Fc_perp=390)
    rows, found = step_joint(5500, "30 deg", _STRUT, "3.625x7.5 in", species, "No. 1", _SIDE / 2, 12)
    front, seat = rows["front face bearing"], rows["seat bearing"]
    front_length, seat_length = (area / _SIDE for area in found[A_b])
    yield printed("Length of the front face, in", "1.9", front_length)
    yield published("Stress on the front face, psi", 783, front[0], 2.5)
    yield published("Hankinson's value at 15°, psi", 1053, found[F_theta][0], 1)
    yield published("Hankinson's value at 75°, psi", 408, at_an_angle(species, 75), 1)
    yield difference("Allowed on the front face: 0.75 Fc*, psi", 1053, front[1], -153.5, -152.5)
    yield difference("Length of the seat: along the chord, in", 7.0, seat_length, 0.24, 0.26)
    yield difference("Stress on the seat: all of P sin α, psi", 56, seat[0], 48, 49)
    yield difference("Allowed on the seat: Fc⊥, psi", 408, seat[1], -18.5, -17.5)
