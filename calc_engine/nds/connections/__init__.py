"""The NDS rules for a group of bolts: chapters 11 and 12, and Appendix E."""
