# `make site` and `make test` install what they need: uv into .tools if it is missing, the rest into .venv.
UV := $(shell command -v uv || echo .tools/bin/uv)
BIN := .venv/bin
# In the order of their names the long tests in browsers come first, and the short ones fill the end.
PYTEST = UV=$(abspath $(UV)) OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadfile --no-loadscope-reorder

.PHONY: site serve test quick lint requirements

site: .venv/.site
	$(BIN)/dayarc build
	@echo "Or simply: make serve"

serve: site
	$(BIN)/dayarc serve

# The tests start Python dozens of times. Without a bytecode cache, each start would compile every library again.
test quick: export PYTHONDONTWRITEBYTECODE :=
test: .venv/.dev
	$(BIN)/python tools/ensure_chromium.py
	$(PYTEST)

quick: lint
	$(PYTEST) --ignore tests/browser -m "not slow"

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/npx --yes @biomejs/biome@2.6.11 ci

# Pins without download addresses; uv.lock has those, and stays out of git.
requirements: $(UV)
	$(UV) export --quiet --no-hashes --no-emit-project --no-header --no-annotate --output-file requirements.txt

.tools/bin/uv:
	python3 -m venv .tools
	.tools/bin/pip install --quiet uv

# Python 3.13 precompiles live mode. Where it is neither installed nor to be had, any from 3.11 on will do.
.venv/pyvenv.cfg: | $(UV)
	$(UV) venv --quiet || $(UV) venv --quiet --no-config --python '>=3.11'

.venv/.site: pyproject.toml requirements.txt .venv/pyvenv.cfg | $(UV)
	$(UV) pip install --quiet --python .venv --constraint requirements.txt --editable .
	touch $@

.venv/.dev: pyproject.toml requirements.txt .venv/pyvenv.cfg | $(UV)
	$(UV) pip install --quiet --python .venv --constraint requirements.txt --editable . --group dev
	touch $@ .venv/.site
