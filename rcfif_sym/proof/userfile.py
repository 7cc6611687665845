"""Loads a researcher's own claims. The file is a Python program, and is run."""

import os
import sys
from pathlib import Path
from types import ModuleType

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, read_bytes
from rcfif_sym.numbers import quoted
from rcfif_sym.proof.audit import describe_error
from rcfif_sym.proof.claims import Claim


def load_claims(path: PathLike) -> list[Claim]:
    """The file's list `CLAIMS`; without one, every `Claim` that it binds to a name."""
    name, source = os.fspath(path), read_bytes(path)
    module = ModuleType(f"_claims_{Path(path).stem}")
    module.__file__ = name
    sys.modules[module.__name__] = module
    # As for a script, the modules beside the file can be imported.
    if (folder := str(Path(path).resolve().parent)) not in sys.path:
        sys.path.append(folder)
    try:
        exec(compile(source, name, "exec"), vars(module))
    except SyntaxError as error:
        place = f", line {error.lineno}" if error.lineno else ""
        raise InputError(f"{quoted(error.filename or name)}{place}: {error.msg}") from error
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        raise InputError(f"{quoted(name)} stopped with {describe_error(error)}") from error
    named = {id(value): value for value in vars(module).values() if isinstance(value, Claim)}
    claims = vars(module).get("CLAIMS", list(named.values()))
    if not isinstance(claims, list | tuple) or not claims:
        raise InputError(f"{quoted(name)} declares no claims: it needs CLAIMS = [Claim(...), ...]")
    for index, claim in enumerate(claims):
        if not isinstance(claim, Claim):
            raise InputError(f"{quoted(name)}: CLAIMS[{index}] is {quoted(claim)}, not a Claim")
    return list(claims)
