"""Compiles theorems' files with the theory, in a temporary folder, and reads what they assume."""

import os
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import NamedTuple

from rcfif_sym.coq.source import LIBRARY, CoqFile
from rcfif_sym.errors import InputError
from rcfif_sym.progress import track

#: The time that one file may take, in seconds, unless the caller says otherwise.
SECONDS = 300
#: The axioms of the standard library's real numbers, and the excluded middle.
STANDARD_AXIOMS = frozenset(
    {
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
        "Classical_Prop.classic",
    }
)

_INSTALL = (
    "install Coq and Coquelicot with `apt-get install --no-install-recommends coq"
    " libcoq-coquelicot` (Debian, Ubuntu), or with `opam install coq.8.16.1 coq-coquelicot`"
)
_PROBE = CoqFile("Probe", "From Coquelicot Require Rcomplements.\n")
_CLOSED = "Closed under the global context"
_LONGEST_ERROR = 300


class _Compiled(NamedTuple):
    output: str = ""
    fault: str | None = None


def require_coq() -> None:
    """Raise an InputError that says how to install Coq or Coquelicot, if one is missing."""
    if shutil.which("coqc") is None:
        raise InputError(f"coqc is not on the PATH: {_INSTALL}")
    with tempfile.TemporaryDirectory(prefix="rcfif-coq-") as folder:
        if fault := _Compiler(Path(folder), SECONDS).compile(_PROBE).fault:
            raise InputError(f"Coq cannot load Coquelicot ({fault}): {_INSTALL}")


def faults(theorems: Sequence[CoqFile], seconds: float = SECONDS) -> list[str | None]:
    """For each file, why it is not accepted; None if it compiles and assumes nothing of its own."""
    files = {file.name: file for theorem in theorems for file in theorem.with_requirements()}
    if any(files[theorem.name] != theorem for theorem in theorems):
        raise InputError("two different Coq files have the same name")
    with tempfile.TemporaryDirectory(prefix="rcfif-coq-") as folder:
        finished = _Compiler(Path(folder), seconds).compile_all(files)
        try:
            compiled = dict(track(finished, "compiling with Coq", len(files)))
        finally:
            finished.close()
    results = (compiled[theorem.name] for theorem in theorems)
    return [result.fault or assumption_fault(result.output) for result in results]


def assumption_fault(output: str) -> str | None:
    """What is wrong with the output of `Print Assumptions`. coqc itself accepts `Admitted`."""
    # An entry starts at the margin, and its type may run on over indented lines.
    entries = [line for line in output.splitlines() if line[:1].strip()]
    if entries == [_CLOSED]:
        return None
    if entries[:1] != ["Axioms:"]:
        return "Coq did not list the theorem's assumptions"
    names = [re.sub(r"\s*:.*", "", entry) for entry in entries[1:]]
    foreign = [name for name in names if name not in STANDARD_AXIOMS]
    return f"it assumes {', '.join(foreign)} without proof" if foreign else None


class _Compiler:
    def __init__(self, folder: Path, seconds: float) -> None:
        self.folder, self.seconds = folder, seconds
        self.processes: list[subprocess.Popen[str]] = []
        self.stopped = False
        self.lock = threading.Lock()

    def compile_all(
        self, files: Mapping[str, CoqFile]
    ) -> Generator[tuple[str, _Compiled], None, None]:
        """Compile side by side, each file as soon as those that it requires are done."""
        # The longest files go first, lest one of them run on alone at the end.
        waiting = dict(sorted(files.items(), key=lambda item: -len(item[1].text)))
        done: dict[str, _Compiled] = {}
        running: dict[Future[_Compiled], str] = {}
        with ThreadPoolExecutor(_cores()) as pool:
            try:
                while waiting or running:
                    for file in [f for f in waiting.values() if done.keys() >= set(f.requires)]:
                        earlier = [done[name] for name in file.requires]
                        running[pool.submit(self.compile, file, *earlier)] = file.name
                        del waiting[file.name]
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        name = running.pop(future)
                        done[name] = future.result()
                        yield name, done[name]
            finally:
                self._stop()

    def compile(self, file: CoqFile, *required: _Compiled) -> _Compiled:
        """Run coqc on one file, unless a file that it requires has failed."""
        if failed := [each for each in required if each.fault]:
            return failed[0]
        source = f"{file.name}.v"
        command = ["coqc", "-q", "-noglob", "-w", "none", "-Q", ".", LIBRARY, source]
        try:
            with self.lock:
                if self.stopped:
                    return _Compiled(fault="the run was stopped")
                (self.folder / source).write_text(file.text, encoding="utf-8")
                process = subprocess.Popen(
                    command,
                    cwd=self.folder,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    encoding="utf-8",
                    errors="replace",
                )
                self.processes.append(process)
        except OSError as error:
            return _Compiled(fault=f"coqc could not be run on {source}: {error.strerror}")
        with process:
            try:
                output, errors = process.communicate(timeout=self.seconds)
            except subprocess.TimeoutExpired:
                process.kill()
                return _Compiled(fault=f"{source} took more than the limit of {self.seconds:g} s")
        if process.returncode:
            message = " ".join(errors.split())[:_LONGEST_ERROR] or f"status {process.returncode}"
            return _Compiled(fault=f"{source} does not compile: {message}")
        return _Compiled(output)

    def _stop(self) -> None:
        with self.lock:
            self.stopped = True
            for process in self.processes:
                process.kill()


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    # A process of coqc takes half a gigabyte.
    return min(8, len(affinity(0)) if affinity else os.cpu_count() or 1)
