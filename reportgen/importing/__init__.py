"""`reportgen import`: a folder made or updated from deliveries, around what its user has edited."""
