"""Do the commentary, the assets and the ratios belong to this month, and can they be right?"""

from reportgen.rules.data.month.amounts import amounts_possible, launch_known
from reportgen.rules.data.month.stale import assets_current, month_loaded, ratios_current, ter_current
from reportgen.rules.data.month.texts import no_path_as_text, texts_in_their_language, texts_translated
from reportgen.rules.subject import RuleSet

MONTH_RULES = RuleSet(
    (
        *(month_loaded, assets_current, ratios_current, ter_current, amounts_possible, launch_known),
        *(texts_translated, texts_in_their_language, no_path_as_text),
    )
)
