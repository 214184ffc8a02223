"""The annual section as finished text, for the page and the Word file alike."""
