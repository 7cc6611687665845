PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test lint bench generated

verify: .venv/has-base
	@$(BIN)/rcfif verify

test: .venv/has-test
	$(BIN)/pytest -q -n auto --dist loadgroup

lint: .venv/has-test .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/has-fast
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
