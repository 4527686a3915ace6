"""Prints the table of results, and with --write puts it in docs/speed.md."""

import platform
import warnings
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import click

from addin.batch.parallel import usable_cores
from benchmarks import analysis, calls, commands, large_books
from benchmarks.measuring import ROOT
from calc_engine import DesignWarning

_BENCHMARKS = {
    "engine": analysis.engine,
    "combinations": analysis.many_combinations,
    "tables": analysis.from_tables,
    "scaling": analysis.scaling,
    "scalar": calls.scalar,
    "start": calls.start,
    "design": calls.design,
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


def _results(names: tuple[str, ...]) -> Iterator[str]:
    yield f"{_processor()}, {usable_cores()} cores, {platform.system()}, Python {platform.python_version()}."
    yield ", ".join(f"{package} {version(package)}" for package in _PACKAGES) + ".\n"
    yield "| Work | Kingrod | Beside | Target | Result |\n|---|---|---|---|---|"
    for name in names or _BENCHMARKS:
        for *cells, met in _BENCHMARKS[name]():
            yield f"| {' | '.join(map(str, cells))} | {'met' if met else '**missed**'} |"


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(_BENCHMARKS)))
@click.option("--write", is_flag=True, help="Replace the results in docs/speed.md.")
def main(names: tuple[str, ...], write: bool) -> None:
    """Run the named benchmarks, or all of them."""
    if write and names:
        raise click.UsageError("--write needs a whole run, so give no names.")
    warnings.simplefilter("ignore", DesignWarning)
    lines = []
    for line in _results(names):
        click.echo(line)
        lines.append(line)
    if write:
        method = _PAGE.read_text("utf-8").partition(_HEADING)[0]
        _PAGE.write_text("\n".join([method + _HEADING, *lines, ""]), "utf-8")


if __name__ == "__main__":
    main()
