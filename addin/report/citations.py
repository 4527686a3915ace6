"""Finds the standards that a report's tables and sentences name, for its list of references."""

import re
from collections.abc import Iterator

from calc_engine.asce7.editions import ASCE7
from calc_engine.joints.joinery.notches import DIN
from calc_engine.nds.connections.knife_plate import TR12
from calc_engine.references import AISC, NDS, NDS_SUPPLEMENT, NDS_SUPPLEMENT_2024, SCHMIDT, TFEC, Source

_ASTM = {
    "A36": "Carbon Structural Steel",
    "A307": "Carbon Steel Bolts, Studs, and Threaded Rod 60 000 PSI Tensile Strength",
    "A193": "Alloy-Steel and Stainless Steel Bolting",
    "F1554": "Anchor Bolts, Steel, 36, 55, and 105-ksi Yield Strength",
}
_NAMED_BY = {
    NDS: r"NDS(?! \d{4} Supplement| Supplement)",
    NDS_SUPPLEMENT: "NDS (2018 )?Supplement",
    NDS_SUPPLEMENT_2024: "2024 Supplement",
    AISC: "AISC",
    TFEC: "TFEC",
    DIN: "DIN EN",
    TR12: "TR12",
    SCHMIDT: "Schmidt",
    **{source: source.short for source in ASCE7.values()},
    # A cell's address may look like a grade of steel.
    **{
        Source(
            f"ASTM {grade}", f"ASTM International, “Standard Specification for {title}”."
        ): rf"(?<![!:$]){grade}"
        for grade, title in _ASTM.items()
    },
}


def _texts(item: object) -> Iterator[str]:
    if isinstance(item, str):
        yield item
    elif isinstance(item, dict | list):
        for each in item.values() if isinstance(item, dict) else item:
            yield from _texts(each)


def cited_in(*content: object) -> set[str]:
    """The entry of each one that is named anywhere in these lists and dictionaries of text."""
    text = "\n".join(set(_texts(list(content))))
    named = {source for source, name in _NAMED_BY.items() if re.search(rf"\b{name}\b", text)}
    if "NDS 1991" in text and NDS.short not in text:  # then "NDS" alone means that edition
        named.discard(NDS)
    return {source.entry for source in named}
