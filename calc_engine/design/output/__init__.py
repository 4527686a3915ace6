"""The calculation package of a design."""
