"""What stands between a document and its release: is it current, what has moved, who approved it."""
