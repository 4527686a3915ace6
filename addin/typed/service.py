"""Service conditions: "dry", "wet, incised", "120 °F, repetitive"."""

import re

from addin.typed.cells import number_or_text
from addin.typed.options import Options
from calc_engine import InputError, OutOfRange
from calc_engine.nds.factors import Service

_CONDITIONS = Options(("dry", "wet", "green", "incised", "repetitive"), {"unseasoned": "green"})
_TEMPERATURE = re.compile(r"(?<![\w.,])(-?\d+(?:\.\d+)?) ?(?:°|deg)? ?([fc])\b", re.ASCII)
_SEPARATOR = re.compile(r"[ ,;+&/]+")


def read_service(given: object) -> Service:
    text = number_or_text(given)
    if not isinstance(text, str):
        raise InputError('must be words, such as "dry", "wet, incised" or "dry, 120 F"')
    fahrenheit = [
        float(n) if scale == "f" else 32 + 1.8 * float(n) for n, scale in _TEMPERATURE.findall(text)
    ]
    hottest = max(fahrenheit, default=0)
    if hottest > 150:
        raise OutOfRange("must be no hotter than 150 °F (65 °C), the limit of NDS Table 2.3.3")
    if min(fahrenheit, default=0) < -60:
        raise OutOfRange("is colder than -60 °F (-51 °C); if the dash is not a minus sign, leave it out")
    conditions = set()
    for word in _SEPARATOR.split(_TEMPERATURE.sub(" ", text)):
        try:
            conditions |= {_CONDITIONS.read(word)} if word not in ("", "and") else set()
        except InputError as error:
            raise InputError(f'"{word}" {error}, or a temperature such as "120 F"') from None
    if {"dry", "wet"} <= conditions:
        raise InputError("cannot be both dry and wet")
    return Service(
        wet="wet" in conditions,
        temperature=next(limit for limit in (100, 125, 150) if hottest <= limit),
        incised="incised" in conditions,
        repetitive="repetitive" in conditions,
        green="green" in conditions,
    )
