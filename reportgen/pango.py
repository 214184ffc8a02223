"""Whether Pango, which WeasyPrint needs, is there, and how to get it. Also runs as a script, for `make`."""

import contextlib
import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

_COMMANDS = {
    "brew": "brew install pango",
    "apt-get": "apt-get install -y libpango-1.0-0 libpangoft2-1.0-0",
    "dnf": "dnf install -y pango",
    "zypper": "zypper install -y libpango-1_0-0",
    "pacman": "pacman -S --noconfirm pango",
    "apk": "apk add pango",
}
_TO_BE_FOUND = {
    "win32": (
        "Run that in the UCRT64 shell of MSYS2, from msys2.org. Unless MSYS2 is in C:\\msys64, "
        "set WEASYPRINT_DLL_DIRECTORIES to its folder ucrt64\\bin."
    ),
    "darwin": (
        "Homebrew is at brew.sh. If Pango is installed, let Python find it: "
        'export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'
    ),
}


def is_available() -> bool:
    return _failure() is None


def install_command() -> str:
    if sys.platform == "win32":
        return "pacman -S mingw-w64-ucrt-x86_64-pango"
    manager = "brew" if sys.platform == "darwin" else next(filter(shutil.which, _COMMANDS), "apt-get")
    return ("" if manager == "brew" or os.geteuid() == 0 else "sudo ") + _COMMANDS[manager]


def advice() -> str:
    reason = f" ({failure})" if (failure := _failure()) else ""
    first = f"Making PDFs needs the Pango library, which cannot be loaded{reason}. Install it with: {install_command()}"
    return f"{first}\n{_TO_BE_FOUND.get(sys.platform, '')}".strip()


def install() -> bool:
    """Try without asking for a password."""
    command = install_command().replace("sudo ", "sudo -n ").split()
    if sys.platform == "win32" or not shutil.which(command[0]):
        return False
    if "apt-get" in command:
        subprocess.run([*command[: command.index("apt-get") + 1], "update"], check=False)
    return subprocess.run(command, check=False).returncode == 0


def temporary_folder() -> str:
    """Where to put font files for Pango: on Windows it finds none whose path has an accent."""
    usual = tempfile.gettempdir()
    for folder in (usual, _short_name(usual), os.environ.get("PROGRAMDATA"), os.environ.get("PUBLIC"), "/tmp"):
        if folder and folder.isascii():
            with contextlib.suppress(OSError):  # os.access says yes to any folder on Windows
                trial = Path(folder, f"reportgen-{os.urandom(8).hex()}")
                trial.mkdir()
                trial.rmdir()
                return folder
    return usual


def _short_name(path: str) -> str | None:
    """Like C:\\Users\\MLLER~1, where the drive keeps such names."""
    if sys.platform == "win32":
        import ctypes

        name = ctypes.create_unicode_buffer(1024)
        if ctypes.windll.kernel32.GetShortPathNameW(path, name, len(name)):
            return name.value
    return None


def _failure() -> str | None:
    """What the system says when WeasyPrint loads its libraries."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint  # noqa: F401
    except OSError as failure:
        return " ".join(str(failure).partition("Additionally, ctypes")[0].split()).rstrip(".")[:400]
    return None


if __name__ == "__main__" and not is_available() and not install():
    sys.exit(advice())
