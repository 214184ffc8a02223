"""The Swiss rules that hold for every document. A kind of document lists its further ones itself."""

from reportgen.rules.subject import RuleSet
from reportgen.rules.switzerland import benchmarks, law, periods, track_record, wording

SFAMA = RuleSet(
    (
        periods.decimals,
        benchmarks.prospectus_benchmark,
        benchmarks.price_index,
        benchmarks.reason_for_none,
        wording.disclaimer_worded,
        wording.no_promises,
        track_record.predecessor_conditions,
        track_record.classes_apart,
        law.foreign_fund,
    ),
    waivable=frozenset({"sfama-38", "sfama-46"}),
)
