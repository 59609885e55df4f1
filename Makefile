# Builds, installs and checks knotfit. docs/building.md describes the targets and variables.

PREFIX ?= /usr/local
CARGO ?= cargo
PYTHON ?= python3
# Only the command line overrides these, since other tools put such names in the environment.
PROFILE := release
BUILD := build
DIST := dist
VENV := $(BUILD)/venv
export CARGO_TARGET_DIR ?= target
# Cargo counts its own jobs, and would warn that it cannot reach make's job server.
export CARGO_MAKEFLAGS :=

VERSION := $(shell sed -n '/^\[workspace.package\]/,/^$$/s/^version = "\(.*\)"/\1/p' Cargo.toml)
SYSTEM := $(shell uname -s | tr A-Z a-z)
LIB := $(BUILD)/lib
INCLUDE := $(BUILD)/include
OBJ := $(BUILD)/obj
CARGO_FOLDER := $(CARGO_BUILD_TARGET:%=%/)$(PROFILE:dev=debug)
CARGO_OUT := $(CARGO_TARGET_DIR)/$(CARGO_FOLDER)
CARGO_FLAGS := --locked --profile $(PROFILE)
TRIM := sh packaging/trim-archive.sh
INSTALL_TOOLS := PYTHON="$(PYTHON)" sh packaging/install-tools.sh

# SO ends the name that a linker looks for, and SO_ABI the soname, which build.rs sets.
# STATIC_LIBS is what a static link needs beyond the compiler's own libraries.
ifeq ($(SYSTEM),darwin)
SO := dylib
SO_ABI := 0.dylib
STATIC_LIBS := -lm
else
SO := so
SO_ABI := so.0
# In a wholly static program libgfortran sees that we use threads, and then calls this function,
# to which its own reference is weak.
STATIC_LIBS := -lpthread -ldl -lrt -lutil -lm -Wl,-u,pthread_mutex_destroy
endif

# Make, not cargo, decides what is stale, so that `sudo make install` after `make` needs no Rust.
CORE_SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src) $(OBJ)/profile-$(PROFILE)
# Links a program to the shared library in the build tree.
LINK_KNOTFIT := -L$(LIB) -Wl,-rpath,"$(abspath $(LIB))" -lknotfit -lm
VENV_READY := $(VENV)/requirements.txt
MACHINE := $(shell uname -m)
TREE := knotfit-$(VERSION)-$(MACHINE)-$(SYSTEM)

.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: all core legacy demo header install tarball bench clean
.PHONY: tools lint test checks test-rust test-legacy test-packaging

# Libraries

all: core legacy

core: $(LIB)/libknotfit.$(SO) $(LIB)/libknotfit.a $(INCLUDE)/knotfit.h

$(LIB) $(INCLUDE) $(OBJ):
	mkdir -p $@

$(OBJ)/profile-$(PROFILE): | $(OBJ)
	rm -f $(OBJ)/profile-*
	touch $@

# One compilation gives both libraries, and the core of the legacy ones.
$(LIB)/libknotfit.$(SO_ABI): $(CORE_SOURCES) | $(LIB)
	$(CARGO) build $(CARGO_FLAGS) -p knotfit --lib --features capi
	cp "$(CARGO_OUT)/libknotfit.a" $(OBJ)/libknotfit-untrimmed.a
	install "$(CARGO_OUT)/libknotfit.$(SO)" $@

$(LIB)/%.$(SO): $(LIB)/%.$(SO_ABI)
	ln -sf $(<F) $@

$(LIB)/libknotfit.a: $(LIB)/libknotfit.$(SO_ABI) packaging/trim-archive.sh
	nm -gP $< | sed -n 's/^_*\(knotfit_[^ ]*\) T .*/\1/p' > $(OBJ)/knotfit.exports
	$(TRIM) $(OBJ)/libknotfit-untrimmed.a $(OBJ)/knotfit.exports $@

$(INCLUDE)/knotfit.h: include/knotfit.h | $(INCLUDE)
	cp $< $@

header:
	$(CARGO) run -p knotfit-capi-tests --example header

$(BUILD)/titanium: examples-c/titanium.c $(wildcard examples-c/*.h) $(LIB)/libknotfit.$(SO)
	$(CC) -std=c99 $(CFLAGS) -Iinclude $< -o $@ $(LDFLAGS) $(LINK_KNOTFIT)

demo: $(BUILD)/titanium
	@$<

# Packages

INSTALL_TREE := VERSION=$(VERSION) SO=$(SO) SO_ABI=$(SO_ABI) STATIC_LIBS="$(STATIC_LIBS)" \
	sh packaging/install-tree.sh

install: all
	$(INSTALL_TREE) $(BUILD) "$(DESTDIR)$(PREFIX:~/%=$(HOME)/%)"

# Packs the libraries of the build tree $(1).
define pack
	mkdir -p $(DIST)
	rm -rf $(1)/obj/$(TREE)
	$(INSTALL_TREE) $(1) $(1)/obj/$(TREE)
	tar -czf $(DIST)/$(TREE).tar.gz -C $(1)/obj $(TREE)
endef

tarball: all
	$(call pack,$(BUILD))

clean:
	rm -rf $(BUILD) $(DIST)
	$(CARGO) clean

# Checks

tools:
	@$(INSTALL_TOOLS)

$(VENV_READY): packaging/requirements.txt
	@$(INSTALL_TOOLS) python3-venv
	test -x $(VENV)/bin/pip || $(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --no-compile -r $<
	cp $< $@

bench: all $(BUILD)/python $(VENV_READY)
	@$(INSTALL_TOOLS) libgsl-dev
	KNOTFIT_LIBRARY="$(abspath $(LIB))/libknotfit.$(SO)" PYTHONPATH="$(abspath $(BUILD))/python" \
		$(VENV)/bin/python benches/run.py $(BENCH)

# The checks start only when the tools are there, even under -j.
test: tools
	@$(MAKE) --no-print-directory checks
	@echo "All checks passed."

# The longest come first.
checks: test-rust test-packaging test-legacy lint

lint: $(VENV_READY)
	@$(INSTALL_TOOLS) rustfmt clippy
	$(CARGO) fmt --all --check
	rustfmt --edition 2024 --check $(shell find packaging fuzz/fuzz_targets -name "*.rs")
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings

# This includes the C programs of capi-tests/ and examples-c/.
test-rust:
	$(CARGO) test --locked --workspace --no-fail-fast

test-packaging: all wheel $(VENV_READY)
	BUILD=$(BUILD) KNOTFIT_MAKE="$(MAKE_COMMAND) BUILD=$(BUILD) PROFILE=$(PROFILE)" \
		$(VENV)/bin/pytest packaging/tests $(PYTEST_FLAGS)

include legacy/legacy.mk

# Each binding has its own rules. It adds its tests to `checks`, and to `core` any source that
# it copies to $(INCLUDE), all of which is installed.
include $(wildcard bindings/*/*.mk)

include packaging/platforms/platforms.mk
