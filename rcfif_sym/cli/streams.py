"""Standard output and standard error, which may be redirected, full or closed."""

import errno
import io
import os
import sys
from contextlib import suppress


class _Closed(io.TextIOBase):
    """Python has None for a closed stream, to which `print` writes nothing and says nothing."""

    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "standard output is closed")


def prepare() -> None:
    """Files and pipes get UTF-8, and a terminal without Greek letters gets their escapes."""
    sys.stdout, sys.stderr = sys.stdout or _Closed(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def finish(message: str | None) -> None:
    """Say why the run ends, if it can be said, and drop the output that cannot be written."""
    if message is not None:
        with suppress(OSError):
            print(f"rcfif: {message}", file=sys.stderr)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            # Python flushes once more on exit, and would change the status if that failed.
            with open(os.devnull, "wb") as nowhere, suppress(OSError):
                os.dup2(nowhere.fileno(), stream.fileno())
