"""The extreme axial forces over several combinations."""

from collections.abc import Sequence
from typing import NamedTuple

from calc_engine.truss.solver.response import Response


class Extremes(NamedTuple):
    """A member's highest and lowest axial force, tension positive, each with its combination's name."""

    highest: float
    highest_in: str
    lowest: float
    lowest_in: str

    @property
    def reverses(self) -> bool:
        return self.lowest < 0 < self.highest


def envelope(responses: Sequence[Response]) -> list[Extremes]:
    """For each member, at whichever of its ends is the more extreme."""
    import numpy as np

    N = np.array([response.N for response in responses])
    spread = np.abs([response.N_change for response in responses]) / 2
    high, low = N + spread, N - spread
    # Of combinations that differ only by rounding, the first is named, so that every machine names the same one.
    noise = 1e-9 * np.abs(N).max()
    highest, lowest = high.max(axis=0), low.min(axis=0)
    highest_in, lowest_in = (high >= highest - noise).argmax(axis=0), (low <= lowest + noise).argmax(axis=0)
    columns = highest, highest_in, lowest, lowest_in
    return [
        Extremes(most, responses[i].name, least, responses[j].name)
        for most, i, least, j in zip(*(column.tolist() for column in columns), strict=True)
    ]
