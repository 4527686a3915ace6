"""Questions that are asked of a truss apart from its design."""
