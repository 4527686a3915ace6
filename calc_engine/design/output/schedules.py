"""The schedules of members, bracing, bearings and deflections."""

from calc_engine.design.output.roles import capital, member_roles
from calc_engine.design.output.tables import member_rows
from calc_engine.design.truss_design import TrussDesign
from calc_engine.nds.timber import Timber
from calc_engine.sections import stock_name
from calc_engine.truss.output.pictures import RatioFigure
from calc_engine.units import LENGTH, RATIO, Quantity
from calc_engine.working.entries import Row
from calc_engine.working.sheet import Working
from calc_engine.working.tables import show_table


def origin_of_values(design: TrussDesign) -> str:
    """Where the reference design values of its timbers come from."""
    woods = [section.wood for section in design.sections if isinstance(section, Timber)]
    tables = "; ".join(dict.fromkeys(wood.reference.text for wood in woods if not wood.own))
    own = ", ".join(dict.fromkeys(wood.name for wood in woods if wood.own))
    return " ".join(
        [f"{tables}, as transcribed from secondary sources; to be confirmed by the engineer."] * bool(tables)
        + [f"{own}: as given by the designer."] * bool(own)
    )


def show_members(work: Working, design: TrussDesign) -> None:
    """Prints each member with its governing check, and the bracing that it relies on."""
    sizes = tuple(map(stock_name, design.sections))
    work.begin("Member schedule")
    if any(check.ratio > 1 for check in design.members):
        work.show(RatioFigure(design.forces.truss, tuple(check.ratio for check in design.members), sizes))
    work.note("The largest axial force, moment and shear along each member are taken to act together.")
    show_table(
        work,
        ("Member", "Size", "Combination", "Axial", "Moment", "Shear", "Governs", "Ratio", "Status"),
        ((capital(f"{role} {name}"), size, *rest) for name, role, size, _, _, *rest in member_rows(design)),
    )
    _show_bracing(work, design)


def _show_bracing(work: Working, design: TrussDesign) -> None:
    work.begin("Bracing assumed")
    work.note(
        "The construction must provide restraint at these spacings and at every joint of a chord in compression, and must stop each chord twisting wherever it is "
        "restrained and at the panel points that the lengths below rely on."
    )
    alike: dict[Row, list[str]] = {}
    described = zip(design.basis.truss.members, member_roles(design), design.framing.unbraced, strict=True)
    for index, (member, role, lengths) in enumerate(described):
        if not member.tension_only:
            row: Row = tuple(
                Quantity(round(length, 6), LENGTH) if length else "continuous" for length in lengths
            )
            row = ("from the frame's buckling", *row[1:]) if index in design.framing.swaying else row
            alike.setdefault((role, *row), []).append(member.name)
    show_table(
        work,
        ("Members", "In plane", "Out of plane", "Top edge", "Bottom edge"),
        ((capital(f"{role} {', '.join(names)}"), *row) for (role, *row), names in alike.items()),
    )


def show_bearings_and_deflections(work: Working, design: TrussDesign) -> None:
    """Prints the governing check of each bearing, and each movement against its limit."""
    work.begin("Schedule of bearings and deflections")
    checks = (each.worked(Working()) for each in (*(c for _, c in design.supports), *design.deflections))
    show_table(
        work,
        ("Check", "Combination", "Demand", "Limit", "Ratio", "Status"),
        (
            (
                ", ".join(filter(None, (check.subject.name.rstrip(","), check.limit_state))),
                check.subject.combination,
                check.demand,
                check.capacity,
                Quantity(check.ratio, RATIO),
                check.status,
            )
            for check in checks
        ),
    )
