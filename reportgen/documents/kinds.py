"""The list of all kinds of document."""

from reportgen.documents.annual import ANNUAL
from reportgen.documents.factsheet import FACTSHEET
from reportgen.documents.past_performance import PAST_PERFORMANCE
from reportgen.documents.portfolio import PORTFOLIO
from reportgen.documents.scenarios import SCENARIOS

KINDS = {kind.name: kind for kind in (FACTSHEET, ANNUAL, PORTFOLIO, PAST_PERFORMANCE, SCENARIOS)}
DEFAULT_KIND = FACTSHEET.name  # what `build` makes unless told otherwise, and what `send` mails
