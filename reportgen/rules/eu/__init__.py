"""The EU's rules on marketing a fund."""
