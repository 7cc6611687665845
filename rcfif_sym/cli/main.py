"""The entry point: finds the subcommand, runs it, and turns its failures into exit statuses.

A subcommand is a module of `commands` with `configure(parser)` and `run(args) -> int`. Only the
one that is asked for is imported, which keeps the start quick.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from rcfif_sym import __version__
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
    """Run `rcfif`. The status is 0 when done, 1 when a check failed and 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console without Greek letters must not end the run.
            stream.reconfigure(errors="backslashreplace")
    try:
        args = _parser(words[0] if words else None).parse_args(words)
        status: int = args.run(args)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"rcfif: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("rcfif: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more on exit; give that somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED


class _Parser(argparse.ArgumentParser):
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
        epilog="Exit status: 0 done, 1 a check failed or stayed undecided, 2 bad input.",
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
