"""Refusals, for input that no result may be given for, and the category of warnings."""


class DesignWarning(UserWarning):
    """Something that the engineer must know about a result, although it was given."""


class InputError(ValueError):
    """Input that cannot be used. `argument` names the one at fault, where there is one."""

    setting = ""  # the one at fault, where the argument is the settings of a design

    def __init__(self, message: str, argument: str | None = None) -> None:
        super().__init__(message)
        self.argument = argument


class OutOfRange(InputError):
    """A readable value that lies outside what the method covers."""


class Buckled(OutOfRange):
    """Second-order analysis has an answer only up to `factor`, less than 1, times the load applied."""

    def __init__(self, combination: str, factor: float, cause: str) -> None:
        super().__init__(f"{combination or 'the load'} is {cause} {factor:.4g} times that load")
        self.combination, self.factor = combination, factor


class Slack(OutOfRange):
    """Tension-only members would be in compression, and without them the truss is a mechanism."""


def require(condition: bool, argument: str, requirement: str) -> None:
    """Refuses the argument as out of range unless the condition holds."""
    if not condition:
        raise OutOfRange(requirement, argument)


def require_positive(**values: float) -> None:
    """Refuses any argument, named by its keyword, that is zero or less."""
    for argument, value in values.items():
        require(value > 0, argument, "must be greater than zero")


def require_tension(**forces: float) -> None:
    """Refuses any force, named by its keyword, that is below zero."""
    for argument, force in forces.items():
        require(force >= 0, argument, "must be zero or more: uplift and compression are not covered")
