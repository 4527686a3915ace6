"""Which calls make a calculation package, and which would only repeat it."""

from collections.abc import Sequence

from addin.typed.cells import is_empty
from addin.workbook.outcome import Call


def identity(call: Call) -> tuple[str, str]:
    """Equal for calls that give the same working."""
    return call.function.name, repr(call.given)


def sole_package(calls: Sequence[Call]) -> Call | None:
    """The call that designs a whole truss, if the workbook has only the one truss."""
    packages = {identity(call): call for call in reversed(calls) if call.function.is_package}
    return next(iter(packages.values())) if len(packages) == 1 else None


def _arguments(call: Call) -> dict[str, object]:
    given = dict(zip((parameter.name for parameter in call.function.parameters), call.given, strict=False))
    return {
        parameter.name: None if is_empty(value := given.get(parameter.name)) else value
        for parameter in call.function.parameters
        if parameter.argument.is_table
    }


def repeats_a_package(call: Call, packages: Sequence[Call]) -> bool:
    """Whether it sizes, or lists parts of, a truss that one of these prints. Its checks and warnings still count."""
    if call.function.is_package or not packages:
        return False
    own = _arguments(call)
    return "design" in own and any(own.items() <= _arguments(package).items() for package in packages)
