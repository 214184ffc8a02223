"""The bodies of publication rules, by name. A house picks one with `rules`."""

from reportgen.rules.switzerland.lists import SFAMA

RULE_SETS = {"sfama": SFAMA}
