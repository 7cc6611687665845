"""Tests that run coqc take minutes, so only `make coq-test` runs them."""

import os
import shutil

import pytest


@pytest.fixture(scope="session")
def coq():
    if not os.environ.get("RCFIF_COQ_TESTS"):
        pytest.skip("slow: `make coq-test` runs it")
    if not shutil.which("coqc"):
        pytest.skip("needs Coq")


@pytest.fixture
def fake_coqc(tmp_path, monkeypatch):
    """Put a shell script in the place of coqc. It gets the file's name as $file."""

    def install(script):
        program = tmp_path / "bin" / "coqc"
        program.parent.mkdir(exist_ok=True)
        program.write_text(f"#!/bin/sh\nfor file; do :; done\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")

    return install
