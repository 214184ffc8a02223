"""openfunds ids and an EPT's field numbers, as paths of settings. Both write rates as fractions."""

import re
from dataclasses import dataclass, replace
from typing import Literal

Scope = Literal["fund", "class", "either"]  # either: the class's, if classes have that key
Form = Literal["plain", "fraction", "inverse", "passive", "income", "article"]


@dataclass(frozen=True)
class Field:
    scope: Scope
    path: tuple[str, ...]
    form: Form = "plain"
    language: str | None = None


def _fields(scope: Scope, form: Form, paths: dict[str, str]) -> dict[str, Field]:
    return {code: Field(scope, tuple(path.split(".")), form) for code, path in paths.items()}


_SCENARIOS = {
    f"02{10 * (3 * row + column + 1):03}": f"priips.scenarios.{scenario}.{span}"
    for row, scenario in enumerate(("unfavourable", "moderate", "favourable", "stress"))
    for column, span in enumerate(("one_year", "half", "whole"))
}
_OF_FUND = {
    "OFST001020": "management_company",
    "OFST001400": "custodian",
    "OFST010110": "name",
    "OFST010010": "domicile",
    "OFST160100": "legal_form",
    "OFST010410": "currency",
    "OFST010300": "objective",
    "OFST010440": "financial_year_end",
    "OFST6102CH": "representative",
    "OFST6107CH": "paying_agent",
    "OFDY000060": "net_assets.amount",
    "OFDY000061": "net_assets.date",
}
_OF_CLASS = {
    "OFST020000": "isin",
    "OFST020010": "valor",
    "OFST020015": "wkn",
    "OFST020050": "extension",  # no setting: the class's id is made from it
    "OFST020540": "currency",
    "OFST020560": "launch",
    "OFST020566": "closed",
    "OFST400230": "minimum_investment",
    "OFST023200": "prospectus_benchmark",
    "OFEP010900": "risk_class",
    "OFST452110": "ter_date",
    "OFST452130": "ratios.ter_with_performance_fee.date",
    "OFDY000070": "net_assets.amount",
    "OFDY000071": "net_assets.date",
    "OFDY005060": "splits.date",
    "00030": "isin",
    "00060": "currency",
    "00070": "priips.date",
    "01090": "priips.sri",
    "01100": "priips.market_risk",
    "01110": "priips.credit_risk",
}
_RATES = {
    "OFST452000": "management_fee",
    "OFST451028": "performance_fee",
    "OFST452100": "ter",
    "OFST452120": "ratios.ter_with_performance_fee.value",
    "01020": "priips.vev",
    "03010": "priips.entry_cost",
    "03020": "priips.exit_cost",
    "03060": "priips.ongoing_cost",
    "03080": "priips.transaction_cost",
    **_SCENARIOS,
}
_FIELDS = {
    **_fields("fund", "plain", _OF_FUND),
    **_fields("class", "plain", _OF_CLASS),
    **_fields("class", "fraction", _RATES),
    **_fields("either", "plain", {"OFEP011200": "holding_period", "01120": "holding_period"}),
    "OFST020400": Field("class", ("income",), "income"),
    "OFDY005062": Field("class", ("splits", "ratio"), "inverse"),
    "OFST010720": Field("fund", ("management",), "passive"),
    "OFEE200400": Field("fund", ("sfdr_article",), "article"),
}
_ALSO = {"01090": Field("class", ("risk_class",))}  # the declared class is the one that is printed
_BY_COUNTRY = {"OFST6102": "representatives", "OFST6107": "paying_agents"}
_HEADER = re.compile(
    r"(?P<code>OF[A-Z]{2}\d{4}(?:\d\d|[A-Z]{2})|\d{5})(?![^\W_])"
    r"(?: ?\((?P<within>[a-z]{2})\)|[_-](?P<after>[a-z]{2})$)?",
    re.I,
)


def standard_fields(header: str) -> list[Field] | None:
    """None if the header is of neither standard; none if we have no use for that field."""
    if not (match := _HEADER.match(header)):
        return None
    code, language = match["code"].upper(), match["within"] or match["after"]
    found = [fields[code] for fields in (_FIELDS, _ALSO) if code in fields]
    if not found and code[:8] in _BY_COUNTRY and code[8:].isalpha():
        found = [Field("fund", (_BY_COUNTRY[code[:8]], code[8:]))]
    return [replace(each, language=language and language.lower()) for each in found]
