"""Reads the settings, tables and sizes of a whole-truss design."""
