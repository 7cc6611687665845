"""Reading files within the size limit, and writing them so that nothing of a user's is lost."""

import errno
import os
import re
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, TypeAlias

from rcfif_sym import limits
from rcfif_sym.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]
#: What a file is to hold, whole or in pieces. Text is written as UTF-8.
Content: TypeAlias = str | bytes | Iterable[str | bytes]

_CHUNK_BYTES = 1 << 20
#: A stamp is within this many bytes of the start of its file.
_HEAD_BYTES = 512
_DESCRIPTOR = re.compile(r"/(?:dev|proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")


def read_bytes(path: PathLike) -> bytes:
    """The contents of a file."""
    with _failing_as(f"cannot read {os.fspath(path)}"), open(path, "rb") as stream:
        limits.FILE_BYTES.check(os.fstat(stream.fileno()).st_size, os.fspath(path))
        return read_stream(stream, os.fspath(path))


def read_stream(stream: BinaryIO, name: str) -> bytes:
    """The rest of a stream whose size is not known beforehand, such as a pipe."""
    content = bytearray()
    with _failing_as(f"cannot read {name}"):
        while chunk := stream.read(_CHUNK_BYTES):
            content += chunk
            limits.FILE_BYTES.check(len(content), name)
    return bytes(content)


def check_writable(path: PathLike) -> None:
    """Refuse a folder, a loop of links or a write-protected file, even for the superuser."""
    with _failing_as(f"cannot write {os.fspath(path)}"):
        try:
            mode = os.stat(path).st_mode
        except FileNotFoundError:
            if os.path.basename(path):
                return
            raise
        if stat.S_ISDIR(mode):
            raise OSError(errno.EISDIR, "it is a folder")
        protected = not (mode & stat.S_IWUSR and os.access(path, os.W_OK))
        if stat.S_ISREG(mode) and protected and not _descriptor(path):
            raise OSError(errno.EACCES, "it is write-protected")


def write_atomically(path: PathLike, content: Content) -> None:
    """Replace the file at `path` in one step. A pipe, a device or /dev/stdout is written to."""
    check_writable(path)
    pieces = [content] if isinstance(content, str | bytes) else content
    with _failing_as(f"cannot write {os.fspath(path)}"), _opened(Path(path)) as stream:
        for piece in pieces:
            stream.write(
                piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece
            )


@dataclass(frozen=True)
class Output:
    """The files that a command writes to a folder. It replaces and removes only its own."""

    command: str
    #: The option that names the folder.
    option: str
    #: Tells the command's own files, by their name and their path, where they bear no stamp.
    recognises: Callable[[str, Path], bool] = lambda name, path: False

    def stamp(self, name: str) -> str:
        """The mark near the top of a file. A copy under another name does not bear its own."""
        return f"{self.command} wrote {name}, and will overwrite it."

    def check(self, folder: PathLike, names: Iterable[str]) -> None:
        """Refuse a folder in which writing these files would destroy something else."""
        if not os.fspath(folder):
            raise InputError(f"{self.option} needs the name of a folder")
        paths = {name: Path(folder, name) for name in names}
        with _failing_as(f"cannot write to {os.fspath(folder)}"):
            for parent in {
                up for path in (Path(folder, "_"), *paths.values()) for up in path.parents
            }:
                if os.path.lexists(parent) and not parent.is_dir():
                    cause = f"cannot make the folder, as {parent} is not a folder"
                    raise OSError(errno.ENOTDIR, cause)
            for name, path in paths.items():
                if not os.path.lexists(path):
                    continue
                if not self._wrote(name, path):
                    raise InputError(
                        f"{path} is in the way, and is not from an earlier run of {self.command};"
                        f" move it, or choose another folder with {self.option}"
                    )
                check_writable(path)

    def write(
        self,
        folder: PathLike,
        files: Mapping[str, Content],
        sweep: Iterable[str] = (),
        stale: Callable[[str], bool] = lambda name: True,
    ) -> None:
        """Write `files`, and remove an earlier run's others that match `sweep` and are `stale`.

        Names and patterns are relative to the folder. A refusal comes before the first change.
        """
        self.check(folder, files)
        root = Path(folder)
        with _failing_as(f"cannot write to {root}"):
            found = {p.relative_to(root).as_posix() for glob in sweep for p in root.glob(glob)}
            old = [n for n in sorted(found - set(files)) if stale(n) and self._wrote(n, root / n)]
            self.check(folder, old)
            root.mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                (root / name).parent.mkdir(parents=True, exist_ok=True)
                write_atomically(root / name, content)
            for name in old:
                (root / name).unlink()

    def _wrote(self, name: str, path: Path) -> bool:
        if not (path.is_file() and os.access(path, os.R_OK)):
            return False
        with open(path, "rb") as stream:
            head = stream.read(_HEAD_BYTES)
        return self.stamp(name).encode(errors="replace") in head or self.recognises(name, path)


@contextmanager
def _failing_as(refusal: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{refusal}: {error.strerror or error}") from error


def _descriptor(path: PathLike) -> re.Match[str] | None:
    """The open file that a name such as /dev/stdout leads to. `path` is no loop of links."""
    folder, name = os.path.split(path)
    place = os.path.join(os.path.realpath(folder), name)
    if (found := _DESCRIPTOR.fullmatch(place)) or not os.path.islink(place):
        return found
    return _descriptor(os.path.join(os.path.dirname(place), os.readlink(place)))


@contextmanager
def _opened(path: Path) -> Iterator[BinaryIO]:
    descriptor = _descriptor(path)
    if not descriptor and (path.is_file() or not path.exists()):
        with _draft_of(Path(os.path.realpath(path))) as draft:
            yield draft
        return
    for printed in filter(None, (sys.stdout, sys.stderr)):
        printed.flush()
    if descriptor and descriptor["process"] in (None, str(os.getpid())):
        # Opened anew, a redirected file would be written at a position of its own.
        with open(int(descriptor["number"]), "wb", closefd=False) as stream:
            yield stream
    else:
        with open(path, "ab") as stream:
            yield stream


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    draft = target.with_name(f".rcfif-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
