"""A truss as it is cut: the outline of every timber, plate and fastener, on which the checks measure."""
