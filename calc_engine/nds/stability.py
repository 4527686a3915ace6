"""The curve that the column and beam stability factors share."""

from calc_engine.working.expression import Expression, Operand, sqrt

# A member this stocky has a stability factor of 1 to six figures, and the curve's two terms cancel badly.
STOCKY = 0.01


def stability_curve(alpha: Expression, twice_c: Operand, c: Operand) -> Expression:
    """The curve of NDS Eqs. (3.3-6) and (3.7-1). `alpha` is the buckling value over the strength value."""
    half = (1 + alpha) / twice_c
    return half - sqrt(half**2 - alpha / c)
