"""The settings of a whole-truss design: their labels, kinds and defaults."""

import re
from collections.abc import Sequence
from typing import Any, Literal

from addin.catalogue.arguments import Amount, Argument, Pitch, Text
from addin.catalogue.arguments.trusses import FORM, HEIGHT
from addin.catalogue.arguments.wood import GRADE, SERVICE, SIZE, SPECIES
from addin.catalogue.design_input.gravity import GRAVITY
from addin.catalogue.design_input.setting import (
    A_DIMENSION,
    A_LENGTH,
    A_NUMBER,
    A_PRESSURE,
    Setting,
    amount,
    choice,
)
from addin.catalogue.design_input.wind import WIND
from addin.catalogue.function import REQUIRED
from addin.catalogue.loads import EDITION
from addin.typed.cells import as_entered
from addin.typed.options import key
from addin.typed.quantities import read_quantity, unit_for, unit_named
from addin.typed.settings import Entry, read_entries
from addin.typed.size import read_size
from addin.typed.steel import ROD_GRADE_SPELLINGS
from calc_engine import InputError
from calc_engine.joints.joinery.notches import RELISH_SHARE
from calc_engine.loads.criteria import Carried
from calc_engine.nds.connections.knife_plate import PIN_SHARE
from calc_engine.nds.factors import DRY
from calc_engine.steel.rods import GRADES
from calc_engine.truss.geometry.forms import Model, Walls
from calc_engine.truss.geometry.standard import Slope
from calc_engine.truss.model import Analysis
from calc_engine.units import (
    ANGLE,
    COUNT,
    DIMENSION,
    FORCE,
    STRESS,
    System,
)
from calc_engine.working.entries import Note, Row
from calc_engine.working.expression import Symbol

JointKind = Literal["bolted", "knife plate", "joinery", "none"]
AUTO = "auto"


class _Chosen(Amount):
    """A dimension that may be left to the program. It is then "auto", with the units whose stock sizes are tried."""

    def read(self, given: object, system: System) -> Any:
        return (
            (AUTO, system) if isinstance(given, str) and key(given) == AUTO else super().read(given, system)
        )

    def echo(self, value: Any, system: System) -> str:
        return AUTO if isinstance(value, tuple) else super().echo(value, system)

    def accepts(self) -> str:
        return f'{super().accepts()}, or "{AUTO}"'


_CHOSEN, _NODES = _Chosen(Symbol("", DIMENSION, "")), Text("", "")

SETTINGS: dict[str, Setting] = {
    "form": Setting(FORM, "A standard form. Leave it out to design your own tables."),
    "span": Setting(A_LENGTH, "Between the supports."),
    "pitch": Setting(
        Pitch(Symbol("", ANGLE, "")),
        "Of a form with one pitch. Give this or the height.",
        aliases=("roof pitch",),
    ),
    "height": Setting(HEIGHT, "The rise or depth, between centre lines.", aliases=("rise", "depth")),
    "panels": Setting(amount(COUNT), "Each form has a usual number."),
    "lift": Setting(A_LENGTH, "The form's second height, as for TRUSS_NODES."),
    "overhang": Setting(
        A_LENGTH, "Of the top chord beyond each support, on plan.", 0.0, aliases=("eave overhang",)
    ),
    "walls": Setting(
        choice(Walls, {"roller": "sliding", "pinned": "held", "both": "either"}),
        'Whether one support slides, or both are held. "either" checks both ways.',
        None,
        "as the form or the supports table has them",
    ),
    "model": Setting(
        choice(Model),
        "A form has continuous chords by default; your own tables follow their ends column.",
        aliases=("joint model",),
    ),
    "spacing": Setting(A_LENGTH, "Of the trusses.", REQUIRED, aliases=("truss spacing",)),
    "edition": Setting(
        EDITION,
        'Of ASCE 7. Type "ASCE 7-22", since a bare 7-22 becomes a date.',
        REQUIRED,
        aliases=("load standard",),
    ),
    "dead load": Setting(
        A_PRESSURE,
        "Of the roof, along the slope, without the truss.",
        REQUIRED,
        aliases=("dead", "roof dead load"),
    ),
    **GRAVITY,
    **WIND,
    "roof bears on": Setting(
        choice(Carried, {"purlins": "panel points"}),
        "The chord along its length, or purlins at the panel points.",
        "chords",
    ),
    "purlin spacing": Setting(
        A_LENGTH,
        "Along the slope. The roof then bears on the top chord only at the purlins.",
        aliases=("purlins",),
    ),
    "species": Setting(SPECIES, "Of the timber, unless the members table or your own values give it."),
    "grade": Setting(GRADE, "Of the timber."),
    "service": Setting(
        SERVICE, "Moisture, temperature, incising and load sharing.", DRY, aliases=("service conditions",)
    ),
    "sawing": Setting(
        choice(
            Literal["dressed", "full sawn"],
            {"S4S": "dressed", "planed": "dressed", "surfaced": "dressed"}
            | dict.fromkeys(("rough", "rough sawn", "FS"), "full sawn"),
        ),
        'Of the stock that TRUSS_SIZE searches, and of a bare "8x10" in these settings.',
        "dressed",
    ),
    "top chord": Setting(SIZE, "Its size."),
    "bottom chord": Setting(SIZE, "Its size."),
    "webs": Setting(SIZE, "The size of every other timber."),
    "rod diameter": Setting(A_DIMENSION, "Of tension-only members."),
    "rod grade": Setting(choice(GRADES, ROD_GRADE_SPELLINGS), "Its ASTM grade.", "A36"),
    "top chord bracing": Setting(
        A_LENGTH,
        "The spacing of sideways restraints; 0 for a deck.",
        None,
        "at the panel points, or at the purlins",
    ),
    "bottom chord bracing": Setting(
        A_LENGTH, "The spacing of sideways restraints; 0 for a rigid ceiling.", None, "at its ends only"
    ),
    "analysis": Setting(choice(Analysis), "For the strength checks.", "first-order"),
    "joints": Setting(
        choice(
            JointKind,
            dict.fromkeys(
                ("side plates", "side plate", "steel side plates", "gusset plates", "gussets"), "bolted"
            )
            | dict.fromkeys(("knife plates", "concealed plates"), "knife plate")
            | dict.fromkeys(("traditional", "traditional joinery", "mortise and tenon", "pegged"), "joinery"),
        ),
        'The usual type. "none" leaves the timber joints unchecked.',
        "bolted",
    ),
    "tie": Setting(
        choice(Literal["single", "lapped pair"], {"lapped": "lapped pair", "pair": "lapped pair"}),
        "A lapped pair is a bottom chord of two planks, bolted on the faces of the rafters. Its size is one plank's.",
        "single",
    ),
    "bolted at": Setting(_NODES, "The nodes that have side plates instead, such as L0, L2."),
    "knife plate at": Setting(_NODES, "The nodes that have a knife plate instead."),
    "joinery at": Setting(_NODES, "The nodes that have joinery instead."),
    "bolt diameter": Setting(
        _CHOSEN, 'Of every bolt through a plate or a lap; "auto" chooses one for the truss.', 0.75
    ),
    "bolts": Setting(amount(COUNT), "In every connection.", None, "the fewest that pass"),
    "plate thickness": Setting(
        _CHOSEN, 'Of each A36 plate; "auto" chooses the thinnest at each joint.', 0.25
    ),
    "plate length factor": Setting(
        A_NUMBER, "K, for the buckling of plates.", None, "1.2, or 0.65 in a slot"
    ),
    "knife plate fasteners": Setting(
        choice(Literal["bolts", "drift pins"], {"pins": "drift pins"}), "", "bolts"
    ),
    "drift pin factor": Setting(
        A_NUMBER, "A drift pin's share of a bolt's value. The default is recalled.", PIN_SHARE
    ),
    "notch depth": Setting(
        A_DIMENSION, "Of every notch and housing.", None, "the least that passes", ("notch",)
    ),
    "relish": Setting(A_DIMENSION, "Beyond a notch at the end of a timber.", None, "the least that passes"),
    "relish factor": Setting(
        A_NUMBER, "A relish's share of the shear value. The default is Kingrod's own.", RELISH_SHARE
    ),
    "pegs": Setting(amount(COUNT), "In every tenon that can pull out.", None, "as many as are needed"),
    "peg diameter": Setting(
        A_DIMENSION, "Of every peg.", None, "half of the tenon's thickness, or 3/4 in where that does not fit"
    ),
    "peg gravity": Setting(A_NUMBER, "The specific gravity of the pegs; the default is white oak.", 0.73),
    "peg value": Setting(
        amount(FORCE), "Your own Z for one peg in double shear.", None, "by the recalled equations"
    ),
    "joint take-up": Setting(
        A_DIMENSION, "The clearance that closes at each connection.", None, "1/32 in (0.8 mm)"
    ),
    "ring inner radius": Setting(A_DIMENSION, "Of the ring of a king-rod truss."),
    "ring outer radius": Setting(A_DIMENSION, "Of that ring."),
    "ring width": Setting(A_DIMENSION, "Of that ring."),
    "ring hole": Setting(A_DIMENSION, "For each rod, if the ring is drilled.", 0.0),
    "ring yield stress": Setting(amount(STRESS), "Of that ring.", 36_000.0),
    "bearing length": Setting(A_DIMENSION, "Of each support.", 3.5),
    "transient deflection limit": Setting(A_NUMBER, "240 for L/240, under snow, live load or wind.", 240.0),
    "total deflection limit": Setting(A_NUMBER, "180 for L/180, with dead load and its creep.", 180.0),
    "floor deflection limit": Setting(A_NUMBER, "360 for L/360, under the floor's live load alone.", 360.0),
    "spread limit": Setting(A_DIMENSION, "For the movement of a roller, with creep.", 1.25),
}
_SPELLINGS = {spelling: name for name, setting in SETTINGS.items() for spelling in (name, *setting.aliases)}
_BY_KEY = {key(spelling): name for spelling, name in _SPELLINGS.items()}


def setting_labelled(label: object) -> str | None:
    return _BY_KEY.get(key(str(label)))


def refusal(setting: str, message: str) -> InputError:
    error = InputError(message, "design")
    error.setting = setting
    return error


class Settings:
    """Remembers which settings the design has used, so that its report lists just those."""

    def __init__(self, given: dict[str, Any], doubts: Sequence[Note] = ()) -> None:
        self.given, self.used = given, set[str]()
        self.doubts = list(doubts)  # about how they were read
        self.derived: dict[str, tuple[float, str]] = {}  # what was left empty and worked out, and how

    def __getitem__(self, name: str) -> Any:
        self.used.add(name)
        default = SETTINGS[name].default
        return self.needed(name) if default is REQUIRED else self.given.get(name, default)

    def needed(self, name: str) -> Any:
        self.used.add(name)
        if name not in self.given:
            raise refusal(name, f'needs a value for "{name}" ({SETTINGS[name].argument.accepts()})')
        return self.given[name]

    def rows(self, system: System) -> list[Row]:
        rows: list[Row] = []
        for name, setting in SETTINGS.items():
            value = self.given.get(name, setting.default)
            if name in self.derived:
                value, how = self.derived[name]
                rows.append((name.capitalize(), f"{setting.argument.echo(value, system)} ({how})"))
            elif name in self.used and (value is not None or setting.otherwise):
                echo = setting.otherwise if value is None else setting.argument.echo(value, system)
                rows.append((name.capitalize(), echo + " (default)" * (name not in self.given)))
        return rows


def _read(argument: Argument, entry: Entry, system: System) -> Any:
    """Text beside a value is its unit if it names one, and otherwise a remark."""
    if not isinstance(argument, Amount) or not unit_named(entry.unit):
        return argument.read(entry.cell, system)
    if type(argument) is Amount or (isinstance(argument, _Chosen) and key(str(entry.cell)) != AUTO):
        measure = argument.symbol.measure
        return read_quantity(entry.cell, measure, system, unit_for(entry.unit, measure))
    is_bare = as_entered(entry.cell).replace(".", "").strip().isdigit()
    return argument.read(f"{as_entered(entry.cell)} {entry.unit}" if is_bare else entry.cell, system)


def _may_be_unit(argument: Argument, entry: Entry) -> bool:
    """Whether what is taken as a remark beside a bare number might be its unit, such as "kg/m2" or "m, clear"."""
    if not isinstance(argument, Amount) or not argument.symbol.measure.us.label or unit_named(entry.unit):
        return False
    words = re.findall(r"[^\s,;()\[\]]+", entry.unit)
    return len(words) == 1 or any(unit_named(word) or "/" in word for word in words[:1] + words[-1:])


class SettingsArgument(Argument):
    is_table = True

    def read(self, given: object, system: System) -> Settings:
        values: dict[str, Any] = {}
        doubts = []
        # The sawing is read first, because it says what a bare size means.
        for name, entry in sorted(
            read_entries(given, _SPELLINGS).items(), key=lambda row: row[0] != "sawing"
        ):
            argument, entry = SETTINGS[name].argument, entry._replace(unit=entry.unit.strip("()[] "))
            try:
                if argument is SIZE:
                    values[name] = read_size(entry.cell, system, values.get("sawing") == "full sawn")
                else:
                    values[name] = _read(argument, entry, system)
            except InputError as error:
                error.args = (f"{name} = {as_entered(entry.cell)[:40]}: {error}",)
                error.setting = name
                raise
            if _may_be_unit(argument, entry):
                read = entry.unit, name, argument.echo(values[name], system)
                doubts.append(Note('"{}" is not a unit that is known, so {} was read as {}.', read, name))
        if "form" in values:
            height = Slope(values["pitch"]) if "pitch" in values else None
            values["form"] = FORM.settled(values["form"], values.get("height", height))
        return Settings(values, doubts)

    def echo(self, value: Settings, system: System) -> str:
        return f"{len(value.given)} settings"

    def accepts(self) -> str:
        return "range of labels and values"
