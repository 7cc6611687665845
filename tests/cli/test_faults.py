"""A fault of the machine ends a run with one line and status 2. Pipes get UTF-8."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and RLIMIT_AS")

# A line, on which `rcfif fit` has no note to add.
TABLE = b"x,y\n0,0\n1,1\n2,2\n"
#: Runs `rcfif derive` with something else for its work, in little more memory than it has.
HUNGRY = """
import os, resource, sys, gmpy2
from rcfif_sym.cli.commands import derive
from rcfif_sym.cli.main import main
derive.run = lambda args: {work}
used = int(open("/proc/self/statm").read().split()[0]) * os.sysconf("SC_PAGE_SIZE")
resource.setrlimit(resource.RLIMIT_AS, (used + 2**24, used + 2**24))
sys.exit(main(["derive"]))
"""


def shell(words, **variables):
    line = f'exec "$0" -m rcfif_sym {words}'
    env = os.environ | variables
    return subprocess.run(
        ["sh", "-c", line, sys.executable], input=TABLE, capture_output=True, env=env
    )


@pytest.mark.parametrize(
    ("words", "unbuffered", "cause"),
    [
        ("fit - >/dev/full", "", b"No space left"),
        ("fit - >&-", "", b"standard output is closed"),
        ("fit - <&-", "", b"standard input is closed"),
        ("--help >/dev/full", "", b"No space left"),
        ("--version >/dev/full", "1", b"No space left"),
    ],
)
def test_a_stream_that_is_full_or_closed(words, unbuffered, cause):
    done = shell(words, PYTHONUNBUFFERED=unbuffered)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert cause in done.stderr


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
def test_the_status_stands_where_no_message_can_be_written(redirection):
    done = shell(f"recheck absent {redirection}")
    assert (done.returncode, done.stdout) == (2, b"")


@pytest.mark.parametrize("work", ["bytearray(2**30)", "gmpy2.mpz(1) << 2**33"])
def test_memory_runs_out(work):
    done = subprocess.run([sys.executable, "-c", HUNGRY.format(work=work)], capture_output=True)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
    assert b"memory" in done.stderr


def test_a_pipe_gets_utf_8_whatever_the_code_page():
    assert "every α is 0" in shell("fit -", PYTHONIOENCODING="cp1252").stdout.decode()
