from reportgen.render.formats import Formats
from reportgen.web.review.marks import mark_figures
from reportgen.web.review.pdf_pages import Page, Word

PERIODS = {
    "1m": (0.027, 0.032),
    "ytd": (0.02, 0.016),
    "2y": (0.21, 0.44),
    "3y": (0.331, 0.728),
    "2024": (0.107, None),
    "2024-01": (-0.039, None),
    "2024-02": (0.027, None),
}


def marked(line):
    words = [Word(text, 10 * n, 0, 10 * n + 8, 8) for n, text in enumerate(line.split())]
    mark_figures([Page(595, 842, words)], PERIODS, Formats("en"))
    return [each.periods for each in words if each.periods]


def test_a_row_of_returns_leads_to_its_periods():
    assert marked("Fund 2.7 2.0 21.0 1) 33.1") == [("1m",), ("ytd",), ("2y",), ("3y",)]
    assert marked("Benchmark 3.2 – 72.8") == [("1m",), ("3y",)]
    assert marked("Yearly 20.0 20.0") == [("2y", "3y"), ("2y", "3y")]
    assert marked("2024 −3.9 2.7 10.7") == [("2024-01",), ("2024-02",), ("2024",)]


def test_a_number_that_equals_a_return_by_chance_leads_nowhere():
    assert marked("Alpha AG 2.7") == marked("Risk class 1 2 3") == marked("Risk 11.0 2.7 2.0 0.94 0.43") == []
