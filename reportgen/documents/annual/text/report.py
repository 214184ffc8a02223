"""The annual section's parts, in order."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta

from reportgen.documents.annual.text.benchmarks import benchmark_blocks
from reportgen.documents.annual.text.blocks import Block, Paragraph, Report, Section
from reportgen.documents.annual.text.classes import by_class, class_table
from reportgen.documents.annual.text.overview import overview_remarks, overview_table
from reportgen.documents.annual.text.performance import Performance
from reportgen.documents.annual.view import Annual
from reportgen.figures.values import ClassFigures
from reportgen.model.period import months_back
from reportgen.model.settings.documents.annual import AnnualSettings
from reportgen.render.footnotes import Footnotes
from reportgen.render.formats import NBSP
from reportgen.render.history_notes import index_notes, method_notes, notices
from reportgen.render.words import Words

LISTED_NOTES = 8  # more are run together
FITS_ONE_PAGE = 2  # classes and conversions whose performance tables do


class _RepeatedNotes(Footnotes):
    """As in the annex, each section repeats its notes: it may stand on another page, or be copied alone."""

    def __init__(self) -> None:
        super().__init__()
        self._used: set[tuple[int, str]] = set()

    def mark(self, texts: Iterable[str]) -> str:
        listed = list(texts)
        sign = super().mark(listed)
        self._used.update((self._numbers[text], text) for text in listed)
        return sign

    def __contains__(self, text: str) -> bool:
        return text in self._numbers

    def pending(self) -> list[tuple[int, str]]:
        used, self._used = self._used, set()
        return sorted(used)


def annual_report(view: Annual, settings: AnnualSettings, _: Words) -> Report:
    notes, sections = _RepeatedNotes(), list[Section]()

    def add(name: str, title: str, blocks: Iterable[Block], *remarks: str) -> None:
        """A section without data disappears. Its footnotes follow it."""
        if listed := list(blocks):
            numbered = [f"{number}){NBSP}{text}" for number, text in notes.pending()]
            texts = [*([" ".join(numbered)] if len(numbered) > LISTED_NOTES else numbered), *remarks]
            sections.append(Section(name, title, (*listed, *(Paragraph(text, "note") for text in texts))))

    performance = Performance(view, _, notes)
    suspended = by_class(view, _, lambda figures: notices(figures, _))
    add(
        "classes",
        _("share_classes"),
        [*(Paragraph(text, "disclaimer") for text in suspended), class_table(view, _, notes)],
    )
    years = view.calendar.financial_years
    same = years and all(year.start == date(year.end.year - 1, 12, 31) for year in years)
    remarks = [_("annual.same_years")] if same and not view.calendar.of("financial") else []
    add("calendar_years", _("annual.calendar_years"), performance.calendar_years(), *remarks)
    if len(sections) > 1 and len(view.returns) > FITS_ONE_PAGE:
        add("first_disclaimer", "", [_disclaimer(_)])
    add("several_years", _("annual.several_years"), performance.several_years(settings.several_years))
    add("financial_years", _("annual.financial_years"), performance.financial_years())
    measured = len(sections) > 1
    add("method", "" if measured else _("returns"), _method(view, _, measured, notes))
    add("overview", _("annual.overview"), overview_table(view, _, notes), *overview_remarks(view, _))
    add("benchmarks", _("benchmark"), benchmark_blocks(view, _))
    kind = _(f"annual.kind.{view.calendar.occasion}")
    return Report(kind, _.text(view.fund.name), " · ".join(_subtitle(view, _)), tuple(sections))


def _subtitle(view: Annual, _: Words) -> Iterator[str]:
    if years := view.calendar.financial_years:
        first, last, kind = max(years[0].start + timedelta(days=1), view.launch), years[0].end, view.calendar.occasion
        if kind == "half_year" and first < months_back(last, 6):  # within a long year
            kind = "other"
        yield _(f"annual.period.{kind}", start=_.formats.date(first), end=_.formats.date(last))
    yield _("annual.accounting_currency", currency=view.fund.currency)


def _method(view: Annual, _: Words, measured: bool, notes: _RepeatedNotes) -> Iterator[Paragraph]:
    def unsaid(figures: ClassFigures) -> Iterator[str]:
        of_indices = set(index_notes(figures.benchmarks, _))  # they stand in the account of the benchmarks
        return (text for text in method_notes(figures, _) if text not in of_indices and text not in notes)

    if measured:
        on_exchange = all(each.on_exchange for each in view.returns)
        sentences = [_("annual.method.exchange" if on_exchange else "annual.method.nav")]
        if any(each.settings.reinvest_at_nav for each in view.classes):
            ids = [each.settings.id for each in view.classes if each.settings.reinvest_at_nav]
            sentences.append(_("annual.method.lower_nav", classes=", ".join(ids)))
        sentences.append(_("annual.method.dates"))
        if view.benchmarks:
            sentences.append(_("annual.method.benchmark"))
        yield Paragraph(" ".join(sentences), "note")
        yield from (Paragraph(text, "note") for text in by_class(view, _, unsaid))
    else:
        yield Paragraph(_("annual.no_performance"))
    yield _disclaimer(_)


def _disclaimer(_: Words) -> Paragraph:
    return Paragraph(f"{_('disclaimer.past')} {_('disclaimer.costs')}", "disclaimer")
