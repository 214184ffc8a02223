"""Where a house, a fund and a class are marketed, and what those markets ask of them."""

from reportgen.model.settings.base import Settings


class HouseMarketing(Settings):
    pass


class FundMarketing(Settings):
    pass


class ClassMarketing(Settings):
    pass
