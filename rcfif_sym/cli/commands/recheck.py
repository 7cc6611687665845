"""`rcfif recheck`: checks certificates with the kernel alone."""

import argparse
from pathlib import Path

from rcfif_sym.errors import InputError
from rcfif_sym.proof import kernel


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "paths", nargs="+", metavar="DIR", help="a folder of certificates, or one certificate"
    )


def run(args: argparse.Namespace) -> int:
    """The status is 0 if the kernel accepts every certificate."""
    files = []
    for word in args.paths:
        try:
            found, exists = kernel.certificate_files(Path(word)), Path(word).exists()
        except OSError as error:
            raise InputError(f"cannot read {word!r}: {error.strerror}") from error
        if not found:
            cause = "holds no certificates (*.json)" if exists else "does not exist"
            raise InputError(f"{word!r} {cause}")
        files += found
    return kernel.recheck(files)
