# Each target makes .venv/ first, if it is missing or out of date, with the first PYTHON that is recent enough.
PYTHON ?= python3 python3.15 python3.14 python3.13 python3.12 python3.11
RECENT := import sys; from importlib.util import find_spec; assert sys.version_info >= (3, 11)
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt
# Without bytecode, every command and kernel would compile gearmill again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: reports open test lint lab bench examples results docs pins broken

reports: .venv/.base
	$(BIN)/gearmill build params/*.yaml

open: .venv/.base
	$(BIN)/gearmill open params

test: .venv/.dev
	$(BIN)/pytest -q -n auto --dist worksteal -rfEs

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lab: .venv/.lab
	$(BIN)/jupyter lab notebooks

# CASES="batch edit" runs only those.
bench: .venv/.dev
	$(BIN)/python tools/benchmark.py $(CASES)

# One PDF for each report in reports/examples/, rewritten only if its pages change, and the README's pictures.
# It needs pdftoppm and pdftotext.
examples: .venv/.base
	$(BIN)/python tools/example_pdfs.py
	$(BIN)/python tools/readme_picture.py

# The regression values that the tests hold every example to. Read the diff before you commit it.
results: .venv/.base
	$(BIN)/python tools/example_results.py

# The parameter reference and the translation catalogues.
docs: .venv/.base
	$(BIN)/python tools/parameter_reference.py
	$(BIN)/python tools/translations.py

# Pins the newest versions that have wheels for every supported system and Python.
pins: .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/python tools/pins.py

# A .venv/ that is too old, half made, or whose Python has gone is made again, once a Python is found that will do.
.venv/pyvenv.cfg: $(if $(shell $(BIN)/python -c '$(RECENT); find_spec("pip").name' 2>/dev/null && echo sound),,broken)
	@for python in $(PYTHON); do $$python -c '$(RECENT)' 2>/dev/null && break; python=; done; \
	test -n "$$python" || { echo "gearmill needs Python 3.11 or later. Install it, or name it: make PYTHON=/path/to/python" >&2; exit 1; }; \
	echo "$$python -m venv .venv"; rm -rf .venv; $$python -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.base: .venv/pyvenv.cfg pyproject.toml constraints.txt
	$(PIP) -e .
	touch $@

.venv/.dev: .venv/.base
	$(PIP) -e ".[dev,cluster]"
	touch $@

.venv/.lab: .venv/.base
	$(PIP) -e ".[lab]"
	touch $@
