"""Joints of wood on wood: notches, housings, tenons and pegs."""
