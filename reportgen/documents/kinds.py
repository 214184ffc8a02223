"""The list of all kinds of document."""

from reportgen.documents.annual import ANNUAL
from reportgen.documents.factsheet import FACTSHEET
from reportgen.documents.portfolio import PORTFOLIO

KINDS = {kind.name: kind for kind in (FACTSHEET, ANNUAL, PORTFOLIO)}
DEFAULT_KIND = FACTSHEET.name  # what `build` makes unless told otherwise, and what `send` mails
