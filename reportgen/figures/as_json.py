"""Figures in the shape of `figures --json`."""

from collections.abc import Mapping
from typing import Any

from reportgen.figures.values import ClassFigures, PeriodFigures, RiskFigures

JSON_FORMAT = 1

_PERIOD = {
    "return": "value",
    "annualised": "annualised",
    "benchmark": "benchmark",
    "benchmark_annualised": "benchmark_annualised",
}
_CATEGORY = {"category": "category", "category_annualised": "category_annualised"}
_RISK = (
    "volatility",
    "max_drawdown",
    "sharpe",
    "tracking_error",
    "information_ratio",
    "beta",
    "benchmark_volatility",
    "benchmark_max_drawdown",
)


def class_json(figures: ClassFigures) -> dict[str, Any]:
    return {
        "fund": figures.fund,
        "class": figures.share_class,
        "currency": figures.currency,
        "converted_from": figures.converted_from,
        "launch": figures.launch.isoformat(),
        "measured_on": "exchange_price" if figures.on_exchange else "nav",
        "benchmarks": [
            {"name": str(each.name), "until": each.until and each.until.isoformat()} for each in figures.benchmarks
        ],
        "periods": {key: period_json(period) for key, period in figures.periods.items()},
        "risk": {key: _risk_json(risk) for key, risk in figures.risk.items()},
    }


def period_json(figures: PeriodFigures) -> dict[str, Any]:
    names = _PERIOD | (_CATEGORY if figures.category is not None or "category" in figures.reasons else {})
    return {
        "start": figures.start and figures.start.isoformat(),
        "end": figures.end and figures.end.isoformat(),
        **{key: getattr(figures, name) for key, name in names.items()},
        **({"earlier_benchmarks": list(figures.earlier_benchmarks)} if figures.earlier_benchmarks else {}),
        **with_reasons({key: figures.reasons[name] for key, name in names.items() if name in figures.reasons}),
    }


def with_reasons(reasons: Mapping[str, str]) -> dict[str, Any]:
    """`reason` for people, `reasons` by figure for programs; neither if every figure is given."""
    return {"reason": "; ".join(dict.fromkeys(reasons.values())), "reasons": dict(reasons)} if reasons else {}


def _risk_json(figures: RiskFigures) -> dict[str, Any]:
    return {
        "start": figures.period.start.isoformat(),
        "end": figures.period.end.isoformat(),
        "sampling": figures.sampling,
        **{name: getattr(figures, name) for name in _RISK},
        **({} if figures.risk_free_rate is None else {"risk_free_rate": figures.risk_free_rate}),
        **with_reasons(figures.reasons),
    }
