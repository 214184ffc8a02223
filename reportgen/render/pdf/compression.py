"""Compresses a PDF's streams in WeasyPrint's `finisher` hook, several times faster than it would itself."""

import zlib
from functools import lru_cache
from typing import Any

from pydyf import Stream

_LEVEL = 5  # WeasyPrint's 9 takes four times as long, for a twentieth less


def compress_streams(_: Any, pdf: Any) -> None:
    for stream in pdf.objects:
        if isinstance(stream, Stream) and stream.compress:
            if "Length1" in stream.extra:
                content = _font(*stream.stream)
            else:
                content = zlib.compress(_content(stream.stream), _LEVEL)
            stream.stream, stream.compress = [content], False
            stream.extra["Filter"] = "/FlateDecode"


@lru_cache(maxsize=8)
def _font(content: bytes) -> bytes:
    """All documents embed the same few."""
    return zlib.compress(content, 9)


def _content(items: list[Any]) -> bytes:
    written: bytes = Stream([_without_idle_kerning(item) for item in items]).data
    return written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")


def _without_idle_kerning(item: Any) -> Any:
    """A kerning of 0 follows most letters, and each reader of the page, our proof too, would parse them all."""
    is_text = isinstance(item, bytes) and item.endswith(b"] TJ") and item.startswith(b"[<")
    return item.replace(b">0<", b"") if is_text else item
