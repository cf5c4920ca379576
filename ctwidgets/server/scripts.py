"""The scripts and styles that a page loads: compressed once, and kept by the browser."""

import gzip
import mimetypes
import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import voila
from jupyter_server.base.handlers import FileFindHandler
from tornado.web import StaticFileHandler
from voila.static_file_handler import MultiStaticFileHandler

from ctwidgets.server.handlers import NotAPage, accepts_gzip

# Voila's files keep their names from one version to the next, so they are asked for under this.
VERSIONED = f"voila/static/{voila.__version__}"
FOR_GOOD = "public, max-age=31536000, immutable"
HASHED_NAME = re.compile(r"\.[0-9a-f]{8,}\.js$")
LARGEST = 4_000_000  # bytes; anything larger is sent as it is


@lru_cache(maxsize=256)
def _compressed(path: Path, _modified: int) -> bytes:
    return gzip.compress(path.read_bytes(), compresslevel=6)


class TrueTypes(StaticFileHandler):
    """Names a file's type from Python's own table, if that has it.

    Tornado asks the system, and a Windows registry may say that a script is plain text.
    """

    _types = mimetypes.MimeTypes()

    def get_content_type(self) -> str:
        kind, compression = self._types.guess_type(self.absolute_path or "", strict=False)
        if not kind or compression:
            return super().get_content_type()
        return f"{kind}; charset=UTF-8" if kind == "text/plain" else kind


class Compressing(TrueTypes):
    async def get(self, path: str, include_body: bool = True) -> None:
        self.set_header("Vary", "Accept-Encoding")
        if not (include_body and accepts_gzip(self) and path.endswith((".js", ".css"))):
            return await super().get(path, include_body)
        # Tornado's own steps, which refuse a file outside the folder.
        self.path = self.parse_url_path(path)
        found = self.get_absolute_path(self.root, self.path)
        self.absolute_path = self.validate_absolute_path(self.root, found)
        if self.absolute_path is None:
            return None
        if self.get_content_size() > LARGEST:
            return await super().get(path)
        self.modified = self.get_modified_time()
        self.set_headers()
        if self.should_return_304():
            return self.set_status(304)
        file = Path(self.absolute_path)
        self.set_header("Content-Encoding", "gzip")
        return self.write(_compressed(file, file.stat().st_mtime_ns))


class VoilaCode(Compressing, MultiStaticFileHandler):
    """Voila's own scripts and styles."""

    def set_extra_headers(self, path: str) -> None:
        is_versioned = f"/{VERSIONED}/" in self.request.path
        self.set_header("Cache-Control", FOR_GOOD if is_versioned else "no-cache")


class WidgetCode(NotAPage, Compressing, FileFindHandler):
    """The widgets' scripts and styles."""

    def set_headers(self) -> None:
        super().set_headers()
        if HASHED_NAME.search(self.path):
            self.set_header("Cache-Control", FOR_GOOD)


def use_versioned_addresses(settings: Any, base_url: str) -> None:
    """Have Voila's script fetch the rest of itself from addresses that name its version."""
    adjust = settings.page_config_hook
    address = {"fullStaticUrl": base_url + VERSIONED}
    settings.page_config_hook = lambda page, **options: adjust(page, **options) | address
