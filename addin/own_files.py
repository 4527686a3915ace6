"""Tells a file that Kingrod wrote, and nobody has since edited or renamed, from one that is the user's."""

import hashlib
import io
import os
import re
import struct
import zipfile
from itertools import count
from pathlib import Path

from addin.files import UnusableFile, read_file

KEPT = "kept"
_PDF_MARK = re.compile(rb"%Kingrod [0-9a-f]{64}\n")
_DXF_MARK = re.compile(rb"999\nKingrod [0-9a-f]{64}\n")


def marked(data: bytes, name: str) -> bytes:
    """Marks a document with a digest of its name and contents, where no reader shows it."""
    if data.startswith(b"%PDF"):
        plain = _PDF_MARK.sub(b"", data)
        digest = hashlib.sha256(ascii(name.casefold()).encode() + plain).hexdigest()
        # Nothing that the PDF finds by its offset comes after this place.
        place = plain.rfind(b"startxref") if b"startxref" in plain else len(plain)
        return plain[:place] + f"%Kingrod {digest}\n".encode() + plain[place:]
    if name.lower().endswith(".dxf"):
        plain = _DXF_MARK.sub(b"", data)
        digest = hashlib.sha256(ascii(name.casefold()).encode() + plain).hexdigest()
        place = plain.rfind(b"  0\nEOF")  # a comment, after the last section
        return plain[:place] + f"999\nKingrod {digest}\n".encode() + plain[place:]
    # The digest is the date of the zip's first entry, so no part of the document changes.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries, directory = archive.infolist(), archive.start_dir
    contents = [name.casefold(), *((entry.filename, entry.CRC) for entry in entries)]
    year, month, day, hour, minute, second = hashlib.sha256(ascii(contents).encode()).digest()[:6]
    time = (hour % 24) << 11 | (minute % 60) << 5 | second % 30
    date = (year % 40) << 9 | (month % 12 + 1) << 5 | day % 28 + 1
    result = bytearray(data)
    for offset in (entries[0].header_offset + 10, directory + 12):
        struct.pack_into("<HH", result, offset, time, date)
    return bytes(result)


def is_ours(path: Path) -> bool:
    try:
        data = read_file(path)
        return marked(data, path.name) == data
    except (UnusableFile, zipfile.BadZipFile, NotImplementedError, LookupError, ValueError, struct.error):
        return False


def lock_on(path: Path) -> Path | None:
    """The file by which Excel or LibreOffice shows that it has this one open."""
    locks = (path.with_name(f"~${path.name}"), path.with_name(f".~lock.{path.name}#"))
    return next((lock for lock in locks if os.access(lock, os.F_OK)), None)


def move_into(folder: str, path: Path) -> Path:
    """Moves a file to a folder beside it, and replaces nothing there that is the user's."""
    names = (path.name if number == 1 else f"{path.stem} ({number}){path.suffix}" for number in count(1))
    places = (path.parent / folder / name for name in names)
    try:
        (path.parent / folder).mkdir(exist_ok=True)
        return path.replace(next(place for place in places if not place.exists() or is_ours(place)))
    except OSError as error:
        raise UnusableFile(
            f"{path}: is in the way, and cannot be moved ({error.strerror}). If it is open, close it."
        ) from None


def keep_if_users(path: Path) -> None:
    """Makes way for an output whose name the user did not choose."""
    import click

    if path.is_file() and not is_ours(path):
        place = move_into(KEPT, path)
        click.echo(f"{path}: was edited, or not written by Kingrod, so it was moved to {place}.", err=True)
