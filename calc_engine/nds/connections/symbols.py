"""What the checks of a joint share."""

from calc_engine.units import ANGLE, COUNT, DIMENSION, FORCE
from calc_engine.working.expression import Symbol

P = Symbol("P", FORCE, "Force that the bolts carry")
theta = Symbol("θ", ANGLE, "Angle of the force to the grain")
n = Symbol("n", COUNT, "Bolts in a row")
n_r = Symbol("n_r", COUNT, "Rows of bolts")
s = Symbol("s", DIMENSION, "Spacing of the bolts in a row")
g = Symbol("g", DIMENSION, "Spacing of the rows")
a = Symbol("a", DIMENSION, "End distance")
a_s = Symbol("a_s", DIMENSION, "End distance in a side member")
D_h = Symbol("D_h", DIMENSION, "Hole diameter")
n_s = Symbol("n_s", COUNT, "Side members")
w = Symbol("w", DIMENSION, "Width of a side member or a plate")

# The largest hole that NDS 12.1.3.2 allows.
OVERSIZE = 1 / 16
