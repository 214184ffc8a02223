"""`waivers/<id>.yaml`: the waivers made in the workbench, which never rewrites a user's own settings."""

from datetime import date
from typing import Annotated, TypeVar

from pydantic import AfterValidator

from reportgen.load.files import Files
from reportgen.load.settings.validation import read_settings
from reportgen.model.names import file_part
from reportgen.model.settings.base import Settings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.portfolio import PortfolioSettings
from reportgen.model.settings.values import Day, OneOrMore
from reportgen.model.settings.waiver import Waiver

FORMAT = 1

S = TypeVar("S", FundSettings, PortfolioSettings)


def _format(value: int) -> int:
    if value != FORMAT:
        raise ValueError(f"this reportgen reads waivers of format {FORMAT}. Upgrade reportgen.")
    return value


class SignedWaiver(Waiver):
    by: str
    made: str  # when
    as_of: Day | None = None  # it holds for the documents of this day alone


class WaiverFile(Settings):
    format: Annotated[int, AfterValidator(_format)]
    waivers: OneOrMore[SignedWaiver] = ()


def waiver_file(owner: str) -> str:
    return f"waivers/{file_part(owner)}.yaml"


def signed_waivers(files: Files, owner: str) -> tuple[SignedWaiver, ...]:
    file = waiver_file(owner)
    return read_settings(WaiverFile, files, file, ()).waivers if files.exists(file) else ()


def with_signed_waivers(files: Files, owner: str, settings: S, as_of: date | None) -> S:
    signed: list[Waiver] = [each for each in signed_waivers(files, owner) if each.as_of in (None, as_of)]
    return settings.model_copy(update={"waivers": (*settings.waivers, *signed)}) if signed else settings
