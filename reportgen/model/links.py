"""The web and mail addresses in a text, as links."""

import re

from markupsafe import Markup, escape

_HOST = r"(?:[^\W_](?:[\w-]{0,61}[^\W_])?\.){1,8}"
# A bare name needs lower case and a usual ending, or "Amazon.com Inc" and "p.a." would be links.
_ADDRESS = re.compile(
    rf"""(?<![\w@./+-])(?:
        (?P<mail>[\w.+-]{{1,64}}@{_HOST}[A-Za-z]{{2,24}})\b
      | (?:https?://|www\.)\w[^\s<>"«»“”]*
      | (?:[a-z0-9][a-z0-9-]{{1,62}}\.){{1,4}}(?:ch|li|lu|de|at|fr|it|ie|uk|eu|com|org|net|swiss|example)
        (?![\w@-]|\.\w)(?:/[^\s<>"«»“”]*)?
    )""",
    re.VERBOSE,
)
_ALLOWED = re.compile(r"https?://\w|mailto:\w", re.IGNORECASE)


def linked(text: str) -> Markup:
    """`text`, escaped, with each web or mail address as a link."""
    parts, done = [], 0
    for match in _ADDRESS.finditer(text):
        address = match[0].rstrip(".,;:!?'’*]")
        while address.endswith(")") and address.count(")") > address.count("("):
            address = address[:-1].rstrip(".,;:!?")
        parts += [escape(text[done : match.start()]), link(target(address), address)]
        done = match.start() + len(address)
    return Markup().join([*parts, escape(text[done:])])


def link(address: str | None, label: str) -> Markup:
    return Markup('<a href="{}">{}</a>').format(address, label) if address else escape(label)


def target(address: str) -> str | None:
    """Where a link to `address` leads. None for all but the web and mail: a file, a script, a place in the page."""
    if _ALLOWED.match(address):
        return address
    if match := _ADDRESS.fullmatch(address):
        return ("mailto:" if match["mail"] else "https://") + address
    return None
