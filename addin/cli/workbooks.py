"""The commands that calculate workbooks."""

import sys
from pathlib import Path
from typing import Literal

import click

from addin.cli.common import PATH, announce, calculated, require_suffix
from addin.cli.report import template_option
from addin.files import UnusableFile, shipped


@click.command()
@click.option("-o", "--output", "folder", type=PATH, default="kingrod-demo", show_default=True)
def demo(folder: Path) -> None:
    """Write the example workbooks, calculated, with their Word reports. Workbooks already there are kept."""
    from addin.report.document import write_report

    status = 0
    for example in sorted(shipped("workbooks").glob("*.xlsx")):
        path = folder / example.name
        kept = path.exists()
        book, outcome = calculated(path if kept else example)
        if not kept:
            book.save(path)
        click.echo(f"{path}: {'already there, and left as it is' if kept else 'written'}.")
        if example.stem != "self-test":  # which tests the add-in, and is no calculation to send
            path = path.with_suffix(".docx")
            write_report(book, outcome, path)
        status |= announce(path, outcome)
    sys.exit(status)


@click.command("eval")
@click.argument("formula")
@click.option("--steps", is_flag=True, help="Print the working too.")
def evaluate(formula: str, steps: bool) -> None:
    """Compute one formula, such as "=KR_TENSION(480,24,8,4)"."""
    from addin.workbook.evaluation import evaluate_formula

    lines, causes = evaluate_formula(formula, steps)
    click.echo("\n".join(causes or lines), err=bool(causes))
    sys.exit(1 if causes else 0)


@click.command()
@click.argument("workbook", type=PATH)
@click.option("-o", "--output", type=PATH, help="Write here, and leave WORKBOOK as it is.")
@click.option(
    "--replace-stored",
    is_flag=True,
    help="Replace stored values that disagree with their formulas, as after another program has edited the inputs.",
)
@click.option(
    "--list", "every_cell", is_flag=True, help="List every stored value used, difference and error."
)
def recalc(workbook: Path, output: Path | None, replace_stored: bool, every_cell: bool) -> None:
    """Compute every formula in a workbook, and store the values beside the formulas."""
    from addin.own_files import lock_on

    output = output or workbook
    book, outcome = calculated(workbook, replace_stored)
    require_suffix(output, workbook.suffix)
    if lock := lock_on(output):
        raise UnusableFile(
            f"{output}: is open in a spreadsheet. Close it, or give another output with -o. "
            f"If it is not open, delete {lock.name}."
        )
    book.save(output)
    sys.exit(announce(output, outcome, every_cell=every_cell))


@click.command()
@click.argument("cases", type=PATH)
@click.option("--workbook", type=PATH, required=True, help="The workbook to fill.")
@click.option("-o", "--output", "folder", type=PATH, required=True, help="The folder for the results.")
@click.option("--reports", is_flag=True, help="Write a Word report for each case.")
@click.option("--drawings", is_flag=True, help="Draw each case's truss, as a PDF and a DXF.")
@template_option
@click.option(
    "--blank",
    type=click.Choice(["refuse", "keep", "clear"]),
    default="refuse",
    help="An empty value makes a bad row (the default), keeps the workbook's own value, or clears the cell.",
)
@click.option("--overwrite-formulas", is_flag=True, help="Let a column replace a formula, in the copies.")
@click.option("--encoding", help="The code page of a .csv that is not Unicode, such as cp1251.")
@click.option(
    "--decimal", type=click.Choice([".", ","]), help="The decimal mark of a .csv, where it is in doubt."
)
@click.option(
    "-j", "--jobs", type=click.IntRange(1), help="How many cases to work at once; by default, one a core."
)
def batch(
    cases: Path,
    workbook: Path,
    folder: Path,
    reports: bool,
    drawings: bool,
    template: Path | None,
    blank: Literal["refuse", "keep", "clear"],
    overwrite_formulas: bool,
    encoding: str | None,
    decimal: str | None,
    jobs: int | None,
) -> None:
    """Fill a workbook once for each row of CASES (.csv or .xlsx), and summarize the results, with a schedule of any trusses."""
    from addin.batch.cases import Reading
    from addin.batch.parallel import usable_cores
    from addin.batch.run import run_batch

    reading = Reading(encoding, decimal, blank, overwrite_formulas)
    sys.exit(run_batch(cases, workbook, folder, reports, template, reading, jobs or usable_cores(), drawings))
