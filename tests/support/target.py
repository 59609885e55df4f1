"""The machine that test programs are built for: this one, or the one that KNOTFIT_TARGET names.
BUILD is the tree of its libraries."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("BUILD", "build")
LIB = BUILD / "lib"
NAME = os.environ.get("KNOTFIT_TARGET", "")
IS_WINDOWS = NAME == "windows"
PREFIX, EMULATOR = {
    "": ("", []),
    "windows": ("x86_64-w64-mingw32-", ["wine"]),
    "aarch64": ("aarch64-linux-gnu-", ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]),
}[NAME]
CC = f"{PREFIX}gcc" if PREFIX else "cc"
GFORTRAN, OBJCOPY, OBJDUMP = (PREFIX + tool for tool in ("gfortran", "objcopy", "objdump"))
EXE = ".exe" if IS_WINDOWS else ""
STRICT_C = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", f"-I{BUILD}/include"]


def output(*command, timeout=300, **settings):
    """What a command that must succeed prints."""
    result = subprocess.run(command, capture_output=True, text=True, timeout=timeout, **settings)
    assert result.returncode == 0, f"{command}\n{result.stdout}\n{result.stderr}"
    return result.stdout


def link(library, linkage="shared"):
    """The flags that link one of our libraries."""
    if not IS_WINDOWS:
        shared = [f"-L{LIB}", f"-Wl,-rpath,{LIB}", f"-l{library}"]
        return shared if linkage == "shared" else [LIB / f"lib{library}.a"]
    if linkage == "shared":
        return [f"-L{LIB}", f"-l{library}"]
    return [LIB / f"lib{library}.a", "-lntdll", "-luserenv", "-lws2_32"]


if IS_WINDOWS:
    runtime = ("libgfortran-5.dll", "libwinpthread-1.dll")
    dlls = (Path(output(GFORTRAN, f"-print-file-name={dll}").strip()) for dll in runtime)
    os.environ["WINEPATH"] = ";".join(
        [f"{BUILD}/bin", *(str(dll.resolve().parent) for dll in dlls)]
    )
