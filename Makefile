PYTHON ?= python3
CORES ?= all
BIN := .venv/bin

.PHONY: run test examples reference lock

run: .venv/installed
	$(BIN)/snakemake --cores $(CORES)

test: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

# Studies on other people's files, which are downloaded.
examples: .venv/installed
	$(BIN)/snakemake --cores $(CORES) --config data=examples results=examples/results published=false

# After a change that is meant to alter the results.
reference: run
	for summary in results/*/summary.json; do \
		target=results/reference/$${summary#results/}; \
		mkdir -p "$${target%/*}" && cp "$$summary" "$$target"; \
	done

# Needs uv. The lock names no package index, so that it installs from any.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock

.venv/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@
