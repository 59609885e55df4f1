"""What only the libraries for AArch64 have."""

import re

from target import LIB, OBJDUMP, output


def test_the_kernels_use_neon():
    code = output(OBJDUMP, "--disassemble", LIB / "libknotfit.so")
    assert len(re.findall(r"fmla\s+v\d+\.2d", code)) > 100
