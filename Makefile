PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
WHEEL := $(CURDIR)/build/wheel
NATIVE := $(shell find fstseg -name '*.pyx' -o -name '*.pxd' -o -name '*.h')

.PHONY: setup demo test test-integrations test-lowest test-plain test-arm test-windows grammars docs lint fuzz bench wheel clean

setup: $(VENV)/.built

$(VENV)/.installed: pyproject.toml setup.py
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

# Installing builds the extensions too, so only a later change of their sources rebuilds them.
$(VENV)/.built: $(VENV)/.installed $(NATIVE)
	$(if $(filter $<,$?),,$(BIN)/python setup.py --quiet build_ext --inplace)
	touch $@

demo: setup
	$(BIN)/fstseg critical abcd
	$(BIN)/fstseg critical 研究生命起源
	$(BIN)/fstseg segment 他在2024年用iPhone研究生命起源。

test: setup
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4

# By name, pip adds the extras to the installed copy and does not compile it again.
$(VENV)/.integrations: $(VENV)/.installed
	$(BIN)/pip install --quiet 'fstseg[huggingface,ja-ipadic,ja-unidic,ko-mecab,sklearn,spacy,spark]' \
		fugashi jieba kenlm pandas polars python-mecab-ko udtools
	touch $@

# These tests never skip: a missing library, Java for Spark, or Debian's mecab fails them.
test-integrations: setup $(VENV)/.integrations
	$(BIN)/pytest -q tests/integrations/libraries

test-lowest: setup
	bash tests/lowest.sh $(VENV)

test-plain test-arm test-windows: test-%: setup
	bash tests/ports/$*.sh $(VENV)

grammars: setup
	$(BIN)/python -m fstseg.rules.shipped_grammars

docs: setup
	$(BIN)/python docs/api.py

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint $(filter-out %.h,$(NATIVE))
	$(BIN)/mypy
	$(BIN)/lint-imports

# The sanitized extensions stay in their own folder. C++ exceptions need libstdc++ loaded early.
fuzz: setup
	CFLAGS=-fsanitize=address $(BIN)/python setup.py --quiet build \
		--build-lib build/sanitized --build-temp build/sanitized-objects
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)" \
		ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc PYTHONPATH=build/sanitized:tests \
		sh -ec 'for each in models mecab lattices machines; do $(BIN)/python -P -m fuzz.$$each $(FUZZ); done'
	$(BIN)/python tests/fuzz/readers.py $(FUZZ)

bench: setup
	$(BIN)/pip install --quiet --requirement benchmarks/requirements.txt
	$(BIN)/python -m benchmarks $(ONLY)

# The wheel is built from the source archive, so no stale object can get in. It needs no .venv.
wheel:
	rm -rf $(WHEEL)/plain
	$(PYTHON) -m venv $(WHEEL)/tools
	$(WHEEL)/tools/bin/pip install --quiet build auditwheel patchelf
	$(WHEEL)/tools/bin/pyproject-build --outdir $(WHEEL)/plain
	PATH="$(WHEEL)/tools/bin:$$PATH" auditwheel repair --strip --wheel-dir dist $(WHEEL)/plain/*.whl

clean:
	rm -rf $(VENV) build dist *.egg-info
	find fstseg -name '*.so' -delete
