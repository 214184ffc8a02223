import socket

import pytest

from reportgen.web.app import create_app
from tests.support import run, write
from tests.web.house import AS_OF, HOUSE, MONTH, SECRET, User, configure, found, log, text

SCRIPT = '<script>alert("x")</script><img src=x onerror=alert(1)>'


def routes(user, method):
    """Every one that the application has, so that a new page cannot be forgotten."""
    values = {"day": AS_OF, "stem": "a", "content": "a", "name": "a", "number": 0, "weight": "regular"}
    rules = [rule for rule in create_app(user.bench).url_map.iter_rules() if method in rule.methods]
    return [
        rule.build({"filename": "workbench.css"} if "filename" in rule.arguments else values, False)[1]
        for rule in rules
    ]


def files(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file() and path.name != ".editing"}  # a lock


def test_nothing_is_answered_without_the_token(built):
    built.client.delete_cookie("session", domain="127.0.0.1")
    for path in routes(built, "GET"):
        for query in ("", "?token=", "?token=wrong", "?token=é"):
            assert "Test House" not in built.get(path + query, 403).text
    for path in routes(built, "POST"):
        built.post(path, status=403)


def test_the_token_becomes_a_cookie_for_this_start_alone(built):
    built.client.delete_cookie("session", domain="127.0.0.1")
    cookie = built.get(f"/?token={built.bench.door.token}").headers["Set-Cookie"]
    assert "HttpOnly" in cookie and "SameSite=Lax" in cookie and built.bench.door.token not in cookie
    later = User(built.root)
    later.client.set_cookie("session", built.client.get_cookie("session", "127.0.0.1").value, domain="127.0.0.1")
    later.get("/", 403)


@pytest.mark.parametrize(
    "host", ["other.example.org:8750", "127.0.0.1:8751", "127.0.0.1", "127.0.0.1.example.org:8750"]
)
def test_another_host_is_refused_even_with_the_token(built, host):
    assert "under this name" in built.get(f"/?token={built.bench.door.token}", 403, {"Host": host}).text


def test_no_change_comes_from_another_site(built):
    before, paths = files(built.root), routes(built, "POST")
    assert len(paths) >= 11
    foreign = [{"Origin": each} for each in ("https://other.example.org", "http://127.0.0.1:8751", "null")]
    for path in paths:
        for headers in (*foreign, {"Sec-Fetch-Site": "cross-site"}, {"Sec-Fetch-Site": "same-site"}):
            assert "another site" in built.post(path, status=403, headers=headers).text
        for key in ("", "wrong"):
            assert "another site" in built.post(path, {"key": key}, 403).text
    assert files(built.root) == before


def test_another_site_may_link_here_but_embed_nothing(built):
    page = built.get("", 200, {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"})
    assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]
    assert "script-src 'self';" in page.headers["Content-Security-Policy"]
    for kind in ("image", "iframe", "script", "empty"):
        built.get("", 403, {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": kind})


def test_no_path_leads_out_of_the_folder(built):
    pdf = found(built.get("document/factsheet_xyz_A_en"), "//a[text()='PDF']/@href")[0]
    assert built.get(pdf).data == (built.root / f"output/{AS_OF}/factsheet_xyz_A_en.pdf").read_bytes()
    for name in ("manifest.json", "..%2F..%2Freportgen.yaml", "..%5C..%5Creportgen.yaml"):
        built.get(pdf.replace("factsheet_xyz_A_en.pdf", name), 404)
    for path in (
        "/static/../base.html",
        "/../",
        "write?id=../x",
        "mail/body?name=../../../reportgen.yaml",
        "/9999-12-31/",
    ):
        built.get(path, 404)
    built.get("page/a/0/..%5C..%5Cx.pdf", 403)


@pytest.mark.parametrize("name", [f"output/{AS_OF}/factsheet_xyz_A_en.pdf", "output", "records"])
def test_a_link_out_of_the_folder_is_not_served(built, tmp_path, name):
    (built.root / name).rename(tmp_path / "outside")
    (built.root / name).symlink_to(tmp_path / "outside")
    assert "may use" in text(built.get("document/factsheet_xyz_A_en", 403))


def test_nothing_is_written_through_a_link(new, tmp_path):
    fields = new.form(new.get("write?id=xyz"), "/write")
    (outside := tmp_path / "outside").mkdir()
    for name in ("texts/xyz", "data"):
        (new.root / name).rename(outside / name[-3:])
        (new.root / name).symlink_to(outside / name[-3:])
    before = files(outside)
    new.post("write?id=xyz", fields | {"text-en": "Mine."}, 403)
    page = new.upload({"nav.csv": "date,value\n"})
    assert "data/nav.csv" not in found(page, "//option/@value")
    new.confirm(page, 403, **{found(page, "//select/@name")[0]: "data/nav.csv"})
    assert files(outside) == before


def test_an_upload_has_a_size_limit(new):
    configure(new.root, workbench={"max_megabytes": "0.01"})
    assert "smaller files" in text(new.upload({"nav.csv": "x" * 10_001}, 413))
    assert not (new.root / ".incoming").exists()
    new.upload({"nav.csv": "x" * 9_000})


def test_an_upload_is_a_data_file_or_a_text(new):
    for name in (
        "reportgen.yaml",
        "xyz.YML",
        "page.html",
        "de.po",
        "approval.json",
        "ledger.sqlite",
        "logo.svg",
        "a.csv.exe",
    ):
        assert "no data file or text" in text(new.upload({"nav.csv": "fine", name: "x"}, 415))
    new.upload({"nav.csv": b"MZ\x90\x00"}, 415)
    for name in (".hidden.csv", "nul.csv", "a:b.csv", "x" * 300 + ".csv"):
        new.upload({name: "x"}, 400)
    assert not (new.root / ".incoming").exists()
    new.upload({"../../nav.csv": "x"})
    assert [path.name for path in new.root.glob(".incoming/*/*/*")] == ["nav.csv"]


@pytest.mark.parametrize(
    "place",
    [
        "templates/mail/body.txt",
        "locales/a.txt",
        "records/a.txt",
        "Output/a.txt",
        "../a.txt",
        "link/a.txt",
        "reportgen.yaml",
    ],
)
def test_no_upload_goes_to_settings_templates_or_records_even_if_a_source_lies_there(new, place):
    write(new.root, {"funds/xyz.yaml": f"name: X\ncurrency: CHF\nclasses: [{{id: A, nav: {place}}}]\n"})
    (new.root / "link").symlink_to(new.root / "records")
    page = new.upload({"a.txt": "date,value\n"})
    before = files(new.root.parent)
    assert place not in found(page, "//option/@value")
    new.confirm(page, 403, **{found(page, "//select/@name")[0]: place})
    assert files(new.root.parent) == before


def test_an_uploaded_range_cannot_name_a_file_outside(new):
    table = "fund,class,name,currency,nav\nthird,A,Third,CHF,{}\n"
    write(new.root, {"reportgen.yaml": HOUSE + "range: range.csv\n", "range.csv": table.format("data/nav.csv")})
    page = new.upload({"range.csv": table.format("../private.csv")})
    assert "1 funds, 1 classes" in text(page) and "../private.csv" in text(new.confirm(page, 403))
    assert "private" not in (new.root / "range.csv").read_text()


def test_text_stays_text(built):
    write(
        built.root,
        {"reportgen.yaml": HOUSE.replace("Test House", f"'{SCRIPT}'") + f"wording: {{web.step.log: '{SCRIPT}'}}"},
    )
    write(
        built.root, {"funds/xyz.yaml": (built.root / "funds/xyz.yaml").read_text().replace("XYZ Fund", f"'{SCRIPT}'")}
    )
    built.post("write?id=xyz", built.form(built.get("write?id=xyz"), "/write") | {"text-en": f"</textarea>{SCRIPT}"})
    built.post("build", {"id": "xyz"})
    built.approve("xyz", by=SCRIPT)
    built.upload({"nav.csv": f"date,{SCRIPT}\n{SCRIPT},1\n", "xyz.en.md": SCRIPT})
    for path in ("", "data", "texts", "write?id=xyz", "review", "fund?id=xyz", "document/factsheet_xyz_A_en", "log"):
        page = built.get(path)
        assert not found(page, "//body//script | //*[@onerror]") and SCRIPT in text(page), path
    download = built.get(found(built.get("document/factsheet_xyz_A_en"), "//a[text()='HTML']/@href")[0])
    assert download.headers["Content-Disposition"].startswith("attachment")
    assert (download.mimetype, download.headers["Content-Security-Policy"]) == ("application/octet-stream", "sandbox")


def test_a_logo_has_no_rights(new):
    write(new.root, {"logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>'})
    configure(new.root, brand={"logo": "logo.svg"})
    assert new.get("/brand/logo").headers["Content-Security-Policy"].startswith("sandbox;")


def test_other_addresses_are_refused_before_a_socket_is_opened(new, monkeypatch):
    monkeypatch.setattr(socket, "socket", lambda *_, **__: pytest.fail("a socket was opened"))
    refused = run("serve", new.root, "--no-browser", "--host", "127.0.0.2")
    assert refused.exit_code == 2 and "127.0.0.1 only" in refused.output
    configure(new.root, workbench={"proxy": "https://funds.example.org"})
    for secret in ("", "short"):
        monkeypatch.setenv("REPORTGEN_PROXY_SECRET", secret)
        refused = run("serve", new.root, "--no-browser", "--host", "127.0.0.2")
        assert refused.exit_code == 1 and "Set REPORTGEN_PROXY_SECRET" in refused.output


def test_a_port_that_is_taken_is_named(new):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = run("serve", new.root, "--no-browser", "--port", taken.getsockname()[1])
    assert refused.exit_code == 1 and "Choose another with --port" in refused.output


def test_behind_a_proxy_the_secret_and_a_name_are_needed(team):
    user = team("marketing")
    for headers in ({"X-Reportgen-Secret": ""}, {"X-Reportgen-Secret": SECRET[:-1]}, {"X-Reportgen-User": ""}):
        assert "login" in user.get(f"/?token={SECRET}", 403, headers).text
    user.get("", 403, {"Host": "127.0.0.1:8750"})
    user.post("build", {"key": team("head").key}, 403)
    assert SECRET not in user.get("build").text


def test_each_change_needs_its_role(team):
    anybody = team("auditor")
    for path in routes(anybody, "POST"):
        assert "does not have" in text(anybody.post(path, {"address": "one@example.org"}, 403))
    others = {
        "marketing": ("approve", "waive", "unwaive", "mail/send", "mail/settle"),
        "compliance": ("data", "data/upload", "write", "mail/send", "mail/settle"),
        "operations": ("data", "data/upload", "write", "build", "approve", "waive", "unwaive"),
    }
    for name, paths in others.items():
        for path in paths:
            assert "does not have" in text(team(name).post(path, {"address": "one@example.org"}, 403))
    editor = team("marketing")
    assert "“send”" in text(editor.confirm(editor.upload({"recipients.csv": "email\nme@example.org\n"}), 403))
    assert "Approved by compliance" in text(
        team("compliance").approve("abc", by="Someone else") and anybody.get("fund?id=abc")
    )


def test_misspelt_roles_allow_nothing(team):
    user = team("auditor")
    settings = (user.root / "reportgen.yaml").read_text()
    for old, new in (("workbench", "workbnch"), ("workbench", "wrokbench"), ('"roles"', '"role"'), ("{", "{{")):
        write(user.root, {"reportgen.yaml": settings.replace(old, new)})
        user.upload({"nav.csv": "x"}, 409)


@pytest.mark.parametrize("how", ["typed", "uploaded"])
def test_nobody_approves_their_own_text(team, how):
    head, editor, compliance = team("head"), team("marketing"), team("compliance")
    if how == "typed":
        head.post("write?id=xyz", head.form(head.get("write?id=xyz"), "/write") | {"text-en": "Mine."})
    else:
        head.confirm(head.upload({f"xyz {MONTH} en.txt": "Mine."}))
    editor.post("write?id=xyz", editor.form(editor.get("write?id=xyz"), "/write") | {"text-en": "Mine, polished."})
    editor.post("build", {"id": "xyz"})
    seen = compliance.field(compliance.get("fund?id=xyz"), "seen")
    assert f"You wrote texts/xyz/{MONTH}.en.md" in text(team("HEAD").post("approve", {"seen": seen}, 403))
    head.approve("abc")
    compliance.approve("xyz")
    acts = [(each["by"], each["act"]) for each in log(head.root)["entries"]]
    assert acts == [
        ("head", "wrote"),
        ("marketing", "wrote"),
        ("marketing", "built"),
        ("head", "approved"),
        ("compliance", "approved"),
    ]
