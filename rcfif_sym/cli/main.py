"""The entry point: finds the subcommand, runs it, and turns its failures into exit statuses.

A subcommand is a module of `commands` with `configure(parser)` and `run(args) -> int`. Only the
one that is asked for is imported, which keeps the start quick.
"""

import argparse
import ctypes
import gc
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from errno import ENOMEM
from importlib import import_module
from typing import Any

from rcfif_sym import __version__
from rcfif_sym.cli import streams
from rcfif_sym.errors import InputError

COMMANDS = {
    "verify": "check the paper's claims, or your own",
    "explain": "show one claim whole",
    "derive": "print the derivations of a scheme",
    "recheck": "check certificates with the kernel alone",
    "converge": "run a convergence study",
    "fit": "fit a table with a certified shape",
    "eval": "evaluate a saved model",
    "certify": "prove or refute a saved model's shape",
    "explore": "move a spline's parameters and see the verdict live",
    "report": "write the audit as HTML, Markdown and LaTeX",
}

BAD_INPUT = 2
# The shell's convention: 128 plus the number of the signal.
INTERRUPTED = 130
PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run `rcfif`. The status is 0 when done, 1 when a check failed, 2 for bad input or a fault."""
    streams.prepare()
    # Among all the objects of SymPy, frequent collections cost a twentieth of a run.
    gc.set_threshold(50_000)
    message: str | None
    try:
        with _abort_as_fault():
            return _run(list(sys.argv[1:] if argv is None else argv))
    except InputError as error:
        status, message = BAD_INPUT, str(error)
    except KeyboardInterrupt:
        status, message = INTERRUPTED, "interrupted"
    except BrokenPipeError:
        status, message = PIPE_CLOSED, None
    except MemoryError:
        status, message = BAD_INPUT, "out of memory"
    except OSError as error:
        place = error.filename or (
            "stopped" if error.errno == ENOMEM else "cannot write the output"
        )
        status, message = BAD_INPUT, f"{place}: {error.strerror or error}"
    except ImportError as error:
        # So it shows when a library finds no room in memory, or is not installed whole.
        cause = str(error.__cause__ or error).strip().rpartition("\n")[2]
        status, message = BAD_INPUT, f"cannot load a library: {cause}"
    streams.finish(message)
    return status


def _run(words: list[str]) -> int:
    try:
        args = _parser(words[0] if words else None).parse_args(words)
        return int(args.run(args))
    finally:
        sys.stdout.flush()


@contextmanager
def _abort_as_fault() -> Iterator[None]:
    """When memory runs out, GMP prints one line that says so, and aborts; make that status 2.

    A handler from the `signal` module would be called only after the process has ended.
    """
    if os.name != "posix":
        yield
        return
    install = ctypes.CDLL(None).signal
    install.argtypes, install.restype = (ctypes.c_int, ctypes.c_void_p), ctypes.c_void_p
    handler = ctypes.CFUNCTYPE(None, ctypes.c_int)(lambda _: os._exit(BAD_INPUT))
    earlier = install(signal.SIGABRT, handler)
    try:
        yield
    finally:
        install(signal.SIGABRT, earlier)


class _Parser(argparse.ArgumentParser):
    def _print_message(self, message: str, file: Any = None) -> None:
        # argparse would pass over a failure to write the help.
        (file or sys.stderr).write(message)

    def _parse_optional(self, word: str) -> Any:
        # Values such as -1/2, -a/2 and -h**4/2 are not options, but -omodel.json is one.
        short = self._option_string_actions.get(word[:2])
        if word.startswith("--") or (short and (len(word) == 2 or short.nargs != 0)):
            return super()._parse_optional(word)
        return None


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="rcfif",
        description="Derive, prove and fit shape-preserving rational cubic fractal splines.",
        epilog="Exit status: 0 done, 1 a check failed or stayed undecided, 2 bad input or a fault.",
    )
    parser.add_argument("--version", action="version", version=f"rcfif {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # No abbreviations: a later option would change what they mean.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"rcfif_sym.cli.commands.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
