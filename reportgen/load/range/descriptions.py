"""Where each fund is described, and its settings from there."""

from dataclasses import dataclass
from typing import Any

from reportgen.load.files import Files
from reportgen.load.range.blocks import finish_texts, fund_block, name_benchmarks
from reportgen.load.range.facts_table import unknown_funds
from reportgen.load.range.joining import ClassRows, Joined, join_rows, plain_isin
from reportgen.load.range.keys import keys_of
from reportgen.load.range.merging import add, blocks_in, copied, fill
from reportgen.load.range.placeholders import fill_in
from reportgen.load.range.rows import read_rows
from reportgen.load.settings.listing import settings_files
from reportgen.load.settings.validation import validate
from reportgen.load.settings.yaml_tree import read_yaml
from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentary_files import stray_files
from reportgen.load.texts.commentary_table import stray_rows
from reportgen.model.findings import Finding, ReportError, Where, collect, error, suggest, warning
from reportgen.model.names import file_part
from reportgen.model.settings.base import Located
from reportgen.model.settings.facts.range import Defaults
from reportgen.model.settings.fund import FundSettings
from reportgen.model.settings.house import HouseSettings
from reportgen.model.settings.share_class import ClassSettings


@dataclass(frozen=True)
class Description:
    """Small and plain: it is sent to the worker that loads the fund."""

    id: str
    file: str | None
    classes: tuple[ClassRows, ...] = ()  # its rows of the range
    by_isin: bool = False  # the range has rows without a fund, which may be about the classes in its file


@dataclass(frozen=True)
class NamedClass:
    id: str
    isin: str | None
    closed: bool
    where: Where  # of its ISIN, if it has one


def describe_funds(reader: Reader, house: HouseSettings | None, findings: list[Finding]) -> dict[str, Description]:
    """By id. It runs before any work is shared out, so it opens no fund's own file. `house` is None if it is faulty."""
    files = settings_files(reader.files, "funds", findings)
    if house is None:
        return {} if _leans_on_house(reader.files) else {name: Description(name, file) for name, file in files.items()}
    joined = join_rows(read_rows(reader, house.range, findings), findings)
    taken = {file_part(name).casefold(): name for name in files}
    for name, classes in joined.funds.items():
        if (other := taken.setdefault(file_part(name).casefold(), name)) != name:
            message = f"The funds '{name}' and '{other}' give one file name. Write one fund's id the same everywhere."
            findings.append(error("settings", message, classes[0].rows[0].where))
    findings += _unknown_defaults(house.defaults)
    findings += _unjoined(joined) if not files else ()
    ids = sorted({*files, *joined.funds}) if joined.funds else list(files)
    findings += [*stray_files(reader.files, ids), *stray_rows(reader, house.commentary, ids)]
    isins = None if files else {each.isin for classes in joined.funds.values() for each in classes}
    findings += unknown_funds(reader, house.facts, ids, isins)
    return {
        name: Description(
            name, files.get(name), tuple(joined.funds.get(name, ())), bool(joined.loose) and name in files
        )
        for name in ids
    }


def fund_settings(
    reader: Reader, description: Description, house: HouseSettings | None, languages: tuple[str, ...]
) -> FundSettings:
    """A missing translation is left to the rules, since it stops the documents of one language only."""
    tree = _written(reader, description, house, found := list[Finding]())
    defaults = house.defaults if house else Defaults()
    _complete(tree, {"fund": description.id}, defaults, reader.files, found)
    try:
        settings = validate(FundSettings, tree, reader.files, (), found)
    except ReportError:
        raise ReportError(*_all_mistakes(tree, reader.files, languages, found)) from None
    reader.findings += found  # the warnings
    return settings


def named_classes(reader: Reader, description: Description) -> tuple[NamedClass, ...]:
    """As written, without validation or data: for rules that span funds. Mistakes are left to `fund_settings`."""
    try:
        classes = blocks_in(_written(reader, description, None, []).get("classes"))
    except ReportError:
        return ()
    return tuple(
        NamedClass(names["class"], names.get("isin"), bool(each.get("closed")), each.at("isin"))
        for each in classes
        if "class" in (names := _names(each))
    )


def _all_mistakes(tree: Located, files: Files, languages: tuple[str, ...], found: list[Finding]) -> list[Finding]:
    """No rule will see this fund, so its missing translations are listed here."""
    own = any("languages" in each for each in (tree, *blocks_in(tree.get("classes"))))
    with collect(mistakes := list[Finding]()):
        validate(FundSettings, tree, files, () if own else languages, found)
    unfilled = {each.where for each in found if each.rule == "placeholder"}  # such a name is no file either
    return [each for each in mistakes if each in found or each.where not in unfilled or "{" not in each.message]


def _leans_on_house(files: Files) -> bool:
    """If so, a fund's file would seem to lack what the house's faulty settings give."""
    try:
        return bool(read_yaml(files.read("reportgen.yaml"), "reportgen.yaml", []).keys() & {"range", "defaults"})
    except ReportError:
        return False


def _written(reader: Reader, description: Description, house: HouseSettings | None, found: list[Finding]) -> Located:
    """What its rows and its file say."""
    own = copied(read_yaml(reader.files.read(description.file), description.file, found)) if description.file else None
    rows = list(description.classes)
    if own and house and description.by_isin:
        loose = reader.shared("range", lambda: join_rows(read_rows(reader, house.range, []), []).loose)
        isins = dict.fromkeys(_names(each).get("isin") for each in blocks_in(own.get("classes")))
        rows += (loose[isin] for isin in isins if isin in loose)
    if not rows:
        assert isinstance(own, Located)
        return own
    tree = fund_block(rows, found)
    if own is not None:
        first, second = (tree, own) if description.classes else (own, tree)  # the first gives the classes' order
        add(first, second, FundSettings, found)
        tree = first
    for each in blocks_in(tree.get("classes")):
        if "id" not in each and each.cells.get("isin"):
            each.put("id", each["isin"], each.at("isin"), each.cells["isin"])
    return tree


def _complete(tree: Located, names: dict[str, str], defaults: Defaults, files: Files, found: list[Finding]) -> None:
    named = any(each.get("prospectus_benchmark") for each in (tree, *blocks_in(tree.get("classes"))))
    if named and "benchmark" not in tree and isinstance((defaults.fund or {}).get("benchmark"), Located):
        tree.take(copied(defaults.fund), "benchmark")
    own = set(tree)
    fill(tree, defaults.fund, FundSettings)
    name_benchmarks(tree)
    fill_in(tree, names, files, found)
    for key in {"holdings", "benchmark_holdings"} & tree.keys() - own:
        if file := _absent(tree[key], files):
            message = f"No file fits '{file}', so there are no `{key}`. Add it, or set the fund's `{key}` to -."
            found.append(warning("file", message, tree.at(key)))
            del tree[key]
    for each in blocks_in(tree.get("classes")):
        own = set(each)
        fill(each, defaults.share_class, ClassSettings)
        fill_in(each, names | _names(each), files, found)
        may_lack = "distributions" not in own and each.get("income") == "accumulating"
        if may_lack and _absent(each.get("distributions"), files):
            del each["distributions"]
    for block in (tree, *blocks_in(tree.get("classes"))):
        for key in [key for key, value in block.items() if value is None and block.cells.get(key)]:
            del block[key]  # it only kept a default away
    finish_texts(tree)


def _names(share_class: Located) -> dict[str, str]:
    name, isin = share_class.get("id"), share_class.get("isin")
    return ({"class": name.strip()} if isinstance(name, str) else {}) | (
        {"isin": plain_isin(isin)} if isinstance(isin, str) else {}
    )


def _absent(source: Any, files: Files) -> str | None:
    """The name in a source, if no file has it."""
    name = source.get("file") if isinstance(source, dict) else source
    try:
        files.expand(name) if isinstance(name, str) else None
    except ValueError:
        return str(name)
    return None


def _unknown_defaults(defaults: Defaults) -> list[Finding]:
    """Said once, and not for each fund."""
    findings = []
    for block, model, other in ((defaults.fund, FundSettings, "class"), (defaults.share_class, ClassSettings, "fund")):
        for key in [key for key in block or () if key not in keys_of(model)]:
            elsewhere = key in keys_of(FundSettings) or key in keys_of(ClassSettings)
            hint = f"It belongs under `{other}`." if elsewhere else suggest(key, keys_of(model))
            findings.append(error("settings", f"Unknown setting `{key}`. {hint}", block.at(key)))
    return findings


def _unjoined(joined: Joined) -> list[Finding]:
    """A standard file lists all of a manufacturer's classes; a house's own table is meant row by row."""
    rows = [(isin, each.rows[0]) for isin, each in joined.loose.items()]
    if rows and not joined.funds:
        message = "This table names no funds. List it under `range` beside one with `fund`, `class` and `isin`."
        return [error("settings", message, Where(rows[0][1].table.file))]
    return [
        warning("settings", f"No class has the ISIN {isin}, so this row is not used. Correct or remove it.", row.where)
        for isin, row in rows
        if not all(column.standard for column in row.table.columns)
    ]
