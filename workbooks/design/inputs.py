"""Every input of the design workbooks: its group, its hint, its choices, and when it is not in use."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple, get_args

from addin.catalogue.design_input.settings import SETTINGS
from calc_engine import InputError
from calc_engine.design.basis import Depth
from calc_engine.nds.materials import GLULAM_GRADES, SAWN_GRADES, stock_sizes
from calc_engine.nds.species import SPECIES
from calc_engine.truss.geometry.forms import FORMS, Form
from workbooks.page import FT, IN, LB, PSI, TEXT, Field, unit

_PSF = unit("psf", "kPa")
_NAMES = {"Roof live load": "roof_live", "Joint take-up": "joint_take_up"}


class Input(NamedTuple):
    field: Field
    hint: str
    idle: str = ""  # a formula that is true while the input is not in use
    is_strict: bool = False  # no function would refuse a wrong entry, so its drop-down must

    @property
    def setting(self) -> str:
        """As DESIGN_MESSAGES names it."""
        return {"Joint model": "model", "Thickness, if automatic": "sizes", "Sizes": "sizing"}.get(
            self.field.label, self.field.label.lower()
        )


def _by_speed(pressure: str) -> str:
    """A pressure that is left beside a wind speed stops the design, so it is not greyed."""
    return f'AND(wind_speed<>"",{pressure}="")'


def _input(
    label: str, hint: str, unit: str = "", idle: str = "", options: Iterable[str] = (), text: bool = False
) -> Input:
    name = _NAMES.get(label, label.lower().replace(" 2", "_second").replace(" ", "_"))
    return Input(Field(label, name, None, unit, TEXT if text else "General", tuple(options)), hint, idle)


def _choice(label: str, hint: str, idle: str = "") -> Input:
    """With the choices that the setting has."""
    return _input(label, hint, "", idle, re.findall('"(.*?)"', SETTINGS[label.lower()].argument.accepts()))


def _tabulated_species() -> list[str]:
    names = []
    for species in SPECIES:
        with suppress(InputError):
            if stock_sizes(species.name, "No. 2", False):
                names.append(species.name)
    return names


def _form_is(test: Callable[[Form], object]) -> str:
    return "OR({})".format(",".join(f'form="{name}"' for name, form in FORMS.items() if test(form)))


AUTOMATIC = 'sizing="automatic"'
_NO_SNOW, _NO_SPEED = 'OR(ground_snow_load="",ground_snow_load=0)', 'wind_speed=""'
_NO_DRIFT = 'drift_at=""'
_ONLY = 'AND(joints="{}",bolted_at&knife_plate_at&joinery_at="")'
_NO_JOINTS = f'AND({_ONLY.format("none")},tie<>"lapped pair")'
_NO_JOINERY = 'AND(OR(joints="bolted",joints="knife plate",joints="none"),joinery_at="")'
_NO_KNIFE = 'AND(OR(joints="bolted",joints="joinery",joints="none"),knife_plate_at="")'
NO_RODS = 'form<>"king rod"'

UNITS = Input(
    Field("Units", "units", options=("US", "SI")),
    "Changing this does not convert the numbers.",
    is_strict=True,
)
JOB = [
    Input(Field("Project", "project", number_format=TEXT), "These head the report and the drawings."),
    Input(Field("Job number", "job_number", number_format=TEXT), "Your office's number."),
    Input(Field("Designer", "designer"), "A name or initials."),
    Input(Field("Checker", "checker"), "A name or initials."),
    Input(Field("Date", "date", number_format="yyyy-mm-dd"), "Empty is the day of the report."),
    Input(Field("Revision", "revision", number_format=TEXT), "A number or a letter."),
    Input(
        Field("Depth of the report", "report_depth", options=get_args(Depth)),
        "Schedules only, the governing checks worked, or all.",
        is_strict=True,
    ),
]
SIZING = [
    Input(
        Field("Sizes", "sizing", options=("automatic", "as typed")),
        "Automatic finds the lightest stock sizes that pass. As typed checks the sizes below.",
        is_strict=True,
    ),
    Input(
        Field("Thickness, if automatic", "thickness", number_format=TEXT),
        "One thickness for every timber, such as 6 in or 140 mm. Empty finds the best one, and takes longer.",
        f"NOT({AUTOMATIC})",
    ),
]
_SIZE = "Such as 6x8, (2) 2x6, 8x10 full sawn or 140x191 mm. Used only when Sizes is as typed."
TYPED_SIZES = [
    _input("Top chord", _SIZE, idle=AUTOMATIC),
    _input("Bottom chord", _SIZE, idle=AUTOMATIC),
    _input("Webs", _SIZE, idle=AUTOMATIC),
    _input(
        "Rod diameter",
        "Such as 3/4 in or 20 mm. Used only when Sizes is as typed, for a truss with rods.",
        idle=AUTOMATIC,
        text=True,
    ),
]
# A truss that is given as tables has none of these.
OF_A_FORM = {"form", "span", "pitch", "height", "panels", "lift", "overhang"}

FIRST_SCREEN = {
    "Truss": [
        _input("Form", "Choose one, and the drawing follows.", options=FORMS),
        _input("Span", "Between the centres of the supports.", FT),
        _input("Pitch", "Such as 6/12 or 30°.", idle=_form_is(lambda form: not form.run), text=True),
        _input(
            "Height",
            "Rise or depth on centre lines, in place of a pitch.",
            FT,
            f'AND(pitch<>"",{_form_is(lambda form: form.run)})',
        ),
        _input("Spacing", "From one truss to the next.", FT),
        _choice("Joints", "Side plates, a plate in a slot, or notches and pegs."),
    ],
    "Loads": [
        _input(
            "Edition", "Snow and wind must come from this edition's maps.", options=("ASCE 7-16", "ASCE 7-22")
        ),
        _input("Dead load", "Along the slope. Include purlins and steel plates.", _PSF),
        _input("Ground snow load", "0 for none.", _PSF),
        _input("Exposure factor", "Ce, for snow.", idle=_NO_SNOW),
        _input("Thermal factor", "Ct, for snow.", idle=_NO_SNOW),
        _input(
            "Windward pressure", "Strength level; suction is negative.", _PSF, _by_speed("windward_pressure")
        ),
        _input(
            "Leeward pressure",
            "Or empty both, and give a wind speed below.",
            _PSF,
            _by_speed("leeward_pressure"),
        ),
    ],
    "Timber": [
        _input("Species", "Choose one, or type a short name such as SPF.", options=_tabulated_species()),
        _input("Grade", "Sawn timber or glulam.", options=(*SAWN_GRADES, *GLULAM_GRADES)),
        _input("Top chord bracing", "Between sideways restraints; 0 for a deck.", FT),
        _input("Bottom chord bracing", "Empty if it is held only at its ends.", FT),
        _input("Bearing length", "On each support.", IN),
    ],
}
BELOW = {
    "Shape and supports": [
        _input(
            "Panels", "Empty is the form's usual number.", idle=_form_is(lambda form: len(form.panels) == 1)
        ),
        _input(
            "Lift",
            "The form's second height, as of a raised tie or a collar.",
            FT,
            _form_is(lambda form: not form.lift),
        ),
        _input("Overhang", "Of the top chord past each support, on plan.", FT),
        _choice("Walls", "One support slides, both are held, or check both ways."),
        _choice("Tie", "A lapped pair is two planks on the rafters' faces."),
        _choice("Roof bears on", "Along the top chord, or only at its joints."),
        _input("Purlin spacing", "Along the slope. Empty if the deck bears on the chord.", FT),
    ],
    "Condition of the timber": [
        _choice("Sawing", "A dressed 6x8 is 5½ by 7½ in; full sawn, 6 by 8 in."),
        _input(
            "Service",
            "Green is joined before it dries. Several may be typed.",
            options=("dry", "green", "wet", "incised", "repetitive"),
        ),
    ],
    "Method": [
        _input(
            "Joint model", "Whether the chords run through their joints.", options=("continuous", "pinned")
        ),
        _choice("Analysis", "First-order moments are amplified by NDS Eq. 3.9-3."),
    ],
    "Wind from its speed": [
        _input("Wind speed", "From this edition's map. Empty the two pressures.", unit("mph", "m/s")),
        _choice("Wind exposure", "Needed with a wind speed.", _NO_SPEED),
        _input("Eave height", "Above the ground. Needed with a wind speed.", FT, _NO_SPEED),
        _input("Building length", "Along the ridge. Needed with a wind speed.", FT, _NO_SPEED),
        _choice("Enclosure", "Empty is enclosed.", _NO_SPEED),
        _input("Topographic factor", "Kzt. Empty is 1.", idle=_NO_SPEED),
        _input("Site elevation", "Above sea level. Empty is 0.", FT, _NO_SPEED),
        _input("Distance from gable end", "Empty puts the truss in the end zone.", FT, _NO_SPEED),
        _choice("Components and cladding", "Empty decides by the area that the truss carries.", _NO_SPEED),
    ],
    "A second pair of wind pressures": [
        _input(
            "Windward pressure 2",
            "Strength level, for the other internal pressure.",
            _PSF,
            _by_speed("windward_pressure_second"),
        ),
        _input(
            "Leeward pressure 2", "Goes with the pressure above.", _PSF, _by_speed("leeward_pressure_second")
        ),
    ],
    "More about snow": [
        _choice("Risk category", "Of the building, for snow.", _NO_SNOW),
        _choice("Roof surface", "Slippery if snow can slide off.", _NO_SNOW),
        _input(
            "Winter wind parameter",
            "W2, from the map in ASCE 7-22.",
            idle=f'OR({_NO_SNOW},edition="ASCE 7-16")',
        ),
        _input("Roof snow load", "On plan, at allowable-stress level, if a code sets one.", _PSF),
        _choice(
            "Ice dams",
            "On the overhangs. No is for an unheated building.",
            'AND(overhang="",form<>"asymmetric gable")',
        ),
        _choice("Drift at", "Where a higher roof or a parapet stands, if there is one."),
        _input("Step height", "Of that wall, above this roof.", FT, _NO_DRIFT),
        _input("Upper roof length", "Square to that wall; 0 for a parapet.", FT, _NO_DRIFT),
        _input("Lower roof length", "Of this roof, square to that wall.", FT, _NO_DRIFT),
        _input("Wall distance", "From a parallel wall to this truss.", FT, 'drift_at<>"parallel"'),
    ],
    "Other loads": [
        _input("Ceiling load", "Dead load along the bottom chord.", _PSF),
        _input("Roof live load", "Empty takes that of ASCE 7, reduced.", _PSF),
        _input("Floor live load", "In the room of an attic, or on the whole bottom chord.", _PSF),
        _input(
            "Attic load",
            "Choose one, or type a pressure.",
            _PSF,
            options=("no storage", "limited storage", "habitable"),
        ),
        _input(
            "Concentrated load",
            "On the chords, at each place in turn; yes is 300 lb.",
            LB,
            options=("yes", "no"),
        ),
        _input(
            "Panel point load", "At each bottom joint in turn; yes is 2,000 lb.", LB, options=("yes", "no")
        ),
    ],
    "Joints that differ from the rest": [
        _input("Bolted at", "Nodes from the drawing, such as L0, L2.", text=True),
        _input("Knife plate at", "Nodes from the drawing.", text=True),
        _input("Joinery at", "Nodes from the drawing.", text=True),
    ],
    "Bolts and plates": [
        _input(
            "Bolt diameter",
            "Auto chooses one for the whole truss.",
            idle=_NO_JOINTS,
            options=(
                "auto",
                "1/2 in",
                "5/8 in",
                "3/4 in",
                "7/8 in",
                "1 in",
                "12 mm",
                "16 mm",
                "20 mm",
                "24 mm",
            ),
            text=True,
        ),
        _input("Bolts", "In every connection. Empty is the fewest that pass.", idle=_NO_JOINTS),
        _input(
            "Plate thickness",
            "Auto chooses the thinnest at each joint.",
            idle=_NO_JOINTS,
            options=("auto", "1/4 in", "3/8 in", "1/2 in", "6 mm", "10 mm", "12 mm"),
            text=True,
        ),
        _input("Plate length factor", "K, for buckling. Empty is 1.2, or 0.65 in a slot.", idle=_NO_JOINTS),
        _choice("Knife plate fasteners", "Drift pins have no head or nut.", _NO_KNIFE),
        _input(
            "Drift pin factor",
            "A pin's share of a bolt's value. Empty is the usual one.",
            idle=f'OR({_NO_KNIFE},knife_plate_fasteners="bolts")',
        ),
        _input(
            "Joint take-up", "Slack at each connection. Empty is 1/32 in (0.8 mm).", IN, _NO_JOINTS, text=True
        ),
    ],
    "Notches and pegs": [
        _input("Notch depth", "Empty is the least that passes.", IN, _NO_JOINERY, text=True),
        _input("Relish", "The wood beyond a notch. Empty is the least that passes.", IN, _NO_JOINERY),
        _input("Relish factor", "Its share of the shear value. Empty is Kingrod's own.", idle=_NO_JOINERY),
        _input("Pegs", "In every tenon. Empty is as many as are needed.", idle=_NO_JOINERY),
        _input("Peg diameter", "Empty is half the thickness of the tenon.", IN, _NO_JOINERY, text=True),
        _input("Peg gravity", "Specific gravity. Empty is 0.73, for white oak.", idle=_NO_JOINERY),
        _input("Peg value", "Your own Z for one peg in double shear.", LB, _NO_JOINERY),
    ],
    "Rods and their ring": [
        _choice("Rod grade", "Its ASTM grade.", NO_RODS),
        _input("Ring inner radius", "Of the ring at which the rods meet.", IN, NO_RODS),
        _input("Ring outer radius", "Give both radii and the width, or none of them.", IN, NO_RODS),
        _input("Ring width", "Square to the plane of the truss.", IN, NO_RODS),
        _input("Ring hole", "For each rod, if the ring is drilled.", IN, NO_RODS, text=True),
        _input("Ring yield stress", "Empty is 36,000 psi (248 MPa).", PSI, NO_RODS),
    ],
    "Limits of movement": [
        _input("Transient deflection limit", "Under snow, live load or wind.", "L / n"),
        _input("Total deflection limit", "With dead load and its creep.", "L / n"),
        _input(
            "Floor deflection limit",
            "Under floor or attic live load alone.",
            "L / n",
            'floor_live_load&attic_load=""',
        ),
        _input("Spread limit", "Of a sliding support, with creep.", idle='walls="held"', text=True),
    ],
}
