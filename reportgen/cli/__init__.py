"""Arguments in, findings and progress out. Commands import the heavy libraries only when they run."""

from reportgen.cli.app import main

__all__ = ["main"]
