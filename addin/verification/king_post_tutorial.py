from addin.verification.cases import Cases, Publication, f, published
from addin.verification.tables import at, by_name, loads, members, nodes, supports
from calc_engine.references import Source

PUBLICATION = Publication(
    Source("King post tutorial", "“King Post Truss: Mastering The Art of Its Design”, a web tutorial."),
    "The figures are read from the tutorial. The span is 8 m and the rise 3 m, under 2 kN/m on plan.",
)
FORM = ("king post with struts", 8, 3)
# Each member's force, its name in the standard form, and its names in the typed tables.
_FORCES = {
    "Bottom chord": (8, "L0L1", "ab bc"),
    "Lower rafter": (-10, "L0U1", "ad ec"),
    "Upper rafter": (-6.67, "U1U2", "df fe"),
    "Strut": (-3.33, "U1L1", "db be"),
    "King post": (4, "L1U2", "bf"),
}


@PUBLICATION.example("From typed tables")
def from_tables() -> Cases:
    """The nodes, members, supports and loads are entered as the tutorial gives them."""
    truss = (
        nodes(a=(0, 0), b=(4, 0), c=(8, 0), d=(2, 1.5), e=(6, 1.5), f=(4, 3)),
        members("ab bc ad ec db be bf df fe"),
        supports(a="pin", c="roller"),
        loads(a=(0, -2), d=(0, -4), f=(0, -4), e=(0, -4), c=(0, -2)),
    )
    forces = by_name(f.TRUSS_FORCES(*truss, units="SI"))
    for what, (force, _, names) in _FORCES.items():
        for name in names.split():
            yield published(f"{what} {name}, kN", force, forces[name], 0.005)
    reactions = by_name(f.TRUSS_REACTIONS(*truss, units="SI"))
    for node in "ac":
        yield published(f"Reaction at {node}: Rx, Ry, M", (0, 8, 0), reactions[node])


@PUBLICATION.example("From the standard form")
def from_the_form() -> Cases:
    """Kingrod lays out the truss and takes the roof load to its nodes."""
    tables = f.TRUSS_NODES(*FORM, units="SI"), f.TRUSS_MEMBERS(*FORM, units="SI")
    lumped = {row[0]: row[2] for row in f.ROOF_LOADS(*tables, 2, snow=1, units="SI")[1:]}
    top = ("L0", "U1", "U2", "U3", "L2")
    yield published("Loaded nodes", len(top), len(lumped), 0)
    yield published("Loads on them, kN", (-2, -4, -4, -4, -2), [lumped[node] for node in top])
    forces = by_name(f.ROOF_TRUSS_FORCES(*FORM, 2, units="SI"))
    in_a_cell = {"L0U1": at("L0U1", 'ROOF_TRUSS_FORCES("king post with struts",8,3,2,,,"SI")')}
    for what, (force, name, _) in _FORCES.items():
        yield published(f"{what}, kN", force, (forces | in_a_cell)[name], 0.005)
