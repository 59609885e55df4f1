# Packages for other machines than this one, and their tests. The root Makefile includes this file.

.PHONY: dist dist-unix dist-windows windows aarch64 test-platforms platform-checks
.PHONY: test-windows test-aarch64 test-old-linux check-macos

RUSTC_FOR = CARGO="$(CARGO)" sh packaging/platforms/rustc-for.sh $(1) $(BUILD)/rust
PYTEST := $(VENV)/bin/pytest $(PYTEST_FLAGS)

dist: dist-unix $(if $(shell command -v x86_64-w64-mingw32-gcc),dist-windows)

# Old Linux. Only the link decides which glibc a library needs, so Zig, which carries a list of the
# names in each, links the shared libraries again from the static ones.

GLIBC := 2.17
OLD := $(BUILD)/old-linux
OLD_SHARED := $(OLD)/lib/libknotfit.$(SO_ABI) $(LEGACY_SHARED:$(LIB)/%=$(OLD)/lib/%)
ZIG := $(abspath $(VENV))/bin/python -m ziglang
ZIG_READY := $(VENV)/zig
export ZIG_GLOBAL_CACHE_DIR := $(abspath $(BUILD))/zig
export ZIG_LOCAL_CACHE_DIR := $(ZIG_GLOBAL_CACHE_DIR)

$(ZIG_READY): | $(VENV_READY)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --no-compile 'ziglang~=0.17.1'
	touch $@

# GCC's start files run the handlers that a library leaves when it is unloaded.
gcc_file = "$$($(CC) -print-file-name=$(1))"
$(OLD_SHARED): $(OLD)/lib/%.$(SO_ABI): $(LIB)/%.a | $(ZIG_READY)
	mkdir -p $(@D)
	$(ZIG) cc -target $(MACHINE)-linux-gnu.$(GLIBC) -O2 -shared -Wl,-soname,$(@F),-z,defs -o $@ \
		$(call gcc_file,crtbeginS.o) -Wl,--whole-archive $(if $(findstring legacy,$*),$(OBJ)/$(<F),$<) \
		-Wl,--no-whole-archive $(call gcc_file,libgcc_s.so.1) $(call gcc_file,crtendS.o)
	ln -sf $(@F) $(@D)/$*.$(SO)
	cp $< $(@D)

ifeq ($(SYSTEM),linux)
dist-unix: all $(OLD_SHARED)
	cp -R $(INCLUDE) $(OLD)
	$(call pack,$(OLD))
	rm -f $(DIST)/knotfit-$(VERSION)-*.whl
	mkdir -p $(OLD)/wheel
	cp $(OLD)/lib/libknotfit.$(SO_ABI) $(OLD)/wheel/libknotfit.$(SO)
	KNOTFIT_RELINKED="$(abspath $(OLD))/wheel/libknotfit.$(SO)" \
		$(BUILD_WHEEL) --compatibility manylinux_$(subst .,_,$(GLIBC)) --out $(DIST)
else
dist-unix: tarball wheel
	rm -f $(DIST)/knotfit-$(VERSION)-*.whl
	cp $(WHEELS)/*.whl $(DIST)
endif

test-old-linux: dist-unix
	KNOTFIT_DIST=$(DIST) BUILD=$(OLD) $(PYTEST) packaging/platforms/tests/test_old_linux.py
	BUILD=$(OLD) $(PYTEST) packaging/platforms/tests/test_programs.py
	BUILD=$(OLD) $(PYTEST) legacy/tests/test_linking.py legacy/tests/test_statements.py

# Windows, by CMake with MinGW. Its tests run on the unpacked zip.

WINDOWS := $(BUILD)/windows
WINDOWS_TREE := knotfit-$(VERSION)-x86_64-windows
WINDOWS_RUSTC := $(call RUSTC_FOR,x86_64-pc-windows-gnu)

windows:
	@$(INSTALL_TOOLS) cmake ninja-build
	cmake -G Ninja -B $(WINDOWS) -DCMAKE_TOOLCHAIN_FILE=packaging/cmake/mingw-toolchain.cmake \
		-DKNOTFIT_CARGO="$$(command -v $(CARGO))"
	rustc=$$($(WINDOWS_RUSTC)) && RUSTC=$$rustc cmake --build $(WINDOWS)

dist-windows: windows
	mkdir -p $(DIST)
	rm -rf $(WINDOWS)/$(WINDOWS_TREE)
	cmake --install $(WINDOWS) --prefix $(WINDOWS)/$(WINDOWS_TREE)
	cd $(WINDOWS) && cmake -E tar cf "$(abspath $(DIST))/$(WINDOWS_TREE).zip" --format=zip $(WINDOWS_TREE)

test-windows: ON_WINDOWS = KNOTFIT_TARGET=windows BUILD=$(WINDOWS)/unzipped/$(WINDOWS_TREE)
test-windows: dist-windows core $(VENV_READY)
	rm -rf $(WINDOWS)/unzipped
	$(VENV)/bin/python -m zipfile --extract $(DIST)/$(WINDOWS_TREE).zip $(WINDOWS)/unzipped
	rustc=$$($(WINDOWS_RUSTC)) && RUSTC=$$rustc $(ON_WINDOWS) sh packaging/platforms/with-wine.sh sh -c '\
		$(PYTEST) packaging/platforms/tests/test_programs.py packaging/platforms/tests/test_windows.py && \
		$(PYTEST) -m "not this_machine and not linux" legacy/tests'

# AArch64 Linux, by this Makefile with the cross tools.

AARCH64 := $(BUILD)/aarch64
AARCH64_TOOLS := $(foreach tool,CC=gcc LD=ld AR=ar OBJCOPY=objcopy \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=gcc,$(subst =,=aarch64-linux-gnu-,$(tool)))

# This gives way to the build for Windows, whose tests then mostly wait.
aarch64:
	rustc=$$($(call RUSTC_FOR,aarch64-unknown-linux-gnu)) && nice $(MAKE) --no-print-directory all \
		RUSTC=$$rustc CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu $(AARCH64_TOOLS) \
		BUILD=$(AARCH64) CARGO_TARGET_DIR=$(AARCH64)/target

test-aarch64: ON_AARCH64 = KNOTFIT_TARGET=aarch64 BUILD=$(AARCH64)
test-aarch64: aarch64 $(VENV_READY)
	$(ON_AARCH64) $(PYTEST) packaging/platforms/tests/test_programs.py packaging/platforms/tests/test_aarch64.py
	$(ON_AARCH64) $(PYTEST) -m "not this_machine" legacy/tests

check-macos: $(ZIG_READY)
	rustc=$$($(call RUSTC_FOR,aarch64-apple-darwin)) && RUSTC=$$rustc RUSTFLAGS="-D warnings" \
		CC_aarch64_apple_darwin="$(abspath packaging/platforms/zig-cc.sh)" KNOTFIT_ZIG="$(ZIG)" \
		AR_aarch64_apple_darwin="$(ZIG) ar" \
		nice $(CARGO) check --locked --target aarch64-apple-darwin --target-dir $(BUILD)/macos \
		-p knotfit -p knotfit-legacy --features knotfit/capi

test-platforms: tools
	@$(INSTALL_TOOLS) ninja-build gcc-mingw-w64-x86-64-posix gfortran-mingw-w64-x86-64-posix wine \
		wine64 gcc-aarch64-linux-gnu gfortran-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
	@$(MAKE) --no-print-directory platform-checks
	@echo "All platforms passed."

platform-checks: test-windows test-aarch64 test-old-linux check-macos
