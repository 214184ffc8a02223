import io
from base64 import b64decode

import docx
from PIL import Image

from tests.support import write
from tests.web.house import AS_OF, HOUSE, MONTH, TEXTS, User, found, text

EN, DE = (f"texts/xyz/{MONTH}.{language}.md" for language in ("en", "de"))


def editor(user):
    return user.form(user.get("write?id=xyz"), "/write")


def test_a_text_is_written_beside_last_months_and_only_what_changed_is_saved(new):
    assert all(each in text(new.get("write?id=xyz")) for each in TEXTS.values())
    new.post("write?id=xyz", editor(new) | {"text-en": "One.\r\n\r\nTwo."})
    assert (new.root / EN).read_bytes() == b"One.\n\nTwo.\n" and not (new.root / DE).exists()
    new.post("write?id=xyz", editor(new) | {"text-en": " "})
    assert not (new.root / EN).exists()
    assert [path.read_text() for path in new.root.glob(f"replaced/*/{EN}")] == ["One.\n\nTwo.\n"]


def test_two_people_lose_nothing(built):
    other = User(built.root)
    mine, theirs = editor(built), editor(other)
    other.post("write?id=xyz", theirs | {"text-en": "Theirs."})
    built.post("write?id=xyz", mine | {"text-de": "Meiner."})  # another language is no clash
    assert [(built.root / name).read_text() for name in (EN, DE)] == ["Theirs.\n", "Meiner.\n"]

    clash = built.post("write?id=xyz", mine | {"text-en": "Mine."}, 409)
    assert (
        built.form(clash, "/write")["text-en"] == "Mine."
        and "Saved meanwhile" in text(clash)
        and "Theirs." in text(clash)
    )
    assert (built.root / EN).read_text() == "Theirs.\n"
    built.post("write?id=xyz", built.form(clash, "/write") | {"text-en": "Both."})
    kept = {path.read_text().strip() for path in built.root.glob(f"replaced/*/{EN}")}
    assert kept == {"Markets were lively.", "Theirs.", "Mine."} and (built.root / EN).read_text() == "Both.\n"


def test_a_word_file_is_shown_and_kept_when_its_text_is_changed(new):
    (document := docx.Document()).add_paragraph().add_run("From Word").bold = True
    document.save(path := new.root / EN.replace(".md", ".docx"))
    content, fields = path.read_bytes(), editor(new)
    assert fields["text-en"] == "**From Word**"
    new.post("write?id=xyz", fields)
    assert path.exists()
    new.post("write?id=xyz", fields | {"text-en": "Changed."})
    assert not path.exists() and [each.read_bytes() for each in new.root.glob("replaced/*/texts/xyz/*")] == [content]


def test_a_tables_text_is_not_shadowed(new):
    table = f"date,fund,en\n{AS_OF},xyz,From the table.\n"
    write(new.root, {"reportgen.yaml": HOUSE + "commentary: {file: table.csv}\n", "table.csv": table})
    assert found(new.get("write?id=xyz"), "//textarea[@readonly]/@name") == ["text-en"]
    new.post("write?id=xyz", editor(new) | {"text-en": "Another."}, 409)
    assert not (new.root / EN).exists()


def test_an_undated_text_of_the_settings_is_carried_over_in_every_language(new):
    settings = (new.root / "funds/xyz.yaml").read_text() + "commentary: {en: Standing., de: Stehend.}\n"
    write(new.root, {"funds/xyz.yaml": settings})
    new.post("write?id=xyz", editor(new) | {"text-en": "New."})
    assert [(new.root / name).read_text() for name in (EN, DE, "funds/xyz.yaml")] == ["New.\n", "Stehend.\n", settings]


def test_the_preview_is_the_page_that_a_build_makes(built):
    def previewed():
        source = found(built.get("preview?id=xyz&show=de"), "//img/@src")[0]
        return Image.open(io.BytesIO(b64decode(source.partition(",")[2]))).tobytes()

    picture = found(built.get("document/factsheet_xyz_A_de"), "//svg[contains(@class, 'now')]/image/@href")[0]
    of_the_build = Image.open(io.BytesIO(built.get(picture).data)).tobytes()
    assert previewed() == of_the_build
    built.post("write?id=xyz", editor(built) | {"text-de": "Etwas anderes."})
    assert previewed() != of_the_build
