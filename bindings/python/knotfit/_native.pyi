# maturin generates this module from the C interface, and puts the shared library in it.

from typing import Any

ffi: Any
lib: Any
