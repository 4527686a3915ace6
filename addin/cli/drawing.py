"""The command for shop drawings."""

import sys
from pathlib import Path

import click

from addin.cli.common import PATH, calculated
from addin.files import UnusableFile, write_file


@click.command()
@click.argument("workbook", type=PATH)
@click.option(
    "-o", "--output", type=PATH, help="The .dxf or .pdf to write; by default both, beside WORKBOOK."
)
@click.option(
    "--only", metavar="PLACE", help="The sheet, cell or defined name of one TRUSS_CHECK among several."
)
def drawing(workbook: Path, output: Path | None, only: str | None) -> None:
    """Draw the truss of a workbook's TRUSS_CHECK, with its joints, plates and cut list."""
    from addin.own_files import keep_if_users, marked
    from addin.shop_drawing import ENDING, SUFFIXES, NotComputed, drawing_files, job_of

    if output and output.suffix.lower() not in SUFFIXES:
        raise UnusableFile(f"{output}: the output's name must end in .dxf or .pdf.")
    book, outcome = calculated(workbook)
    for problem in outcome.problems:
        click.echo(f"{problem.address}: {problem.cause}", err=True)
    try:
        job = job_of(book, outcome, [only] if only else [])
    except NotComputed as error:
        click.echo(error, err=True)
        sys.exit(1)
    for suffix, data in drawing_files(job, [output.suffix.lower()] if output else SUFFIXES).items():
        path = output or workbook.with_name(workbook.stem + ENDING + suffix)
        if not output:
            keep_if_users(path)
        write_file(path, marked(data, path.name))
        click.echo(f"{path}: {job.fields['Status']}. {outcome.verdict}")
    if job.faults:
        click.echo(f"It is stamped NOT FOR CONSTRUCTION. {' '.join(job.faults)}")
    sys.exit(1 if outcome.problems else 0)
