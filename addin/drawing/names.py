"""Lists of names, as the drawings letter them."""

from collections.abc import Iterable

from addin.drawing.lettering import short
from calc_engine.joints.geometry.distinct import DistinctJoint


def named(names: Iterable[str], most: int = 100) -> str:
    distinct = [short(name) for name in dict.fromkeys(names) if name]
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def title_of(kind: DistinctJoint) -> str:
    title = f"Joint{'s' * (len(kind.same) > 1)} {named(joint.name for joint in kind.same)}"
    opposite = named(joint.name for joint in kind.opposite)
    return f"{title}; {opposite} opposite hand" if opposite else title
