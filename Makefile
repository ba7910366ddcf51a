PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test test-with-programs lint gallery clean

verify: .venv/installed
	$(BIN)/biotfem verify

# Tests that run CalculiX or OpenSees are skipped, and listed, if it is not installed.
test: .venv/installed-test
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

# Here they fail instead, and the deeper runs are added. CalculiX comes from the system's packages.
test-with-programs: .venv/installed-test .venv/installed-opensees
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal --need-programs --thorough

# mypy cannot follow an editable namespace install, so it reads an installed copy.
lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/lib build/typed
	$(BIN)/pip install --quiet --no-deps --target build/typed .
	MYPYPATH=build/typed $(BIN)/mypy -p biotfem

# Redraws the figures that the docs show.
gallery: verify
	for figure in docs/figures/*.png; do cp report/figures/$$(basename $$figure) $$figure; done

clean:
	rm -rf .venv build report *.egg-info

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	@# pip compiles only what it copies, and some machines let no process save its bytecode.
	$(BIN)/python -m compileall -q problems analytic meshes fem comparisons cli
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
