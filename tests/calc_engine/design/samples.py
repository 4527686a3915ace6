"""Small designs. Unless a test says otherwise, each timber is a 6x6 of Douglas fir No. 1 and each rod 1 in of A36."""

import math
import random
from dataclasses import dataclass

from calc_engine.design.basis import Bracing, DesignBasis, Limits, SteelRing
from calc_engine.design.connections.anchorage import washer_anchorage
from calc_engine.design.connections.joint_type import Connection, Joint, JointType, SectionLoss
from calc_engine.design.connections.plated import BoltedPlates
from calc_engine.design.connections.unchecked import Unchecked
from calc_engine.design.design_check import measured
from calc_engine.design.model import DesignModel
from calc_engine.design.output.package import governing_checks
from calc_engine.design.truss_design import TrussDesign
from calc_engine.king_rod.sections import Ring
from calc_engine.loads.criteria import Wind
from calc_engine.nds.factors import DRY
from calc_engine.nds.timber import Timber
from calc_engine.references import STATICS
from calc_engine.sections import Rod
from calc_engine.truss.geometry.forms import FORMS
from calc_engine.truss.geometry.standard import Slope, standard_truss
from calc_engine.units import FORCE, Quantity
from calc_engine.working.entries import Note
from calc_engine.working.equation import Criterion
from calc_engine.working.expression import Symbol
from calc_engine.working.sheet import Working
from tests.calc_engine.loads.samples import PSF, roof_loads, said, snow, truss
from tests.calc_engine.nds.samples import curve, piece

# NDS Supplement Table 4D, Posts and Timbers.
Fb, Ft, Fv, Fc_perp, Fc, E, Emin = 1200, 825, 170, 625, 1000, 1.6e6, 580_000
AREA, MODULUS, INERTIA = 5.5**2, 5.5**3 / 6, 5.5**4 / 12
BOLTED = BoltedPlates()
RING = SteelRing(Ring(4, 2, 6), 36_000)
SNOWY = roof_loads(spacing=8, dead=15, live=None, snow=snow(30, Ct=1.1))


def fir(b, d, grade="No. 1"):
    return Timber(*piece(b, d, grade)[::-1])


def weight(area, moisture=19):
    """Of an inch of Douglas fir, by NDS Supplement 3.1.3."""
    return 62.4 * 0.5 / (1 + 0.009 * 0.5 * moisture) * (1 + moisture / 100) * area / 1728


OWN, ROD_WEIGHT = weight(AREA), 490 / 1728 * math.pi / 4


def beam_column(fc, fb, slenderness, CD, Fb=Fb, Fc=Fc, Emin=Emin):
    """NDS Eq. (3.9-3), for a square timber with one effective length."""
    FcE = 0.822 * Emin / slenderness**2
    return (fc / (Fc * CD * curve(FcE / (Fc * CD), 0.8))) ** 2 + fb / (Fb * CD * (1 - fc / FcE))


def beam(span=10, bar="ab"):
    return truss(bar, "ab", a=(0, 0), b=(span, 0))


def king_post(model="pinned", rod=False, held="ac", **options):
    """Rafters of 15 ft at 3-4-5, on a tie of 24 ft that hangs from the post bd."""
    bars, rods = ("ab bc ad dc", "bd") if rod else ("ab bc ad dc bd", "")
    return truss(bars, held, model, rods, **options, a=(0, 0), b=(12, 9), c=(24, 0), d=(12, 0))


def king_rod(ring=(12, 3), rods="ad dc bd", held="ac"):
    """The same rafters, tied by rods that meet at d."""
    return truss("ab bc", held, rods=rods, a=(0, 0), b=(12, 9), c=(24, 0), d=ring)


def trussed_beam():
    return truss("ab bc bk", "ac", "continuous", "ak kc", a=(0, 0), b=(14, 0), c=(28, 0), k=(14, -1.5))


def form(name, span=24, pitch=6, model="continuous"):
    return standard_truss(name, 12 * span, Slope(math.degrees(math.atan(pitch / 12))), model=model)


OVERHUNG = [
    f"{name} with an overhang"
    for name in (
        "king post",
        "king rod",
        "scissors",
        "shed",
        "flat Pratt",
        "collar tie",
        "attic",
        "hammer beam",
    )
]
SHAPES = [*FORMS, *OVERHUNG]


def shape_of(name, span, height, model):
    """One of SHAPES. It is continuous if it cannot be pinned."""
    form, overhang = name.removesuffix(" with an overhang"), span / 12 * (name in OVERHUNG)
    return standard_truss(form, span, height, model=None if model == "pinned" else model, overhang=overhang)


def drawn(name):
    """A standard form and its loads, at random."""
    rng = random.Random(name)
    shape = shape_of(name, rng.uniform(240, 380), rng.uniform(60, 96), rng.choice(["pinned", "continuous"]))
    wind = Wind(rng.uniform(-8, 8) * PSF, rng.uniform(-8, 0) * PSF)
    loads = roof_loads(rng.uniform(2, 6), rng.uniform(10, 20), snow=snow(rng.uniform(20, 50)), winds=(wind,))
    return shape, loads._replace(carried=rng.choice(["chords", "panel points"]))


def basis(shape, loads=None, **changes):
    usual = {"service": DRY, "bracing": Bracing(None, None), "joints": Unchecked(), "ring": None}
    usual |= {"bearing_length": 3.5, "limits": Limits(240, 180, 1.25), "analysis": "first-order"}
    return DesignBasis(shape, loads or roof_loads(), **usual | changes)


def design(shape, loads=None, sizes=(), **changes):
    """`sizes` are by the name of a member, or else of its group."""
    sizes, timber, rod = dict(sizes), fir(6, 6), Rod(1, "A36")
    sections = (
        sizes.get(m.name, sizes.get(m.group, rod if m.tension_only else timber)) for m in shape.members
    )
    return TrussDesign(DesignModel(basis(shape, loads, **changes)), tuple(sections))


def chords(top, bottom):
    return {"top chord": fir(*top), "bottom chord": fir(*bottom)}


def given(*cases, **others):
    return roof_loads(extra=cases, **others)


def sheet(check):
    check.record(work := Working(recording=True), check.subject)
    return work


def limit_states(check):
    return {each.limit_state: each for each in sheet(check).checks}


def details(check):
    return [quantity.value for quantity in check.details if quantity]


def stated(whole):
    governing_checks(work := Working(), whole)
    return work


def warnings(whole):
    return said(stated(whole).warnings)


_force, _strength = Symbol("P", FORCE, "Force"), Symbol("Z", FORCE, "Strength")
PEG_SHEAR = Criterion("peg shear", _force, _strength, STATICS)


def peg_check(name, combination, force, strength):
    def record(work, subject):
        work.begin(str(subject))
        work.given({_force: force, _strength: strength})
        work.check(PEG_SHEAR, subject)

    return measured(name, combination, record, (Quantity(force, FORCE),))


@dataclass(frozen=True)
class Pegs(JointType):
    """A type of joint that the engine has never heard of."""

    strength: float = 10_000
    loss: SectionLoss = SectionLoss()  # noqa: RUF009

    name, remedy = "pegged", "Try more pegs."

    def _connection(self, node, piece):
        force, combination = max(zip(map(abs, piece.pull.tolist()), node.combinations, strict=True))
        check = peg_check(f"Peg {node.name} in {piece.name}", combination, force, self.strength)
        return Connection(piece.name, piece.members, check, Note("One peg"), self.loss)

    def design(self, node):
        pegged = [self._connection(node, piece) for piece in node.pieces if len(node.pieces) > 1]
        anchors = [washer_anchorage(node, rod, rod.meets).connection for rod in node.rods]
        return Joint(node, node.meeting.ends, pegged, anchors)

    def state(self, work, joints):
        work.warn(f"{sum(len(joint.connections) for joint in joints)} pegs must be of oak.")

    def show_method(self, work, joints):
        work.note(f"Pegs at {', '.join(joint.node.name for joint in joints)}.")
