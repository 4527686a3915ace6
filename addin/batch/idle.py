"""The settings that a design was given and did not use."""

from addin.catalogue.design import TRUSS_CHECK, TRUSS_SIZE
from addin.catalogue.design_input.settings import Settings
from addin.catalogue.design_input.unused import reasons_idle
from addin.shop_drawing import design_of
from addin.workbook.outcome import Call, Outcome

_SIZES = "top chord", "bottom chord", "webs", "rod diameter"
_OTHER_SIZES = "the sizes that were checked are automatic, or come from a table"


def settings_of(call: Call) -> Settings | None:
    return next((each for each in call.calculation.arguments if isinstance(each, Settings)), None)


def design_calls(outcome: Outcome) -> list[Call]:
    """Those that decide which settings count. Any others only draw or list the same design."""
    checks = [call for call in outcome.calls if call.function is TRUSS_CHECK]
    return checks or [call for call in outcome.calls if call.function is TRUSS_SIZE]


def idle_settings(call: Call) -> dict[str, str]:
    """Each with the reason."""
    settings = settings_of(call)
    assert settings
    reasons = {
        name: _OTHER_SIZES if name in _SIZES else "the design does not read it with these other settings"
        for name in settings.given.keys() - settings.used
    }
    if call.function is TRUSS_CHECK:
        design, materials = design_of(call)
        reasons |= {name: reason for reason, names in reasons_idle(materials, design) for name in names}
    return reasons
