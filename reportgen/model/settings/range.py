"""The house's settings that describe many funds at once."""

from reportgen.model.settings.base import Settings


class HouseRange(Settings):
    pass
