"""Lists what users may rely on, one line each. Run by a release, it writes that release's `surface.txt`."""

import dataclasses
import inspect
import json
import re
import sys
import typing
from pathlib import Path

from babel.messages.pofile import read_po
from pydantic import BaseModel
from typer.main import get_command
from typer.testing import CliRunner

import reportgen
from reportgen import performance
from reportgen.cli.app import app
from reportgen.figures.values import Dated, PeriodFigures, RiskFigures
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.portfolio import PortfolioSettings
from reportgen.resources import resource_folder

AS_OF = "2024-11-30"


def commands():
    for name, command in get_command(app).commands.items():
        yield f"command {name}"
        for each in command.params:
            for flag in each.opts:
                yield f"command {name} {flag}"
                if not each.required:
                    yield f"command {name} {flag} is optional"


def python():
    named = [(module, name) for module in (reportgen, performance) for name in module.__all__]
    values = {f"{module.__name__}.{name}": getattr(module, name) for module, name in named}
    values |= {each.__name__: each for each in (Dated, PeriodFigures, RiskFigures)}  # reached from ClassFigures
    for name, value in values.items():
        yield f"python {name}"
        yield from _signature(name, value)
        if inspect.isclass(value):
            fields = [field.name for field in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
            ours = [each for each in value.__mro__ if each.__module__.startswith("reportgen")]
            for member in {*fields, *(key for each in ours for key in vars(each) if not key.startswith("_"))}:
                yield f"python {name}.{member}"
                yield from _signature(f"{name}.{member}", getattr(value, member, None))


def _signature(name, value):
    if inspect.isclass(value):
        value = value.__init__
    if inspect.isfunction(value) or inspect.ismethod(value):
        parameters = inspect.signature(value).parameters.values()
        for position, each in enumerate(parameters):
            yield f"python {name}({each.name})"
            if each.kind == each.POSITIONAL_OR_KEYWORD:
                yield f"python {name}({each.name}) at {position}"
            if each.default is not each.empty:
                plain = isinstance(each.default, str | int | float | tuple | None)
                yield f"python {name}({each.name}) defaults" + (f" to {each.default!r}" if plain else "")
        yield f"python {name} demands {[each.name for each in parameters if each.default is each.empty]}"


def settings():
    waiting, seen = [("house", HouseSettings), ("fund", FundSettings), ("portfolio", PortfolioSettings)], set()
    while waiting:
        path, model = waiting.pop()
        model.model_rebuild()
        for name, field in model.model_fields.items():
            key = f"{path}.{field.alias or name}"
            yield f"setting {key}"
            if not field.is_required():
                yield f"setting {key} is optional"
            for inner in _models(field.annotation):
                if (key, inner) not in seen and key.count(".") < 3:
                    seen.add((key, inner))
                    waiting.append((key, inner))


def _models(annotation):
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _models(argument)


def json_keys(house):
    for command in (["figures"], ["check", "--published", AS_OF]):
        result = CliRunner().invoke(app, [*command, str(house), "--as-of", AS_OF, "--json"])
        yield from _keys(f"json {command[0]}", json.loads(result.stdout))


def _keys(path, value):
    yield path
    if isinstance(value, list):
        for each in value:
            yield from _keys(path + "[]", each)
    elif isinstance(value, dict) and not path.endswith(".reasons"):
        for key, each in value.items():
            if path.endswith((".periods", ".risk")):
                yield f"{path}.{re.sub(r'[0-9]{4}(-[0-9]{2})?(?![0-9])', 'N', key)}"
                key = "*"
            yield from _keys(f"{path}.{key}", each)


def wording():
    """With the placeholders, since a house's version must hold exactly those."""
    for path in (resource_folder("locales") / "en").glob("*.po"):
        with path.open("rb") as file:
            for message in filter(lambda each: each.id, read_po(file)):
                yield " ".join(["wording", message.id, *sorted(set(re.findall(r"\{\w+\}", message.string)))])


def templates():
    folder = resource_folder("templates")
    names = (path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))
    return (f"template {name}" for name in names if not name.startswith("review/"))  # a house cannot replace those


def surface(house):
    return {*commands(), *python(), *settings(), *json_keys(house), *wording(), *templates()}


if __name__ == "__main__":
    print("\n".join(sorted(surface(Path(sys.argv[1])))))
