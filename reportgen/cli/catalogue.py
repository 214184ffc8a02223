"""`reportgen catalogue`."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen.cli import options
from reportgen.cli.output import console, count


def catalogue(
    language: Annotated[str, typer.Argument(help="A language code, like es.")], folder: options.Dir = Path()
) -> None:
    """Add to locales/LANGUAGE.po an empty entry for each text that the language still lacks."""
    from reportgen.load.files import Files
    from reportgen.load.texts.catalogues import with_missing_entries
    from reportgen.store.atomic import write_files

    code = options.languages([language])[0]
    content, missing = with_missing_entries(Files(folder), code)
    if missing:
        write_files(folder / "locales", {f"{code}.po": content})
    console().print(f"{count(missing, 'text')} to translate in {folder / 'locales' / code}.po")
