# The drop-in libraries, which docs/legacy.md describes. The root Makefile includes this file.

LEGACY := $(LIB)/libknotfit_legacy_r4 $(LIB)/libknotfit_legacy_r8
LEGACY_SHARED := $(LEGACY:%=%.$(SO_ABI))
LEGACY_HEADER := legacy/include/knotfit_legacy.h
LEGACY_MODULES := legacy/include/knotfit_imsl.f90
LEGACY_INCLUDES := $(INCLUDE)/knotfit_legacy.h $(INCLUDE)/knotfit_imsl.f90
LEGACY_SOURCES := legacy/Cargo.toml legacy/build.rs legacy/legacy.mk $(shell find legacy/src)

ifeq ($(SYSTEM),darwin)
LEGACY_LINK = -Wl,-undefined,dynamic_lookup,-install_name,@rpath/$(@F),-force_load,$(OBJ)/$(<F)
else
LEGACY_LINK = -Wl,-soname,$(@F),-z,relro,-z,now,--whole-archive $(OBJ)/$(<F) -Wl,--no-whole-archive
endif

.PHONY: legacy-header

legacy: $(LEGACY_SHARED) $(LEGACY:%=%.$(SO)) $(LEGACY:%=%.a) $(LEGACY_INCLUDES)

# With `capi` the core is the one that is compiled for libknotfit. Trimming removes its C names.
# The second archive is for the shared library, in which no name need be weak.
$(LEGACY:%=%.a): $(LIB)/libknotfit_legacy_%.a: $(CORE_SOURCES) $(LEGACY_SOURCES) \
		$(OBJ)/legacy.exports packaging/trim-archive.sh | core
	$(CARGO) rustc $(CARGO_FLAGS) -p knotfit-legacy --lib --features "knotfit/capi $(filter r4,$*)" \
		--crate-type staticlib -- -C codegen-units=1
	$(TRIM) --weak "$(CARGO_OUT)/libknotfit_legacy.a" $(OBJ)/legacy.exports $@
	$(TRIM) "$(CARGO_OUT)/libknotfit_legacy.a" $(OBJ)/legacy.exports $(OBJ)/$(@F)

# Cargo gives both precisions one file name, so they take turns.
$(LIB)/libknotfit_legacy_r8.a: | $(LIB)/libknotfit_legacy_r4.a

$(LEGACY_SHARED): %.$(SO_ABI): %.a
	$(CC) -shared $(LDFLAGS) $(LEGACY_LINK) $(STATIC_LIBS) -o $@

$(OBJ)/legacy.exports: $(LEGACY_HEADER) | $(OBJ)
	sed -n 's/^[a-z][a-z0-9_]* \([a-z0-9]*_\)(.*/\1/p' $< > $@

$(LEGACY_INCLUDES): $(INCLUDE)/%: legacy/include/% | $(INCLUDE)
	cp $< $@

legacy-header:
	$(PYTHON) legacy/generate_header.py > $(LEGACY_HEADER)
	$(PYTHON) legacy/generate_modules.py > $(LEGACY_MODULES)

test-legacy: legacy $(VENV_READY)
	BUILD=$(BUILD) $(VENV)/bin/pytest legacy/tests $(PYTEST_FLAGS)
