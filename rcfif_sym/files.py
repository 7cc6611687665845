"""Reading files within the size limit, and writing them so that a failure destroys nothing."""

import os
import stat
from pathlib import Path
from typing import BinaryIO, TypeAlias

from rcfif_sym import limits
from rcfif_sym.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

_CHUNK_BYTES = 1 << 20


def read_bytes(path: PathLike) -> bytes:
    """The contents of a file."""
    try:
        with open(os.fspath(path), "rb") as stream:
            limits.FILE_BYTES.check(os.fstat(stream.fileno()).st_size, os.fspath(path))
            return read_stream(stream, os.fspath(path))
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(path)}: {error.strerror}") from error


def read_stream(stream: BinaryIO, name: str) -> bytes:
    """The rest of a stream whose size is not known beforehand, such as a pipe."""
    content = bytearray()
    while chunk := stream.read(_CHUNK_BYTES):
        content += chunk
        limits.FILE_BYTES.check(len(content), name)
    return bytes(content)


def write_atomically(path: PathLike, content: str | bytes) -> None:
    """Replace the file at `path` in one step. Text is written as UTF-8."""
    data = content.encode() if isinstance(content, str) else content
    try:
        target = Path(path)
        if target.exists() and not target.is_file():
            # A pipe or a device must be written to, not replaced.
            target.write_bytes(data)
        else:
            _replace(target.resolve(), data)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror or error}") from error


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".rcfif-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
