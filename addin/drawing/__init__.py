"""Shop drawings of a truss as it is cut. Each view is described once, and then painted or written as a DXF."""
