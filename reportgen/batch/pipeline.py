"""A build from a house's files to its documents. The fund is the unit of work, and each stage feeds the next."""

from reportgen.batch.intake import Intake
from reportgen.batch.month import Month
from reportgen.batch.opened_house import OpenedHouse
from reportgen.batch.plan import Plan
from reportgen.batch.request import Progress
from reportgen.batch.workers.base import Workers
from reportgen.batch.workers.queues import as_finished
from reportgen.release.withdrawal import follow_house


def files_to_documents(month: Month, house: OpenedHouse, workers: Workers, progress: Progress | None) -> int:
    """Brings the month's manifest up to date. Gives the number of documents rendered."""
    follow_house(month.manifest, house.common, house.owners)
    plan = Plan(month, house)  # which funds have changed
    workers.expect(plan.estimate)
    with Intake(month, plan) as intake:
        expected = house.examine(plan.orders, workers, ahead=1)  # in workers: load, figures, rules, views
        renderings = (each for section in expected for each in plan.enter(section, workers))  # those that differ
        for done, (planned, outcome) in enumerate(as_finished(workers, renderings), 1):  # in workers: HTML, PDF, proof
            intake.take(planned, outcome)
            if progress:
                progress(done, plan.estimate)
    plan.close()  # the rules that span funds
    return intake.rendered
