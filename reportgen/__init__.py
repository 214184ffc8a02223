"""Fund performance and documents to the Swiss SFAMA guideline.

The names below and `reportgen.performance` are the public API; the rest is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.api import BuildResult, ClassFigures, Finding, Folder, ReportError, load_folder

__all__ = ["BuildResult", "ClassFigures", "Finding", "Folder", "ReportError", "__version__", "load_folder"]


def __getattr__(name: str) -> Any:
    # Lazy, so that `reportgen --help` does not wait for pandas.
    if name in __all__:
        return getattr(import_module("reportgen.api"), name)
    raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
