PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test lint coq coq-test bench generated

verify: .venv/has-base
	@$(BIN)/rcfif verify

test: .venv/has-test
	$(BIN)/pytest -q -n auto --dist loadgroup

lint: .venv/has-test .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# These two need Coq and Coquelicot; see docs/checking/coq.md.
coq: .venv/has-base
	$(BIN)/rcfif verify --coq thm-3.1 eq-3.11 thm-3.2.corrected thm-3.3.corrected \
		thm-4.1 thm-4.2 thm-4.3 sec-5.i new.convexity

coq-test: .venv/has-test
	RCFIF_COQ_TESTS=1 $(BIN)/pytest -q -n auto tests/coq

bench: .venv/has-test
	$(BIN)/python -m benchmarks

# Rewrites the two generated folders; CI fails when they are stale.
generated: .venv/has-base
	$(BIN)/rcfif verify --write-proofs proofs
	$(BIN)/rcfif report --out reports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[$*]"
	@touch $@
