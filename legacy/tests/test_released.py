"""Programs keep working: `released-api.txt` only ever grows."""

import re

from conftest import TESTS

from target import BUILD, CC, EXE, output

RELEASED = (TESTS / "released-api.txt").read_text()

# The compiler refuses a routine that the header has lost, or declares with other types than the
# release did, and the linker one that the library has lost.
PROGRAM = """
#include <knotfit_legacy.h>
typedef void routine(void);
routine *routines[] = {{{routines}}};
typedef {real} knotfit_legacy_real;
{declarations}
int main(void) {{ return 0; }}
"""


def test_every_released_routine_is_declared_as_it_was_and_links(library):
    names = [re.match(r"\w+ (\w+)\(", line)[1] for line in RELEASED.splitlines()]
    routines = ", ".join(f"(routine *){name}" for name in names)
    real, defines = {"r4": ("float", ["-DKNOTFIT_LEGACY_R4"]), "r8": ("double", [])}[
        library.precision
    ]
    source, program = library.folder / "released.c", library.folder / f"released{EXE}"
    source.write_text(PROGRAM.format(routines=routines, real=real, declarations=RELEASED))
    flags = "-std=c11", f"-I{BUILD}/include", *defines
    output(CC, *flags, source, *library.flags(), "-pthread", "-lm", "-o", program)
    assert library.run(program) == (0, "")
