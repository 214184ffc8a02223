"""The greys, and tints of a brand colour."""

GREYS = {"text": "#1d232a", "muted": "#59626c", "benchmark": "#9aa3ad", "rule": "#ccd1d7", "grid": "#e4e7ea"}


def tint(colour: str, strength: float) -> str:
    """The colour mixed into white; opaque, since transparency is slow to print."""
    channels = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - channel) * strength):02x}" for channel in channels)
