"""Jinja, sandboxed: a house's template wins over ours of the same name."""

import traceback
from functools import lru_cache, partial
from typing import Any, ClassVar

from jinja2 import (
    BaseLoader,
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    PrefixLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
    select_autoescape,
)
from jinja2.sandbox import ImmutableSandboxedEnvironment

from reportgen.model.findings import ReportError, Where, error
from reportgen.model.text import Text
from reportgen.model.theme import Theme
from reportgen.render import colours
from reportgen.render.charts.ring import ring_chart
from reportgen.render.columns import fit
from reportgen.render.fonts import FAMILY, text_width
from reportgen.render.history_notes import benchmark_name, benchmark_notes, history_notes, stand_in_notes
from reportgen.render.words import Words
from reportgen.resources import resource_folder

_FORMATS = (
    "number",
    "points",
    "short_points",
    "percent",
    "rate",
    "price",
    "millions",
    "date",
    "day_month",
    "month",
    "country",
)
_HOUSE = "templates/"


class _Sandbox(ImmutableSandboxedEnvironment):
    """Remembers Jinja's verdicts, which depend on the type and the name alone."""

    _verdicts: ClassVar[dict[tuple[type, str], bool]] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        key = type(obj), attr
        if key not in self._verdicts:
            self._verdicts[key] = super().is_safe_attribute(obj, attr, value)
        return self._verdicts[key]


def render_template(theme: Theme, language: str, name: str, /, **context: Any) -> str:
    """Only `.html` templates are escaped. A failure names the house's template and line where one is at fault."""
    try:
        return environment(theme, language).get_template(name).render(context)
    except ReportError:
        raise
    except TemplateSyntaxError as failure:
        where = Where(_HOUSE + (failure.name or name), failure.lineno)
        raise ReportError(error("template", f"This template has a mistake: {failure.message}", where)) from None
    except Exception as failure:
        frames = [f for f in traceback.extract_tb(failure.__traceback__) if f.filename.startswith(_HOUSE)]
        if not frames:
            raise
        problem = f"there is no template '{failure}'" if isinstance(failure, TemplateNotFound) else failure
        where = Where(frames[-1].filename, frames[-1].lineno)
        raise ReportError(error("template", f"This template fails: {problem}.", where)) from None


@lru_cache(maxsize=32)
def environment(theme: Theme, language: str) -> Environment:
    words, palette = Words(theme, language), colours.ChartPalette(theme.brand)
    # Our own templates need no sandbox, unless a house's variables can reach their macros.
    jinja = (_Sandbox if theme.templates else Environment)(
        loader=_loader(theme),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        finalize=lambda value: value.get(language) if isinstance(value, Text) else value,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    jinja.filters |= {name: getattr(words.formats, name) for name in _FORMATS}
    jinja.filters |= {
        "text": words.text,
        "paragraphs": words.paragraphs,
        "rich": words.rich,
        "links": words.links,
        "tint": colours.tint,
        "css": _css_string,
    }
    jinja.globals |= {
        "_": words,
        "language": language.replace("_", "-"),
        "house": theme,
        "company": theme.company,
        "brand": theme.brand,
        "history_notes": partial(history_notes, words=words),
        "benchmark_notes_of": partial(benchmark_notes, words=words),
        "stand_in_notes": partial(stand_in_notes, words=words),
        "benchmark_name": partial(benchmark_name, words=words),
        "fit": partial(fit, theme),
        "text_width": partial(text_width, theme),
        "greys": colours.GREYS | {"benchmark": palette.benchmark},
        "chart_colours": palette,
        "ring_chart": ring_chart,
        "font_family": FAMILY,
    }
    return jinja


def _loader(theme: Theme) -> BaseLoader:
    def house(name: str) -> tuple[str, str, None] | None:
        return (theme.templates[name], _HOUSE + name, None) if name in theme.templates else None

    ours = FileSystemLoader(resource_folder("templates"))
    # `default/` lets an override extend the template that it replaces.
    return ChoiceLoader([FunctionLoader(house), ours, PrefixLoader({"default": ours})])


def _css_string(text: str) -> str:
    return '"' + "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in text) + '"'
