# The Python package. Included by the Makefile at the root.

WHEELS := $(BUILD)/wheels
# The wheel is unpacked here, so that the tests see what is shipped.
PYTHON_SITE := $(BUILD)/python
PYTHON_SOURCES := pyproject.toml cbindgen.toml README.md \
	$(shell find bindings/python/knotfit -name '*.py' -o -name '*.pyi')

BUILD_WHEEL = KNOTFIT_CARGO="$(CARGO)" CARGO="$(abspath packaging/cargo-for-wheel.sh)" \
	$(VENV)/bin/maturin build $(CARGO_FLAGS) --interpreter $(VENV)/bin/python

.PHONY: wheel test-python images

wheel: $(WHEELS)/built

# After `core`, whose shared library it holds.
$(WHEELS)/built: $(CORE_SOURCES) $(PYTHON_SOURCES) | core $(VENV_READY)
	rm -rf $(WHEELS)
	$(BUILD_WHEEL) --out $(WHEELS)
	touch $@

$(PYTHON_SITE): $(WHEELS)/built
	rm -rf $@
	$(VENV)/bin/python -m zipfile --extract $(WHEELS)/*.whl $@

checks: test-python

test-python: $(PYTHON_SITE) $(VENV_READY)
	PYTHONPATH="$(abspath $<)" $(VENV)/bin/pytest bindings/python/tests $(PYTEST_FLAGS)

images: $(PYTHON_SITE) $(VENV_READY)
	PYTHONPATH="$(abspath $<)" $(VENV)/bin/python docs/images/draw.py
