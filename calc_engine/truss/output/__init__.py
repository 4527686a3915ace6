"""How a report describes a truss and its analysis."""
