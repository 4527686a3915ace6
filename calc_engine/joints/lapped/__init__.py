"""A pair of planks, lapped on the faces of one timber and bolted through it in double shear."""
