"""A portfolio in the shape of `figures --json`."""

from dataclasses import asdict
from typing import Any

from reportgen.figures.as_json import stand_in_json, with_reasons
from reportgen.figures.portfolio.risk import FIELDS
from reportgen.figures.portfolio.values import Attribution, Breakdown, Effects, GroupFigures, PeriodFigures
from reportgen.figures.portfolio.whole import PortfolioFigures
from reportgen.performance.accounts import Reason, Result

_EFFECTS = ("allocation", "selection", "interaction")
_RESULT = ("twr", "mwr", "modified_dietz", "start_value", "end_value", "gain", "average_capital")
_PERIOD = (
    "twr_annualised",
    "mwr_annualised",
    "simple_dietz",
    "interest_scale",
    "interest_scale_capital",
    "inflows",
    "outflows",
    "costs",
    "benchmark",
    "benchmark_annualised",
    "excess",
)
_LEFT = ("costs_contribution", "contribution_residual")
_UNATTRIBUTED = ("costs_effect", "attribution_residual")
_NO_INDEX = Reason("data", "the strategy gives this group no benchmark")


def portfolio_json(figures: PortfolioFigures) -> dict[str, Any]:
    settings, value = figures.portfolio.settings, figures.value
    return {
        "portfolio": figures.portfolio.id,
        **{name: getattr(settings, name) for name in ("currency", "group_by", "fees", "reclaimable_tax")},
        "inception": figures.inception.isoformat(),
        **_nulls({"value": value if isinstance(value, Reason) else value.value}),
        "periods": {key: _period(period, settings.group_by) for key, period in figures.periods.items()},
        "weights": {each.group: _without(asdict(each), "group") for each in figures.weights},
        "exposure": {each.currency: _without(asdict(each), "currency") for each in figures.exposures},
        "risk": {
            key: {"sampling": risk.sampling, **dict.fromkeys(FIELDS), **risk.figures, **with_reasons(risk.reasons)}
            for key, risk in figures.risk.items()
        },
    }


def _period(figures: PeriodFigures | Reason, group_by: str) -> dict[str, Any]:
    if isinstance(figures, Reason):
        names = (*_RESULT, *_PERIOD, *_EFFECTS, *_LEFT, *_UNATTRIBUTED)
        return {"start": None, "end": None, **_nulls(dict.fromkeys(names, figures)), "groups": {}}
    main, attribution = figures.breakdowns[group_by], figures.attribution
    own = _result(figures.result) | {name: getattr(figures, name) for name in _PERIOD}
    own["twr_exact"] = figures.exact
    own["empty"] = [{"from": since.isoformat(), "until": until.isoformat()} for since, until in figures.pauses]
    own["stand_ins"] = list(map(stand_in_json, dict.fromkeys(figures.stand_ins + figures.benchmark_stand_ins)))
    own |= dict(zip(_LEFT, (main.costs, main.residual), strict=True))
    if isinstance(attribution, Attribution):
        own |= _effects(attribution.effects)
        own |= dict(zip(_UNATTRIBUTED, (attribution.costs, attribution.residual), strict=True))
    else:
        own |= dict.fromkeys((*_EFFECTS, *_UNATTRIBUTED), attribution)
    others = {column: _groups(each) for column, each in figures.breakdowns.items() if column != group_by}
    return {
        "start": figures.start.isoformat(),
        "end": figures.end.isoformat(),
        **_nulls(own),
        "groups": _groups(main, attribution),
        **({"also_by": others} if others else {}),
    }


def _groups(breakdown: Breakdown, attribution: Attribution | Reason | None = None) -> dict[str, Any]:
    return {name: _group(group, attribution) for name, group in breakdown.groups.items()}


def _group(group: GroupFigures, attribution: Attribution | Reason | None) -> dict[str, Any]:
    own = _result(group.result)
    own["contribution"] = group.contribution
    if attribution is not None:
        own |= _effects(group.effects) if isinstance(group.effects, Effects) else dict.fromkeys(_EFFECTS, attribution)
    if group.effects is not None:
        own["benchmark"] = _NO_INDEX if group.benchmark is None else group.benchmark
    if local := group.local:
        index = _NO_INDEX if local.benchmark is None else local.benchmark
        own["local"] = _nulls({"currency": local.currency, "twr": local.twr, "mwr": local.mwr, "benchmark": index})
    return _nulls(own)


def _result(result: Result) -> dict[str, Any]:
    own = {name: getattr(result, name) for name in _RESULT}
    own["twr_method"] = "linked_modified_dietz" if result.approximate else "true"
    own["partly_held"] = result.partial
    return own


def _effects(effects: Effects) -> dict[str, Any]:
    return {name: getattr(effects, name) for name in _EFFECTS}


def _nulls(figures: dict[str, Any]) -> dict[str, Any]:
    reasons = {name: figure.text for name, figure in figures.items() if type(figure) is Reason}
    return figures | dict.fromkeys(reasons) | with_reasons(reasons) if reasons else figures


def _without(fields: dict[str, Any], name: str) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if key != name and value is not None}
