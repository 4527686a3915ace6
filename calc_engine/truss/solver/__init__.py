"""The stiffness method, first- and second-order."""
