"""`reportgen serve` as a user starts it."""

from contextlib import contextmanager

from tests.month import process


@contextmanager
def served(root, *arguments):
    """Gives the line that it prints."""
    with process("-m", "reportgen", "serve", root, "--no-browser", *arguments) as started:
        line = started.stdout.readline().strip()
        assert line.startswith("http://"), line + started.stdout.read()
        yield line
