"""The annual section's account of its benchmarks (mn 41-44)."""

from collections.abc import Iterator

from reportgen.documents.annual.figures.benchmarks import Disclosure, Part
from reportgen.documents.annual.text.blocks import Block, Cell, Paragraph, Row, Subheading, Table
from reportgen.documents.annual.text.classes import by_class
from reportgen.documents.annual.view import Annual
from reportgen.model.settings.series.benchmark import IndexSettings
from reportgen.render.formats import NO_VALUE
from reportgen.render.history_notes import index_notes
from reportgen.render.words import Words


def benchmark_blocks(view: Annual, _: Words) -> Iterator[Block]:
    for each in view.benchmarks:
        yield Subheading(_name(each.settings, _))
        if sentences := list(_sentences(each, view, _)):
            yield Paragraph(" ".join(sentences))
        if each.parts:
            head = (_("annual.component"), _("annual.weight"), _("currency"), _("annual.provider"))
            rows = tuple(_row(part, _) for part in each.parts)
            yield Table(tuple(map(Cell, head)), (rows,), (0.46, 0.14, 0.12, 0.28), frozenset({0, 2, 3}))
            if any(part.depth for part in each.parts):
                yield Paragraph(_("annual.nested"), "note")
    hedged = {each.share_class for each in view.returns if any(p.hedge_approximated for p in each.periods.values())}
    yield from map(Paragraph, by_class(view, _, lambda each: [_("note.hedge")] if each.share_class in hedged else []))
    without = list(dict.fromkeys(each.share_class for each in view.returns if each.benchmark is None))
    if without and view.fund.no_benchmark_reason:
        some = [] if len(without) == len(view.classes) else [_("annual.for_classes", classes=", ".join(without))]
        yield Paragraph(" ".join([_("benchmark.none", reason=view.fund.no_benchmark_reason), *some]))


def _sentences(disclosure: Disclosure, view: Annual, _: Words) -> Iterator[str]:
    settings, date = disclosure.settings, _.formats.date
    until = settings.until if settings.until and settings.until <= view.as_of else None
    if disclosure.since and until:
        yield _("annual.used.between", start=date(disclosure.since), end=date(until))
    elif until:
        yield _("annual.used.until", date=date(until))
    elif disclosure.since:
        yield _("annual.used.since", date=date(disclosure.since))
    else:
        yield _("annual.used.always")
    if len(disclosure.classes) < len(view.classes):
        yield _("annual.for_classes", classes=", ".join(disclosure.classes))
    if settings.provider:
        yield _("annual.provided_by", name=_.text(settings.provider).rstrip("."))
    if settings.components:
        yield _("annual.rebalanced", rhythm=_(f"annual.rhythm.{settings.rebalance}"))
    yield from dict.fromkeys(index_notes([settings], _))
    if settings.composition_at:
        yield _("benchmark.composition", place=_.text(settings.composition_at).rstrip("."))


def _row(part: Part, _: Words) -> Row:
    settings, name = part.settings, _name(part.settings, _)
    if settings.components:
        name = _("annual.blend", name=name, rhythm=_(f"annual.rhythm.{settings.rebalance}"))
    provider = _.text(settings.provider or ("" if settings.components else NO_VALUE))
    cells = (name, _.formats.rate(settings.weight), "" if settings.components else part.currency, provider)
    return Row(tuple(map(Cell, cells)), indent=part.depth)


def _name(index: IndexSettings, _: Words) -> str:
    return _("annual.price_index", name=index.name) if index.type == "price" else _.text(index.name)
