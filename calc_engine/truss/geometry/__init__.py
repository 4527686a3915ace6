"""The shape of a truss, and the standard forms."""
