"""Do the commentary, the assets and the ratios belong to this month?"""

from reportgen.rules.subject import RuleSet

MONTH_RULES = RuleSet(())
