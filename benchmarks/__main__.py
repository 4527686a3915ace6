"""Prints each result against its target, and with --write puts the results in docs/speed.md."""

import platform
import warnings
from importlib.metadata import version
from pathlib import Path

import click

from addin.batch.parallel import usable_cores
from benchmarks import analysis, calls, commands, large_books, release
from benchmarks.measuring import ROOT
from calc_engine import DesignWarning

_BENCHMARKS = {
    "engine": analysis.engine,
    "combinations": analysis.many_combinations,
    "tables": analysis.from_tables,
    "scaling": analysis.scaling,
    "scalar": calls.scalar,
    "start": calls.start,
    "design": release.designs,
    "wind": calls.wind,
    "recalc": commands.recalc,
    "formulas": large_books.many_formulas,
    "data": large_books.much_data,
    "reports": commands.reports,
    "batch": commands.batch,
}
_PACKAGES = ("numpy", "scipy", "OpenSeesPy", "anaStruct", "PyNiteFEA", "openpyxl")
_PAGE, _HEADING = ROOT / "docs" / "speed.md", "## Results\n"


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text().splitlines() if details.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.machine())


def _machine() -> str:
    return (
        f"{_processor()}, {usable_cores()} cores, {platform.system()}, Python {platform.python_version()}.\n"
        + ", ".join(f"{package} {version(package)}" for package in _PACKAGES)
        + ".\n"
    )


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(_BENCHMARKS)))
@click.option("--write", is_flag=True, help="Replace the results in docs/speed.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Run the named benchmarks, or all of them."""
    if write and names:
        raise click.UsageError("--write needs a whole run, so give no names.")
    warnings.simplefilter("ignore", DesignWarning)
    lines = [_machine(), "| Work | Kingrod | Beside |\n|---|---|---|"]
    click.echo(lines[0])
    for row in (row for name in names or _BENCHMARKS for row in _BENCHMARKS[name]()):
        lines.append(f"| {row.work} | {row.ours} | {row.beside} |")
        click.echo(f"{lines[-1]} {row.target}: {'met' if row.met else 'MISSED'}")
    if write:
        method = _PAGE.read_text("utf-8").partition(_HEADING)[0]
        _PAGE.write_text("\n".join([method + _HEADING, *lines, ""]), "utf-8")


if __name__ == "__main__":
    main()
