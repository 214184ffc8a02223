"""One folder per kind of document. `kinds.py` lists them."""
