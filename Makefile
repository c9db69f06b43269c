# Each target makes the environment it needs from uv.lock. Only Python 3.11+ and make are assumed.
PYTHON ?= python3
UV := $(shell command -v uv 2>/dev/null || echo .tools/bin/uv)
BIN := .venv/bin
BIOME := lint/node_modules/synced
# Node.js and npm come from uv.lock too.
WITH_NODE := PATH="$(CURDIR)/$(BIN):$$PATH"
# The schema is made from the models. Lint checks that the migrations agree, and tests/services runs them.
PYTEST_OPTIONS := --dist loadfile --no-loadscope-reorder --no-migrations
# One more than there are cores, because browser and server tests spend part of their time waiting.
WORKERS ?= $(shell $(PYTHON) -c 'import os; print(min(os.cpu_count() + 1, 4))')

# With it set, each of the many processes that the tests start would compile every edited file again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick lint format bench

run: .venv/synced
	$(BIN)/nerode serve --demo $(ARGS)

test: .venv/synced $(BIOME)
	$(BIN)/python -m tests.run $(PYTEST_OPTIONS) -n $(WORKERS) $(ARGS)

quick: .venv/synced
	$(BIN)/pytest $(PYTEST_OPTIONS) -n auto --maxprocesses 4 -m "not slow" $(ARGS)

lint: .venv/synced $(BIOME)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(WITH_NODE) lint/node_modules/.bin/biome check --error-on-warnings
	$(BIN)/djlint grader tests --lint --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run

format: .venv/synced $(BIOME)
	$(BIN)/ruff format
	$(WITH_NODE) lint/node_modules/.bin/biome check --write
	$(BIN)/djlint grader tests --reformat --quiet --warn

bench: .venv/synced
	$(BIN)/python -m benchmarks $(ARGS)

.venv/synced: pyproject.toml uv.lock | $(UV)
	$(UV) sync --locked --python $(PYTHON)
	$(BIN)/python -m compileall -q automata submissions grader
	touch $@

$(BIOME): lint/package.json lint/package-lock.json | .venv/synced
	$(WITH_NODE) npm ci --prefix lint --ignore-scripts --no-audit --no-fund
	touch $@

.tools/bin/uv:
	$(PYTHON) -m venv .tools
	.tools/bin/pip install --quiet uv
