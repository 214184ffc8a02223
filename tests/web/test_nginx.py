"""The manual's set-up for a team, behind a real nginx on loopback."""

import http.client
import json
import os
import re
import socket
import ssl
import subprocess
from base64 import b64encode
from contextlib import closing, contextmanager
from shutil import which
from types import SimpleNamespace
from urllib.parse import urlencode

import pytest
import trustme

from tests.month import wait_for
from tests.support import ROOT, write
from tests.web.house import AS_OF, HOUSE, SECRET, User, house, log
from tests.web.serving import served

NGINX = which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
MANUAL = (ROOT / "docs/workbench.md").read_text("utf-8")


@contextmanager
def nginx(folder, port, behind):
    """Only the ports, the paths and the secret differ from the manual."""
    block = re.search(r"```nginx\n(.*?)```", MANUAL, re.S)[1].replace("listen 443", f"listen 127.0.0.1:{port}")
    block = block.replace(":8750", f":{behind}").replace("/etc/nginx", str(folder)).replace("SECRET", SECRET)
    temporary = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {temporary} {block} }}"
    )
    (folder / "funds.users").write_text("".join(f"{name}:{{PLAIN}}word\n" for name in ("marketing", "compliance")))
    certificate = (authority := trustme.CA()).issue_cert("127.0.0.1")
    certificate.cert_chain_pems[0].write_to_path(folder / "funds.crt")
    certificate.private_key_pem.write_to_path(folder / "funds.key")
    authority.configure_trust(context := ssl.create_default_context())
    with subprocess.Popen([NGINX, "-p", folder, "-e", folder / "errors", "-c", folder / "nginx.conf"]) as started:
        try:
            wait_for(lambda: (folder / "pid").exists() or started.poll() is not None)
            assert started.poll() is None, (folder / "errors").read_text()
            yield context
        finally:
            started.terminate()


def ask(connection, path, name=None, fields=None, **more):
    headers = {"Host": "funds.example.org", **{key.replace("_", "-"): each for key, each in more.items()}}
    if name:
        headers["Authorization"] = "Basic " + b64encode(f"{name}:word".encode()).decode()
    if fields:
        headers |= {"Content-Type": "application/x-www-form-urlencoded", "Origin": "https://funds.example.org"}
    connection.request("POST" if fields else "GET", f"/{AS_OF}/{path}", fields and urlencode(fields), headers)
    answer = connection.getresponse()
    return SimpleNamespace(status=answer.status, text=answer.read().decode(), headers=answer.headers)


@pytest.mark.skipif(not NGINX, reason="needs nginx")
def test_the_manuals_set_up(tmp_path, tmp_path_factory, monkeypatch):
    root = house(tmp_path, tmp_path_factory, "built")
    write(root, {"reportgen.yaml": HOUSE + re.search(r"```yaml\n(# reportgen.yaml.*?)```", MANUAL, re.S)[1]})
    monkeypatch.setenv("REPORTGEN_PROXY_SECRET", SECRET)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with served(root) as line:
        behind = int(re.fullmatch(r"http://127.0.0.1:(\d+)/ behind https://funds.example.org/", line)[1])
        with closing(http.client.HTTPConnection("127.0.0.1", behind)) as direct:
            assert ask(direct, "", X_Reportgen_User="compliance").status == 403
        with (
            nginx(tmp_path, port, behind) as context,
            closing(http.client.HTTPSConnection("127.0.0.1", port, context=context)) as web,
        ):
            assert ask(web, "", X_Reportgen_User="compliance").status == 401
            page = ask(web, "fund?id=xyz", "compliance")
            fields = {name: User.field(page, name) for name in ("key", "seen")}
            # A name that the browser sends is overwritten by the login's.
            own = User.field(ask(web, "build", "marketing"), "key")
            posing = ask(web, "approve", "marketing", fields | {"key": own}, X_Reportgen_User="compliance")
            assert posing.status == 403 and "marketing does not have" in posing.text
            done = ask(web, "approve", "compliance", fields)
            assert (done.status, done.headers["Location"]) == (303, f"/{AS_OF}/review")
            assert "Secure" in done.headers["Set-Cookie"]
    (release,) = json.loads((root / f"records/approval-{AS_OF}.json").read_bytes())["releases"]
    assert release["by"] == log(root)["entries"][0]["by"] == "compliance"
