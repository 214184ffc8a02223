"""What a house, a fund and a class say about how they are presented."""

from reportgen.model.settings.base import Settings


class HousePresentation(Settings):
    pass


class FundPresentation(Settings):
    pass


class ClassPresentation(Settings):
    pass
