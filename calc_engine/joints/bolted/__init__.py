"""A timber bolted to steel plates or to wood side members."""
