"""The secret of the login, from the environment or a command. No message quotes it, or what the command printed."""

import os
import subprocess
from pathlib import Path

from reportgen.model.findings import ReportError, error
from reportgen.model.settings.delivery.mail import MailSettings

_TIMEOUT = 120  # seconds


def read_secret(settings: MailSettings, root: Path) -> str:
    if settings.secret_command is None:
        if secret := os.environ.get(settings.secret_env):
            return secret
        message = f"The environment variable {settings.secret_env} is not set. Put the password or secret in it."
        raise ReportError(error("mail", message, settings.at("username")))
    try:
        done = subprocess.run(settings.secret_command, shell=True, cwd=root, capture_output=True, timeout=_TIMEOUT)
        lines = done.stdout.decode().splitlines()
    except subprocess.TimeoutExpired:
        problem = f"did not end within {_TIMEOUT} seconds"
    except UnicodeError:
        problem = "printed something that is not UTF-8"
    else:
        if done.returncode == 0 and lines and lines[0]:
            return lines[0]
        problem = f"ended with status {done.returncode}" if done.returncode else "printed nothing on its first line"
    message = f"`secret_command` {problem}. Run it yourself to see why."
    raise ReportError(error("mail", message, settings.at("secret_command")))
