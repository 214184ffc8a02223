"""Whether Pango, which WeasyPrint needs, is there, and how to get it. Also runs as a script, for `make`."""

import contextlib
import io
import os
import shutil
import subprocess
import sys

_COMMANDS = {
    "brew": "brew install pango",
    "apt-get": "apt-get install -y libpango-1.0-0 libpangoft2-1.0-0",
    "dnf": "dnf install -y pango",
    "zypper": "zypper install -y libpango-1_0-0",
    "pacman": "pacman -S --noconfirm pango",
    "apk": "apk add pango",
}


def is_available() -> bool:
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        return False
    return True


def install_command() -> str:
    if sys.platform == "win32":
        return "pacman -S mingw-w64-x86_64-pango   (in the shell of MSYS2, from msys2.org)"
    manager = "brew" if sys.platform == "darwin" else next(filter(shutil.which, _COMMANDS), "apt-get")
    return ("" if manager == "brew" or os.geteuid() == 0 else "sudo ") + _COMMANDS[manager]


def advice() -> str:
    return f"Making PDFs needs the Pango library, which is missing. Install it with: {install_command()}"


def install() -> bool:
    """Try without asking for a password."""
    command = install_command().replace("sudo ", "sudo -n ").split()
    if sys.platform == "win32" or not shutil.which(command[0]):
        return False
    if "apt-get" in command:
        subprocess.run([*command[: command.index("apt-get") + 1], "update"], check=False)
    return subprocess.run(command, check=False).returncode == 0


if __name__ == "__main__" and not is_available() and not install():
    sys.exit(advice())
