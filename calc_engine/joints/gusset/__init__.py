"""Steel plates that join the timbers of a node: a pair of side plates, or one knife plate."""
