from addin.verification.cases import Cases, Formula, Publication, derived, f, published
from addin.verification.tables import at
from calc_engine.joints.bolted.check import check_joint
from calc_engine.joints.bolted.parts import BoltedJoint, Pattern, Plate
from calc_engine.nds import bolts
from calc_engine.nds.connections import group_action as group
from calc_engine.nds.connections import symbols
from calc_engine.nds.materials import GLULAM_VALUES, own_wood
from calc_engine.nds.sizes import actual_size
from calc_engine.nds.timber import Timber
from calc_engine.references import NDS
from calc_engine.working.sheet import Working

PUBLICATION = Publication(
    NDS,
    "With its Supplement and Technical Report 12. The figures are as secondary sources quote them. "
    "We have not seen the originals.",
)
_ANGLES = ((0, 0), (0, 90), (90, 0), (90, 90))
# t_main, t_side, D, G, shear, side; then Z at each of _ANGLES, or 0 where none is quoted.
_BOLTS = [
    (1.5, 1.5, 0.5, 0.5, "single", "wood", (480, 300, 300, 220)),
    (1.5, 1.5, 0.75, 0.5, "single", "wood", (720, 420, 420, 270)),
    (3.5, 1.5, 0.75, 0.5, "single", "wood", (1200, 590, 610, 510)),
    (1.5, 1.5, 0.5, 0.42, "single", "wood", (410, 240, 240, 170)),
    (1.5, 1.5, 1.0, 0.67, "single", "wood", (1290, 740, 740, 470)),
    (2.5, 1.5, 0.5, 0.46, "single", "wood", (580, 340, 330, 270)),
    (1.5, 0.25, 0.5, 0.5, "single", "steel", (580, 0, 0, 310)),
    (3.5, 0.25, 1.0, 0.5, "single", "steel", (2270, 0, 0, 0)),
    (5.5, 0.25, 1.0, 0.5, "single", "steel", (2860, 0, 0, 1170)),
    (1.5, 1.5, 0.5, 0.5, "double", "wood", (1050, 730, 470, 0)),
    (2.5, 1.5, 0.75, 0.5, "double", "wood", (2400, 1170, 980, 0)),
    (2.5, 1.5, 0.875, 0.55, "double", "wood", (3360, 1440, 1200, 0)),
    (1.5, 0.25, 0.5, 0.5, "double", "steel", (1050, 0, 0, 470)),
]
# A_m, A_s, bolts in the row, C_g.
_GROUPS: dict[bolts.Side, list[tuple[float, float, int, float]]] = {
    "wood": [
        (10, 5, 2, 0.98),
        (10, 5, 8, 0.55),
        (24, 12, 6, 0.81),
        (128, 64, 12, 0.82),
        (56, 28, 5, 0.93),
        (5, 5, 4, 0.91),
        (5, 5, 12, 0.45),
        (20, 20, 9, 0.82),
        (40, 40, 10, 0.87),
        (64, 64, 7, 0.96),
        (12, 12, 4, 0.96),
        (64, 64, 12, 0.88),
    ],
    "steel": [(5, 5 / 12, 6, 0.62), (40, 0.8, 12, 0.51)],
}


@PUBLICATION.example("Tables 12A, 12B, 12F and 12G")
def bolt_values() -> Cases:
    """The value of one bolt, which the tables round to 10 lb. A row gives the bolt, the shear, the thicknesses of
    the main and side members in inches, G, and the angles to the grain in the main and side members."""
    for t_main, t_side, D, G, shear, side, values in _BOLTS:
        for (main, other), Z in zip(_ANGLES, values, strict=True):
            if Z:
                what = f"{D:g} in, {shear}, {t_main} and {t_side} {side}, G = {G}, {main}°/{other}°"
                yield published(what, Z, f.BOLT_CAPACITY(D, t_main, t_side, G, main, other, shear, side), 5)
    by_default = Formula("BOLT_CAPACITY(0.5,1.5,1.5,0.42)")
    yield published("1/2 in bolt, G = 0.42, lb", _BOLTS[3][-1][0], by_default, 5)


@PUBLICATION.example("Technical Report 12, Example 3.1")
def yield_modes() -> Cases:
    """A 1/2 in bolt joins two 1.5 in members in single shear. G = 0.43 gives the example's bearing strengths."""
    for strength, angle, modes in (
        (4800, 0, (900, 900, 414, 550, 550, 663)),
        (2550, 90, (383, 383, 176, 289, 289, 387)),
    ):
        work, member = Working(), bolts.BoltedMember(1.5, angle, 0.43)
        Z = bolts.bolt_value(work, 0.5, member, member, "single")
        yield published(
            f"{angle}°: bearing strengths, psi", (strength,) * 2, (work[bolts.F_em], work[bolts.F_es])
        )
        ours = [work[mode.symbol] for mode in bolts.MODES["single"]]
        yield published(f"{angle}°: the six yield modes, lb", modes, ours, 0.5001)
        yield published(f"{angle}°: bolt value, lb", min(modes), Z, 0.5)


@PUBLICATION.example("Table 12.3.3")
def bearing_strengths() -> Cases:
    """The dowel bearing strength in psi, as the main member and then as the side member."""
    for G, D, angle, strength in (
        (0.5, 0.5, 0, 5600),
        (0.5, 0.5, 90, 3150),
        (0.5, 0.75, 90, 2600),
        (0.67, 1, 90, 3400),
    ):
        listed, other = bolts.BoltedMember(1.5, angle, G), bolts.BoltedMember(1.5, 30, 0.36)
        as_main, as_side = Working(), Working()
        bolts.bolt_value(as_main, D, listed, other, "single")
        bolts.bolt_value(as_side, D, other, listed, "single")
        yield published(
            f"{D} in, G = {G}, {angle}°", (strength,) * 2, (as_main[bolts.F_em], as_side[bolts.F_es])
        )


@PUBLICATION.example("Tables 11.3.6")
def group_action() -> Cases:
    """The group action factor for 1 in bolts at 4 in centres, in wood with E = 1,400,000 psi."""
    for side, rows in _GROUPS.items():
        for A_m, A_s, count, factor in rows:
            work = Working()
            work.given({bolts.D: 1, symbols.s: 4, symbols.n: count, group.A_m: A_m, group.A_s: A_s})
            work.given({group.E_m: 1.4e6, group.E_s: 1.4e6 if side == "wood" else 30e6})
            what = f"{count} bolts, main {A_m} in², {side} sides {A_s:.3g} in²"
            yield published(what, factor, group.group_action(work, side), 0.005)


@PUBLICATION.example("Appendix E")
def local_stresses() -> Cases:
    """Example E.6 has three rows of 1 in bolts in 3⅛ × 12 in glulam. Its allowable shear of 191 psi is a rounded
    value, which is used as given. The derived case is a No. 1 DF-L 6x8 with two rows of ¾ in bolts."""
    values = {"Fb": 2400, "Ft": 1250, "Fv": 191 / 0.72, "Fc_perp": 650, "Fc": 1600, "E": 1.8e6, "Emin": 9e5}
    weak = {name: values[like] for name, like in GLULAM_VALUES.items()}
    glulam = own_wood(values | weak | {"G": 0.5}, kind="glulam")
    joint, work = BoltedJoint(Timber(actual_size(3.125, 12), glulam), Plate(), 1.0), Working()
    check_joint(work, joint, Pattern(3, 3, 4, 2.5, 7, 2), 1000, 0, 1, "E.6")
    capacities = {check.limit_state: check.capacity.value for check in work.checks}
    yield published("Net section, lb", 34_424, capacities["member net section"], 0.5)
    yield published("Tear-out of an outer row, lb", 7163, capacities["member row tear-out"] / 3, 0.5001)
    yield published("Group tear-out, lb", 18_393, capacities["member group tear-out"], 0.5)
    net = at("Joint, member net section", 'JOINT_CHECK(9000,"6x8","DF-L","No. 1",0.75,4,2)', 3)
    yield derived("825 psi on 5.5 by 7.5 in less two holes, lb", 26_658, net, 0.5)


@PUBLICATION.example("Supplement, Table 4D")
def design_values() -> Cases:
    """This is one value of many. Check those that your job uses against the Supplement."""
    Fb = at("Fb (psi)", 'WOOD_VALUES("DF-L","No. 1","6x8")')
    yield published("Fb of a No. 1 DF-L post, psi", 1200, Fb, 1e-6)
