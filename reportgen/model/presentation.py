"""How one class is presented, once the house's, the fund's and its own settings are laid over each other."""

from dataclasses import dataclass

from reportgen.model.findings import Where
from reportgen.model.settings.documents.layout import PRESETS, LayoutSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.share_class import ClassSettings


@dataclass(frozen=True)
class Presentation:
    layout: LayoutSettings  # `at("sections")` is where the sections were chosen
    decimals: int
    decimals_at: Where
    languages: tuple[str, ...] | None  # None: the house's


def presentation(house: HouseSettings, fund: FundSettings, share_class: ClassSettings) -> Presentation:
    """The class wins over the fund, that over the house's choice for the type, the house's for all, and our preset."""
    of_type = house.factsheet.types.get(fund.type) if fund.type else None
    layers = [each for each in (house.factsheet, of_type, fund.factsheet, share_class.factsheet) if each]
    values = dict(PRESETS[fund.type]) if fund.type else {}
    for layer in layers:
        values |= {key: getattr(layer, key) for key in layer.model_fields_set - {"types"}}
    chooser = next((each for each in reversed(layers) if "sections" in each.model_fields_set), layers[-1])
    layout = LayoutSettings.model_construct(**values)
    layout.__pydantic_private__ = chooser.__pydantic_private__
    decimals, at = next((each.decimals, each) for each in (share_class, fund, house) if each.decimals is not None)
    return Presentation(layout, decimals, at.at("decimals"), share_class.languages or fund.languages or None)
