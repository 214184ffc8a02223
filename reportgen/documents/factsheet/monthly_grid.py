"""The rows of the monthly returns grid."""

from dataclasses import dataclass

from reportgen.figures.values import ClassFigures, PeriodFigures


@dataclass(frozen=True)
class MonthlyRow:
    year: int
    months: tuple[PeriodFigures | None, ...]  # None: before the launch, or still to come
    total: PeriodFigures | None

    @property
    def values(self) -> list[float | None]:
        return [month.value if month else None for month in self.months]


def monthly_rows(figures: ClassFigures, years: int) -> list[MonthlyRow]:
    """Newest first. Empty unless most months have a figure: a grid of dashes says nothing."""
    periods, launch, rows = figures.periods, figures.launch, []
    for year in range(figures.as_of.year, max(launch.year - 1, figures.as_of.year - years), -1):
        keys = ["launch_month" if (year, m) == (launch.year, launch.month) else f"{year}-{m:02}" for m in range(1, 13)]
        total = "launch_year" if year == launch.year else "ytd" if year == figures.as_of.year else str(year)
        if any(key in periods for key in keys):
            rows.append(MonthlyRow(year, tuple(map(periods.get, keys)), periods.get(total)))
    months = [month for row in rows for month in row.months if month]
    return rows if 2 * sum(month.value is not None for month in months) > len(months) else []
