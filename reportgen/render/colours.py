"""The greys, tints of a brand colour, and the colours of charts."""

from dataclasses import dataclass
from itertools import chain, cycle, islice

from reportgen.model.settings.documents.brand import BrandSettings

GREYS = {"text": "#1d232a", "muted": "#59626c", "benchmark": "#9aa3ad", "rule": "#ccd1d7", "grid": "#e4e7ea"}


def tint(colour: str, strength: float) -> str:
    """The colour mixed into white; opaque, since transparency is slow to print."""
    channels = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - channel) * strength):02x}" for channel in channels)


@dataclass(frozen=True)
class ChartPalette:
    brand: BrandSettings

    @property
    def fund(self) -> str:
        return self.brand.charts.fund or self.brand.colour

    @property
    def benchmark(self) -> str:
        return self.brand.charts.benchmark or GREYS["benchmark"]

    def shares(self, count: int) -> list[str]:
        """The house's, then ours. Neighbours differ in lightness, so a grey print can be read too."""
        own, accent, grey = self.fund, self.brand.accent, GREYS["muted"]
        ours = (own, accent, tint(own, 0.55), tint(accent, 0.45), grey, tint(own, 0.25), tint(accent, 0.75))
        return list(islice(chain(self.brand.charts.shares, cycle((*ours, tint(grey, 0.4)))), count))
