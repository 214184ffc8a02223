"""Further ratios, as the house has worked them out (mn 65)."""

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Day, Percent, Words


class RatioSettings(Settings):
    name: Words
    value: Percent
    date: Day | None = None
