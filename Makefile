PYTHON ?= python3
VENV ?= .venv
PORT ?= 8501
BIN := $(VENV)/bin

.PHONY: run test lint benchmarks

run: $(VENV)/.has-app
	$(BIN)/wearout --port $(PORT)

test: $(VENV)/.has-dev
	$(BIN)/pytest -n 2

lint: $(VENV)/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmarks: $(VENV)/.has-benchmarks
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-app: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --editable .
	touch $@

$(VENV)/.has-%: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --editable ".[$*]"
	touch $@
