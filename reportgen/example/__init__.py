"""The fictional fund range of `demo` and `init`, generated from a fixed seed up to the last month end."""

from datetime import date
from pathlib import Path
from string import Template

from reportgen.example.funds import fund_data
from reportgen.example.market import Market
from reportgen.example.pension import pension_data
from reportgen.model.findings import ReportError, error
from reportgen.model.period import month_end_before

_FOLDER = Path(__file__).parent / "folder"


def example_files(today: date) -> dict[str, str]:
    market = Market(month_end_before(today))
    files, values = fund_data(market)
    for path in sorted(path for path in _FOLDER.rglob("*") if path.is_file()):
        name, text = path.relative_to(_FOLDER).as_posix(), Template(path.read_text("utf-8")).substitute(values)
        if name.startswith("data/holdings/"):
            files |= {name.replace(".csv", f"_{day}.csv"): text for day in market.reported}
        else:
            files[name.replace("/month.", f"/{market.as_of:%Y-%m}.")] = text
    return files | market.files() | pension_data(market)


def write_example(folder: Path, today: date) -> None:
    """Overwrites nothing."""
    files = example_files(today)
    if taken := [name for name in sorted(files, key=len) if (folder / name).exists()]:
        raise ReportError(error("file", f"{folder / taken[0]} exists already. Name a new or empty folder."))
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8", newline="\n")
