"""From pressures on a roof to the load cases of a truss."""
