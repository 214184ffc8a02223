"""The bodies of publication rules, by name. A house picks one with `rules`."""

from reportgen.rules.switzerland.lists import SFAMA

RULE_SETS = {"sfama": SFAMA}
EVERYWHERE = "*"  # in place of a name: the rules of a document that follows its own provisions (mn 64)
