"""Figures in the shape of `figures --json`."""

from collections.abc import Mapping
from typing import Any

from reportgen.figures.values import ClassFigures, Event, PeriodFigures, RiskFigures
from reportgen.model.series.stand_in import StandIn
from reportgen.model.settings.series.benchmark import BenchmarkSettings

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
        "class_launch": figures.class_launch.isoformat(),
        "measured_on": "exchange_price" if figures.on_exchange else "nav",
        "benchmarks": [_benchmark_json(each) for each in figures.benchmarks],
        **_given(hedged=figures.hedged, events=[_event_json(each) for each in figures.events]),
        "periods": {key: period_json(period) for key, period in figures.periods.items()},
        "risk": {key: _risk_json(risk) for key, risk in figures.risk.items()},
    }


def period_json(figures: PeriodFigures) -> dict[str, Any]:
    names = _PERIOD | (_CATEGORY if figures.category is not None or "category" in figures.reasons else {})
    return {
        "start": figures.start and figures.start.isoformat(),
        "end": figures.end and figures.end.isoformat(),
        **{key: getattr(figures, name) for key, name in names.items()},
        **_given(
            earlier_benchmarks=list(figures.earlier_benchmarks),
            stand_ins=[stand_in_json(each) for each in figures.stand_ins],
            benchmark_stand_ins=[stand_in_json(each) for each in figures.benchmark_stand_ins],
            category_stand_ins=[stand_in_json(each) for each in figures.category_stand_ins],
            hedge_approximated=figures.hedge_approximated,
        ),
        **with_reasons({key: figures.reasons[name] for key, name in names.items() if name in figures.reasons}),
    }


def with_reasons(reasons: Mapping[str, str]) -> dict[str, Any]:
    """`reason` for people, `reasons` by figure for programs; neither if every figure is given."""
    return {"reason": "; ".join(dict.fromkeys(reasons.values())), "reasons": dict(reasons)} if reasons else {}


def stand_in_json(stand_in: StandIn) -> dict[str, Any]:
    return {
        "kind": stand_in.kind,
        "series": str(stand_in.name),
        "asked": stand_in.asked.isoformat(),
        "used": stand_in.used.isoformat(),
        "file": stand_in.where.file,
        "line": stand_in.where.line,
    }


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def _benchmark_json(settings: BenchmarkSettings) -> dict[str, Any]:
    more = _given(type=settings.type, spread=settings.spread, day_count=settings.rates and settings.day_count)
    return {"name": str(settings.name), "until": settings.until and settings.until.isoformat(), **more}


def _event_json(event: Event) -> dict[str, Any]:
    dates = {"from": event.start.isoformat(), "until": event.end and event.end.isoformat()}
    detail = "reason" if event.kind in ("suspended", "dormant") else "currency"
    return {"kind": event.kind, **dates, **({detail: str(event.detail)} if event.detail else {})}


def _risk_json(figures: RiskFigures) -> dict[str, Any]:
    return {
        "start": figures.period.start.isoformat(),
        "end": figures.period.end.isoformat(),
        "sampling": figures.sampling,
        **{name: getattr(figures, name) for name in _RISK},
        **({} if figures.risk_free_rate is None else {"risk_free_rate": figures.risk_free_rate}),
        **_given(benchmark_sampling=figures.benchmark_sampling),
        **with_reasons(figures.reasons),
    }
