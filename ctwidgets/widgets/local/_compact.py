"""Lines and maps in as few bytes as the eye allows, since a page may hold hundreds of each."""

import base64
import struct
import zlib
from typing import Any

import numpy as np

from ctwidgets.scenario import FloatArray

GRID = 4000  # steps along each axis: half a pixel each, on a chart that fills a slide
_TOLERANCE = 0.7  # in those steps
_FEW = 8  # points


def on_grid(values: FloatArray) -> Any:
    """Finite positions, as whole numbers."""
    return np.rint(values).astype(int)


def strokes(points: FloatArray) -> list[list[int]]:
    """Each unbroken run of a line, as its first x and y and then the steps to each later point."""
    is_drawn = np.isfinite(points[:, 0]) & np.isfinite(points[:, 1])
    is_first = (is_drawn & ~np.append(False, is_drawn[:-1]))[is_drawn]
    if not is_first.size:
        return []
    points = points[is_drawn]
    run = np.cumsum(is_first) - 1
    # A short run is kept whole: a flat box, drawn there and back, owes its round ends to its turns.
    is_short = np.bincount(run)[run] <= _FEW
    is_kept = _corners(points, is_first | np.append(is_first[1:], True) | is_short)
    kept, is_first = on_grid(points[is_kept]), is_first[is_kept]
    steps = np.where(is_first[:, None], kept, np.diff(kept, axis=0, prepend=0)).ravel().tolist()
    starts = (2 * np.flatnonzero(is_first)).tolist()
    return [steps[a:b] for a, b in zip(starts, [*starts[1:], len(steps)], strict=True)]


def _corners(points: FloatArray, is_kept: Any) -> Any:
    """Douglas and Peucker's simplification, which here splits every piece at once."""
    z = points[:, 0] + 1j * points[:, 1]
    while True:
        kept, piece = np.flatnonzero(is_kept), np.cumsum(is_kept) - 1
        start = z[kept][piece]
        chord, offset = np.append(np.diff(z[kept]), 0)[piece], z - start
        along = (offset * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-12)
        miss = np.abs(offset - np.clip(along, 0, 1) * chord)
        is_worst = (miss > _TOLERANCE) & (miss == np.maximum.reduceat(miss, kept)[piece])
        if not is_worst.any():
            return is_kept
        is_kept = is_kept | is_worst


def png(pixels: Any, palette: Any) -> str:
    """The address of an image whose `pixels` index `palette`, a row for each colour."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        check = zlib.crc32(kind + data)
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", check)

    height, width = pixels.shape
    # PNG's filter 2 stores each row less the one above, which in a smooth map is mostly 0.
    rows = np.column_stack([np.full(height, 2), np.diff(pixels, axis=0, prepend=0)])
    image = b"".join(
        [
            b"\x89PNG\r\n\x1a\n",
            chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0)),
            chunk(b"PLTE", np.rint(palette).astype(np.uint8).tobytes()),
            chunk(b"IDAT", zlib.compress((rows % 256).astype(np.uint8).tobytes(), 9)),
            chunk(b"IEND", b""),
        ]
    )
    return f"data:image/png;base64,{base64.b64encode(image).decode()}"
