# The Fortran module, which docs/fortran.md describes. The root Makefile includes this file.

FORTRAN := bindings/fortran

.PHONY: fortran-module test-fortran

core: $(INCLUDE)/knotfit.f90

# One file for the user: each `include` line gives way to the file that it names.
$(INCLUDE)/knotfit.f90: $(shell find $(FORTRAN)/src -name '*.f90') | $(INCLUDE)
	awk -F '"' '/^ *include "/ { part = "$(FORTRAN)/src/" $$2; \
		while ((got = getline < part) > 0) print; if (got < 0) exit 1; print ""; next } 1' \
		$(FORTRAN)/src/knotfit.f90 > $@

fortran-module:
	$(PYTHON) $(FORTRAN)/generator/generate.py

checks: test-fortran

test-fortran: core $(VENV_READY)
	BUILD=$(BUILD) $(VENV)/bin/pytest $(FORTRAN)/tests $(PYTEST_FLAGS)
