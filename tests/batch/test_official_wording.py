import re

from reportgen.batch.official_wording import MARKETING, PRIIPS
from tests.rules.eu.abroad import AS_OF, FUND, folder, house
from tests.support import HOUSE, findings, write


def reminders(path, *arguments):
    return [each for each in findings(path, AS_OF, *arguments) if each["rule"] == "official-wording"]


def named(path, *arguments):
    [found] = reminders(path, *arguments)
    return set(re.findall(r"\b(?:eu|priips)(?:\.\w+)+", found["message"]))


def test_one_warning_for_the_house_names_what_is_left(tmp_path):
    [found] = reminders(folder(tmp_path, settings=house("DE", "FR")))
    assert (found["severity"], found["fund"], found["file"]) == ("warning", None, "reportgen.yaml")
    before = named(tmp_path)
    assert {"eu.disclaimer.past", "eu.before_deciding", "priips.past.warning"} <= before
    wording = "wording:\n  eu.disclaimer.past: Amtlich.\n"
    catalogue = 'msgid "eu.before_deciding"\nmsgstr "Amtlich."\n'
    write(tmp_path, {"reportgen.yaml": house("DE", "FR", more=wording), "locales/de.po": catalogue})
    assert before - named(tmp_path) == {"eu.disclaimer.past"}  # French is still ours
    write(tmp_path, {"locales/fr.po": catalogue})
    assert before - named(tmp_path) == {"eu.disclaimer.past", "eu.before_deciding"}


def test_a_swiss_house_is_reminded_only_of_the_priips_document_it_asks_for(tmp_path):
    folder(tmp_path, FUND.replace("CH, DE", "CH"), settings=HOUSE)
    assert reminders(tmp_path) == []
    keys = named(tmp_path, "--doc", "past-performance")
    assert "priips.past.warning" in keys
    assert not keys & {*MARKETING, *PRIIPS["scenarios"]}


def test_it_can_be_waived(tmp_path):
    folder(tmp_path, settings=house(more="waivers: {rule: official-wording, reason: Compliance agrees.}\n"))
    assert [each["waived"] for each in reminders(tmp_path)] == ["Compliance agrees."]
