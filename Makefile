PYTHON ?= python3
BIN := .venv/bin
# The tests' settings keep Django's commands away from your data folder.
WITH_SETTINGS := DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python
DJANGO := $(WITH_SETTINGS) -m django

.PHONY: run test test-quick lint bench docs messages pins

# Options go in ARGS, as in: make run ARGS="--port 8080"
run: .venv/requirements.installed
	$(BIN)/python manage.py serve $(ARGS)

# A file's tests stay in one process, since they often share a server. ARGS="-n 0" uses one core.
PYTEST := $(BIN)/python -m pytest --numprocesses auto --dist loadfile
test: .venv/requirements-dev.installed
	$(PYTEST) $(ARGS)

test-quick: .venv/requirements-dev.installed
	$(PYTEST) -m quick $(ARGS)

lint: .venv/requirements-dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(DJANGO) makemigrations --check --dry-run

bench: .venv/requirements-dev.installed
	$(BIN)/python -m benchmarks "$(FILE)" $(ARGS)

# Run after changing a command's arguments or help.
docs: .venv/requirements-dev.installed
	$(WITH_SETTINGS) -m cogapp -r docs/commands.md

# Run after changing the interface's words, and again after translating them. Needs GNU gettext.
messages: .venv/requirements-dev.installed
	$(DJANGO) makemessages --all
	$(DJANGO) compilemessages --ignore '.*'

# Run after changing the dependencies in pyproject.toml. ARGS=--upgrade takes the newest versions.
PIN := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 \
	--no-annotate --custom-compile-command "make pins"
pins: .venv/requirements-dev.installed
	$(PIN) $(ARGS) -o requirements.txt
	$(PIN) $(ARGS) --extra dev -c requirements.txt -o requirements-dev.txt

.venv/%.installed: %.txt | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit("vocabserver needs Python 3.11 or later. Name one with PYTHON=…" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
