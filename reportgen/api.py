"""The Python API: load a folder, get its figures, check it, build its documents."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any

from reportgen.batch.build import BuildResult, Request, build
from reportgen.batch.check import check
from reportgen.batch.opened_house import OpenedHouse
from reportgen.documents.checked_figures import CheckedFigures, checked_figures
from reportgen.documents.kinds import KINDS
from reportgen.figures.portfolio.as_json import portfolio_json
from reportgen.figures.values import ClassFigures
from reportgen.load.house import load_owners
from reportgen.model.findings import Finding, ReportError, raise_errors
from reportgen.model.house import House
from reportgen.model.period import Period, month_end_before
from reportgen.model.settings.values import parse_day, parse_language

__all__ = ["BuildResult", "ClassFigures", "Finding", "Folder", "ReportError", "load_folder"]

DateLike = date | str


def load_folder(path: str | PathLike[str] = ".") -> "Folder":
    """Read a folder. Raises ReportError for a mistake that concerns the whole house."""
    return Folder(path)


class Folder:
    """A house's folder. `as_of` defaults to the last month end; `published` to the day on record, or today."""

    def __init__(self, path: str | PathLike[str] = ".") -> None:
        self.path = Path(path).resolve()
        self._opened = opened = OpenedHouse(self.path, keep_all=True)
        self._house = load_owners(opened.reader, opened.common, opened.owners)

    @property
    def funds(self) -> tuple[str, ...]:
        """The ids of the funds."""
        return tuple(self._house.fund_inputs)

    def figures(self, as_of: DateLike | None = None, *, periods: Iterable[str] = ()) -> list[ClassFigures]:
        """One entry per share class and currency; `periods` are `FROM:TO`. Raises ReportError on bad data."""
        checked = _figures(replace(self._house, portfolios=()), as_of, periods)
        raise_errors(finding for finding in checked.findings if not finding.portfolio)
        return [entry for fund in checked.funds for entry in fund.entries]

    def portfolios(self, as_of: DateLike | None = None, *, periods: Iterable[str] = ()) -> list[dict[str, Any]]:
        """The `portfolios` of `reportgen figures --json`. Raises ReportError on bad data."""
        checked = _figures(replace(self._house, funds=()), as_of, periods)
        raise_errors(finding for finding in checked.findings if not finding.fund)
        return list(map(portfolio_json, checked.portfolios))

    def check(
        self,
        as_of: DateLike | None = None,
        *,
        published: DateLike | None = None,
        documents: Iterable[str] | None = None,
    ) -> list[Finding]:
        """All findings; by default for factsheets and portfolio reports. Writes nothing."""
        kinds = () if documents is None else _kinds(documents)
        return check(Request(self.path, self.path / "output", *_dates(as_of, published), documents=kinds), self._opened)

    def build(
        self,
        as_of: DateLike | None = None,
        *,
        published: DateLike | None = None,
        out: str | PathLike[str] | None = None,
        funds: Iterable[str] = (),
        languages: Iterable[str] = (),
        documents: Iterable[str] = ("factsheet",),
        draft: bool = False,
        force: bool = False,
        jobs: int | None = None,
        scheduler: str | None = None,
    ) -> BuildResult:
        """Build from the files as they are now. A fund with errors is left out: look at `ok` and `findings`."""
        if jobs is not None and jobs < 1:
            raise ValueError(f"jobs must be 1 or more; found {jobs}")
        request = Request(
            self.path,
            Path(out) if out else self.path / "output",
            *_dates(as_of, published),
            only=_listed(funds),
            languages=tuple(map(parse_language, _listed(languages))),
            documents=_kinds(documents),
            draft=draft,
            force=force,
            jobs=jobs,
            scheduler=scheduler,
        )
        return build(request)


def _figures(house: House, as_of: DateLike | None, periods: Iterable[str]) -> CheckedFigures:
    return checked_figures(
        house, _dates(as_of, None)[0], date.today(), periods={text: Period.parse(text) for text in _listed(periods)}
    )


def _dates(as_of: DateLike | None, published: DateLike | None) -> tuple[date, date | None]:
    day = parse_day(published) if published else None
    return parse_day(as_of) if as_of else month_end_before(day or date.today()), day


def _listed(values: Iterable[str]) -> tuple[str, ...]:
    return (values,) if isinstance(values, str) else tuple(dict.fromkeys(values))


def _kinds(documents: Iterable[str]) -> tuple[str, ...]:
    kinds = _listed(documents)
    if not kinds or set(kinds) - set(KINDS):
        raise ValueError(f"documents must be among {', '.join(KINDS)}; found {kinds}")
    return kinds
