# The drop-in libraries, which docs/legacy.md describes. The root Makefile includes this file.

LEGACY := $(LIB)/libknotfit_legacy_r4 $(LIB)/libknotfit_legacy_r8
LEGACY_SHARED := $(LEGACY:%=%.$(SO_ABI))
LEGACY_HEADER := legacy/include/knotfit_legacy.h
LEGACY_MODULES := legacy/include/knotfit_imsl.f90
LEGACY_INCLUDES := $(INCLUDE)/knotfit_legacy.h $(INCLUDE)/knotfit_imsl.f90
LEGACY_SOURCES := legacy/Cargo.toml legacy/build.rs legacy/legacy.mk $(shell find legacy/src)
# Cargo gives the core one file name with and without `capi`, so in one folder each build would
# undo the other.
LEGACY_TARGET_DIR := $(CARGO_TARGET_DIR)/legacy
LEGACY_OUT := $(LEGACY_TARGET_DIR)/$(CARGO_FOLDER)

ifeq ($(SYSTEM),darwin)
LEGACY_LINK = -Wl,-undefined,dynamic_lookup,-install_name,@rpath/$(@F)
else
LEGACY_LINK = -Wl,-soname,$(@F)
endif

.PHONY: legacy-header

legacy: $(LEGACY_SHARED) $(LEGACY:%=%.$(SO)) $(LEGACY:%=%.a) $(LEGACY_INCLUDES)

# Without LTO both precisions link the same machine code of the core, which is compiled once.
$(LEGACY_SHARED): $(LIB)/libknotfit_legacy_%.$(SO_ABI): $(CORE_SOURCES) $(LEGACY_SOURCES) | $(LIB)
	$(CARGO) rustc $(CARGO_FLAGS) -p knotfit-legacy --lib --features "$(filter r4,$*)" \
		--target-dir "$(LEGACY_TARGET_DIR)" --crate-type cdylib,staticlib \
		-- -C lto=off -C codegen-units=1 -C link-arg=$(LEGACY_LINK)
	cp "$(LEGACY_OUT)/libknotfit_legacy.a" $(OBJ)/libknotfit_legacy_$*-untrimmed.a
	install "$(LEGACY_OUT)/libknotfit_legacy.$(SO)" $@

# Cargo gives both precisions one file name, so they take turns.
$(LIB)/libknotfit_legacy_r8.$(SO_ABI): | $(LIB)/libknotfit_legacy_r4.$(SO_ABI)

$(LEGACY:%=%.a): $(LIB)/%.a: $(LIB)/%.$(SO_ABI) $(OBJ)/legacy.exports packaging/trim-archive.sh
	$(TRIM) --weak $(OBJ)/$*-untrimmed.a $(OBJ)/legacy.exports $@

$(OBJ)/legacy.exports: $(LEGACY_HEADER) | $(OBJ)
	sed -n 's/^[a-z][a-z0-9_]* \([a-z0-9]*_\)(.*/\1/p' $< > $@

$(LEGACY_INCLUDES): $(INCLUDE)/%: legacy/include/% | $(INCLUDE)
	cp $< $@

legacy-header:
	$(PYTHON) legacy/generate_header.py > $(LEGACY_HEADER)
	$(PYTHON) legacy/generate_modules.py > $(LEGACY_MODULES)

test-legacy: legacy $(VENV_READY)
	BUILD=$(BUILD) $(VENV)/bin/pytest legacy/tests $(PYTEST_FLAGS)
