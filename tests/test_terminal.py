"""Long work on a terminal shows a progress bar, and Ctrl-C ends it cleanly."""

import os
import signal
import subprocess
import sys

import pytest

from tests.oracle import figure_1a

pty = pytest.importorskip("pty")


def test_progress_and_interruption(tmp_path):
    figure_1a().save(tmp_path / "m.json")
    screen, terminal = pty.openpty()
    work = ["eval", tmp_path / "m.json", "--samples", "99991", "--nu", "1", "--digits", "300"]
    with subprocess.Popen(
        [sys.executable, "-m", "rcfif_sym", *work],
        stdout=subprocess.DEVNULL,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm"},
        # A test runner that was started in the background passes on that Ctrl-C is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(screen, 4096)
    os.close(screen)
    assert process.returncode == 130
    assert b"Traceback" not in shown
