"""Where a factsheet's sections stand. Every height is measured; `measured.py` shows the steps."""
