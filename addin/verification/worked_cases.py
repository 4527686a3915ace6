from addin.verification.cases import Cases, Formula, Publication, derived
from addin.verification.tables import at
from calc_engine.references import Source

PUBLICATION = Publication(
    Source("Elementary mechanics", "No publication: small problems with closed-form answers."),
    "These cover the functions that no published example reaches. Every value is derived.",
)
# A pin-ended strut, 100 in long, with EA = 10^7 lb and EI = 10^7 lb·in².
_STRUT = (
    '{"node","x (in)","y (in)";"A",0,0;"B",100,0},'
    '{"member","from","to","E","A","I";"AB","A","B",1000000,10,10},'
    '{"node","type";"A","pin";"B","roller"}'
)
_THRUST = '{"node","Fx","Fy";"B",-1000,0}'
_UNIFORM = '{"member","w","direction";"AB",120,"gravity"}'
_TRIANGLE = (
    '{"node","x","y";"A",0,0;"B",8,0;"C",4,3},'
    '{"member","from","to","E","A","I";"AB","A","B",1000000,10,10;"AC","A","C",1000000,10,10;'
    '"CB","C","B",1000000,10,10},{"node","type";"A","pin";"B","roller"},{"node","Fx","Fy";"C",0,-600}'
)
# 42 ft of 4x4 at 34.2 pcf, and 20 ft of roof at 5 psf by 2 ft: 161.1 lb on each seat, 3.5 in square.
_KING_POST = (
    '{"form","king post";"span",16;"height",6;"spacing",2;"edition","ASCE 7-16";"dead",5;"roof live",0;"pg",0;'
    '"species","DF-L";"grade","No. 1";"top chord","4x4";"bottom chord","4x4";"webs","4x4";"joints","none"}'
)


@PUBLICATION.example("Triangle")
def triangle() -> Cases:
    """It spans 8 ft and rises 3 ft, with 600 lb at its apex."""
    yield derived("Half of 600 lb on a triangle", 300, at("A", f"TRUSS_REACTIONS({_TRIANGLE})", 3), 1e-6)
    yield derived("Tie of a 3-4-5 triangle, lb", 400, at("AB", f"TRUSS_MODELS({_TRIANGLE})"), 1e-6)
    yield derived("Rafter of a 3-4-5 triangle, lb", -500, at("AC", f"TRUSS_ENVELOPE({_TRIANGLE})", 4), 1e-6)


@PUBLICATION.example("Pin-ended strut")
def strut() -> Cases:
    """It is 100 in long, with EA = 10⁷ lb and EI = 10⁷ lb·in². The thrust is 1,000 lb and the side load 120 plf."""
    pushed = f"{_STRUT},{_THRUST}"
    yield derived("wL²/8 on a beam, in-lb", 12_500, at("AB", f"TRUSS_MOMENTS({_STRUT},,{_UNIFORM})", 4), 1e-3)
    yield derived("PL/EA of a strut, in", -0.01, at("B", f"TRUSS_DISPLACEMENTS({pushed})"), 1e-9)
    yield derived("π²EI/L² over P of a strut", 9.8696, Formula(f"TRUSS_BUCKLING({pushed})"), 0.001)
    yield derived("K of a pin-ended strut", 1, at("AB", f"TRUSS_EFFECTIVE_LENGTHS({pushed})", 5), 0.001)
    moment = at("AB", f"TRUSS_CHORD_CSI({pushed},{_UNIFORM},1500,1300)", 6)
    yield derived("(q/k²)(sec kL/2 - 1) of a strut, in-lb", 13_949.4, moment, 0.1)


@PUBLICATION.example("Whole truss")
def whole_truss() -> Cases:
    """A king post truss of 4x4s spans 16 ft and rises 6 ft. Its own weight and 10 plf of roof put 161.1 lb on each
    seat, which is 3.5 in square. No published design of a whole truss is compared."""
    seat = at("Support L0 under D, bearing across the grain", f"TRUSS_CHECK({_KING_POST})")
    yield derived("Bearing of a 16 ft king post truss, psi", 13.15, seat, 0.01)
    size = at("top chord", f"TRUSS_SIZE({_KING_POST},4)")
    yield derived(
        "Its rafter, the least 4-by: nominal depth, in", 4, Formula(f"VALUE(RIGHT({size.text}))"), 0
    )
    warnings = Formula(f'SUMPRODUCT(--(INDEX(DESIGN_MESSAGES({_KING_POST}),0,1)="warning"))')
    yield derived("Its warnings: no wind, and joints unchecked", 2, warnings, 0)
    yield derived("Its dead reaction, lb", 161.1, at("L0", f"DESIGN_REACTIONS({_KING_POST})", 4), 0.1)
    yield derived("Length of its rafter, ft", 10, at("L0U1", f"DESIGN_MEMBERS({_KING_POST})", 5), 1e-6)
    yield derived("Its rafters, pieces", 2, at("T1", f"DESIGN_TAKE_OFF({_KING_POST})", 4), 0)
    yield derived("Its sizes: rafter, tie and post", 3, Formula(f"ROWS(DESIGN_SIZES({_KING_POST}))-1"), 0)
    span = Formula(f"VALUE(LEFT(INDEX(DESIGN_DRAWING({_KING_POST}),2,9),2))")
    yield derived("The span on its drawing, ft", 16, span, 0)
    bolted = _KING_POST.replace('"none"', '"bolted"')
    yield derived("Bolted, the timbers at its four joints", 9, Formula(f"ROWS(DESIGN_JOINTS({bolted}))-1"), 0)
