"""The zip for Windows, its names, and the ways in by CMake, pkg-config and pip."""

import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from target import BUILD, CC, GFORTRAN, LIB, OBJDUMP, ROOT, link, output

CLIENT = ROOT / "packaging/tests/client"
TOOLCHAIN = f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/packaging/cmake/mingw-toolchain.cmake"
PARTS_OF_WINDOWS = "advapi32 api-ms-win-core-synch-l1-2-0 kernel32 msvcrt ntdll userenv ws2_32"
SYSTEM = {f"{name}.dll" for name in PARTS_OF_WINDOWS.split()}


def tables(dll):
    """The names that a DLL exports, and the DLLs that it needs."""
    text = output(OBJDUMP, "-p", dll)
    exports = re.findall(r"^\t\[ *\d+\] (\w+)$", text, re.M)
    return set(exports), {name.lower() for name in re.findall(r"DLL Name: (.*)", text)}


def declared(header, pattern):
    code = re.sub(r"/\*.*?\*/", "", (BUILD / "include" / header).read_text(), flags=re.S)
    return set(re.findall(rf"({pattern})\(", code))


def test_the_dll_exports_the_header_and_needs_only_windows():
    exports, needs = tables(BUILD / "bin/knotfit.dll")
    assert exports == declared("knotfit.h", r"knotfit_\w+") and needs <= SYSTEM


@pytest.mark.parametrize("precision", ["r4", "r8"])
def test_the_legacy_dlls_export_both_spellings(precision):
    exports, needs = tables(BUILD / f"bin/knotfit_legacy_{precision}.dll")
    names = declared("knotfit_legacy.h", r"\w+_")
    assert exports == names | {name[:-1].upper() for name in names} and needs <= SYSTEM


@pytest.mark.parametrize("linkage", ["shared", "static"])
def test_a_call_in_upper_case(linkage, tmp_path):
    macros, program = ["-DLEGACY_REAL=float", "-Dicsfku_=ICSFKU"], tmp_path / "client.exe"
    output(CC, *macros, CLIENT / "client.c", *link("knotfit_legacy_r4", linkage), "-o", program)
    assert output("wine", program) == "legacy works\n"


def test_fxdknt_in_a_dll_says_that_it_needs_the_programs_exports(tmp_path):
    sources = (ROOT / f"legacy/tests/fortran/{name}.f" for name in ("fxdknt", "check"))
    output(GFORTRAN, *sources, *link("knotfit_legacy_r4"), "-o", tmp_path / "old.exe")
    with pytest.raises(AssertionError, match="exports it"):
        output("wine", tmp_path / "old.exe", cwd=ROOT / "tests/data")


def test_the_static_libraries_link_together_by_pkg_config(tmp_path):
    question = "pkg-config", "--static", "--cflags", "--libs", "knotfit", "knotfit_legacy_r8"
    flags = output(*question, env=os.environ | {"PKG_CONFIG_LIBDIR": str(LIB / "pkgconfig")})
    macros, program = ["-DCORE", "-DLEGACY_REAL=double"], tmp_path / "client.exe"
    output(CC, "-static", *macros, CLIENT / "client.c", *flags.split(), "-o", program)
    assert tables(program)[1] <= SYSTEM
    assert output("wine", program) == "core works\nlegacy works\n"


def test_cmake_finds_the_tree(tmp_path):
    output("cmake", "-G", "Ninja", TOOLCHAIN, f"-DCMAKE_PREFIX_PATH={BUILD}", CLIENT, cwd=tmp_path)
    output("cmake", "--build", tmp_path)
    programs = sorted(tmp_path.glob("*.exe"))
    assert len(programs) == 6
    for program in programs:
        assert output("wine", program).endswith(" works\n")
        assert (tables(program)[1] <= SYSTEM) == program.stem.endswith("_static")


def test_cmake_builds_the_source_inside_a_fortran_project(tmp_path):
    source = f"-DSOURCE={ROOT}", f"-DKNOTFIT_CARGO_TARGET_DIR={BUILD.parents[1]}/target"
    output("cmake", "-G", "Ninja", TOOLCHAIN, *source, CLIENT / "fortran", cwd=tmp_path)
    output("cmake", "--build", tmp_path, "--target", "imsl_r4", timeout=1200)
    path = f"{tmp_path}/knotfit/out/bin;{os.environ['WINEPATH']}"
    assert output("wine", tmp_path / "imsl_r4.exe", env=os.environ | {"WINEPATH": path}) == "6.25\n"


def test_the_fortran_module_is_makes_but_for_the_system():
    ours, makes = (tree / "include/knotfit.f90" for tree in (BUILD, BUILD.parents[2]))
    posix, windows = sorted(ROOT.glob("bindings/fortran/src/system/*.f90"))
    assert ours.read_text() == makes.read_text().replace(posix.read_text(), windows.read_text())


def test_pip_makes_a_wheel_that_holds_the_dll_which_it_opens(tmp_path):
    # With these, cargo finds that CMake has done the work.
    variables = os.environ | {
        "CARGO": str(ROOT / "packaging/cargo-for-wheel.sh"),
        "CARGO_BUILD_TARGET": "x86_64-pc-windows-gnu",
        "CARGO_TARGET_DIR": str(BUILD.parents[1] / "target"),
        "CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER": shutil.which(CC),
    }
    variables["PATH"] = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    pip = sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation"
    output(*pip, ROOT, cwd=tmp_path, env=variables, timeout=1200)
    (wheel,) = tmp_path.glob("*-win_amd64.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path)
    native = tmp_path / "knotfit/_native"
    opened = re.search(r"dlopen\(.*'(.*)'\)\)", (native / "__init__.py").read_text())[1]
    assert tables(native / opened)[0] >= declared("knotfit.h", r"knotfit_\w+")
