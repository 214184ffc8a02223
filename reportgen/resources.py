"""Where our templates and catalogues are, in a checkout and installed alike."""

from pathlib import Path
from typing import Literal


def resource_folder(name: Literal["templates", "locales"]) -> Path:
    package = Path(__file__).parent
    installed = package / "_data" / name
    return installed if installed.is_dir() else package.parent / name
