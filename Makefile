PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench pango

demo: pango
	$(BIN)/reportgen demo

test: pango
	$(BIN)/pytest -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: pango
	$(BIN)/python -m pip install --quiet -e '.[bench]'
	$(BIN)/python -m benchmarks.range

pango: .venv/installed
	@$(BIN)/python -m reportgen.pango

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("reportgen needs Python 3.11 or newer: make PYTHON=python3.12 ..." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -e '.[dev]'
	@touch $@
