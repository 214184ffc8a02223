import builtins
import sys

import pytest

from reportgen import pango


@pytest.mark.parametrize(
    ("system", "cure"),
    [
        ("win32", ["pacman -S mingw-w64-ucrt-x86_64-pango", "MSYS2", "WEASYPRINT_DLL_DIRECTORIES"]),
        ("darwin", ["brew install pango", "DYLD_FALLBACK_LIBRARY_PATH"]),
    ],
)
def test_a_missing_pango_gives_the_real_error_and_the_cure(system, cure, monkeypatch):
    usual = builtins.__import__

    def failing(name, *rest):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango': error 0x7e.  Additionally, ctypes.util.find_library() ...")
        return usual(name, *rest)

    with monkeypatch.context() as patch:
        patch.setattr(builtins, "__import__", failing)
        patch.setattr(sys, "platform", system)
        available, advice = pango.is_available(), pango.advice()
    assert not available
    assert all(part in advice for part in ["(cannot load library 'libpango': error 0x7e)", *cure])
