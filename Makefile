# Every target installs what it lacks, on Debian 12 or 13 or Ubuntu.
# QGIS uses the system's Python, whichever comes first on PATH.
PYTHON := /usr/bin/python3
TESTS ?= tests
CORE_TESTS ?= tests/algorithms
JOBS ?= auto
# A file's tests share fixtures, so they stay in one process.
PYTEST := -m pytest --numprocesses=$(JOBS) --maxprocesses=4 --dist=loadfile
# What the official macOS builds of QGIS bring; no older numba has a wheel for Python 3.9.
OLD_PYTHON ?= PYENV_VERSION=3.9 python3.9
OLDEST := numpy==1.20.1 numba==0.53.1 scipy==1.6.3 pytest pytest-xdist
# numpy 1, since it counts in 32 bits on Windows.
WINDOWS_PYTHON := 3.11
WINDOWS := numpy==1.26.4 numba==0.60.0 scipy==1.13.1 pytest colorama
WINE := WINEPREFIX='$(CURDIR)/.build/windows/wine' WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= wine
BENCH ?=
bench: export CAMF_REAL_DATA ?= $(realpath ../shared/data)
QGIS := qgis python3-qgis qgis-providers python3-numba python3-gdal
TESTING := $(QGIS) python3-pytest python3-pytest-xdist python3-scipy gdal-bin git openssl poppler-utils \
	xvfb xauth xdotool fonts-dejavu-core python3-distributed python3-pip
LINTERS := ruff==0.17.8 mypy==2.5.0 bandit==1.9.4 flake8==7.5.0 flake8-qgis==2.1.0 numpy
SOURCE := __init__.py camf_plugin processing_provider algorithms
LINT := .build/lint/bin

.DEFAULT_GOAL := demo
.PHONY: demo test test-quick test-debian13 test-debian-testing test-oldest test-windows packages lint \
	bench zip install docs translations

demo:
	@.tools/need $(QGIS)
	@$(PYTHON) .tools/demo.py .build/demo

test:
	@.tools/need $(TESTING)
	@.tools/need saga || echo "SAGA could not be installed; the tests against it will skip."
	$(PYTHON) $(PYTEST) $(TESTS)

test-quick: PYTEST += -m "not slow"
test-quick: test

test-debian13:
	@.tools/on-debian 13 make test TESTS='$(TESTS)' JOBS=$(JOBS)

test-debian-testing:
	@.tools/on-debian testing make test TESTS='$(TESTS)' JOBS=$(JOBS)

test-oldest: .build/oldest/ready
	CAMF_WITHOUT_QGIS=1 .build/oldest/bin/python $(PYTEST) $(CORE_TESTS)

test-windows: .build/windows/ready
	@.tools/need wine wine64
	CAMF_WITHOUT_QGIS=1 CAMF_CACHE_DIR=.build/windows/kernels \
		$(WINE) .build/windows/python/python.exe -m pytest $(CORE_TESTS) </dev/null

packages:
	@echo $(TESTING)

lint: .build/lint/ready
	$(LINT)/ruff check . .tools
	$(LINT)/ruff format --check --quiet . .tools
	rm -rf .build/source && mkdir -p .build/source/camf && cp -r $(SOURCE) .build/source/camf
	MYPYPATH=.build/source $(LINT)/mypy -p camf
	$(LINT)/flake8 --isolated --select=QGS4 $(SOURCE)
	$(LINT)/bandit --quiet --recursive $(SOURCE)

bench: .build/peers/ready
	@.tools/need $(QGIS) saga
	@PYTHONPATH=.build/peers:tests $(PYTHON) tests/bench $(BENCH)

# plugins.qgis.org wants these four. They come from the command line, never from the environment.
EMAIL :=
HOMEPAGE :=
REPOSITORY :=
TRACKER :=
zip: export CAMF_EMAIL = $(EMAIL)
zip: export CAMF_HOMEPAGE = $(HOMEPAGE)
zip: export CAMF_REPOSITORY = $(REPOSITORY)
zip: export CAMF_TRACKER = $(TRACKER)
zip:
	@python3 .tools/package.py zip $(if $(ZIP_FOLDER),'$(ZIP_FOLDER)')

install:
	@python3 .tools/package.py install

docs:
	@.tools/need $(QGIS)
	$(PYTHON) tests/parameter_reference.py

translations:
	@.tools/need python3 qttools5-dev-tools
	@$(PYTHON) .tools/translations.py

.build/lint/ready: Makefile
	@.tools/need python3-venv
	$(PYTHON) -m venv .build/lint
	$(LINT)/pip install --quiet $(LINTERS)
	@touch $@

.build/oldest/ready: Makefile
	@$(OLD_PYTHON) -m venv .build/oldest || \
		{ echo "Install Python 3.9, for example with pyenv, or name one: OLD_PYTHON=path"; exit 1; }
	.build/oldest/bin/pip install --quiet --only-binary :all: $(OLDEST)
	@touch $@

# py-rattler is the conda project's own installer, so neither conda nor micromamba is needed.
.build/windows/ready: Makefile .tools/windows_python.py
	@.tools/need python3-venv
	$(PYTHON) -m venv .build/windows/tools
	.build/windows/tools/bin/pip install --quiet py-rattler==0.28.0
	rm -rf .build/windows/python
	.build/windows/tools/bin/python .tools/windows_python.py .build/windows/python $(WINDOWS_PYTHON)
	.build/windows/tools/bin/pip install --quiet --no-compile --only-binary :all: --platform win_amd64 \
		--python-version $(WINDOWS_PYTHON) --target .build/windows/python/Lib/site-packages $(WINDOWS)
	@touch $@

# Without its dependencies, so that pyflwdir runs on the numpy and numba that we do.
.build/peers/ready:
	@.tools/need python3-pip python3-scipy python3-affine
	$(PYTHON) -m pip install --quiet --no-deps --upgrade --target .build/peers pyflwdir==0.5.10
	@touch $@
