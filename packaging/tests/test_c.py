"""The C libraries: their symbols, and a client by pkg-config, the tarball and CMake."""

import os
import platform
import re

import pytest
from shell import (
    LIBRARIES,
    VERSION,
    attempt,
    dynamic_entries,
    exports,
    header_names,
    make,
    run,
)

each_library = pytest.mark.parametrize("name", LIBRARIES)


def pkg_config(tree, *arguments):
    return run("pkg-config", *arguments, PKG_CONFIG_LIBDIR=tree / "lib/pkgconfig").split()


def build(client, *flags):
    run("cc", "-std=c99", "client.c", "-o", "client", *flags, "-lm", cwd=client)
    return client / "client"


def check_shared_link(tree, client, name):
    macro, success = LIBRARIES[name]
    program = build(client, macro, *pkg_config(tree, "--cflags", "--libs", name))
    assert f"lib{name}.so.0" in dynamic_entries(program, "NEEDED")
    assert run(program, LD_LIBRARY_PATH=tree / "lib") == success


def check_cmake_client(client, *settings, **variables):
    run("cmake", "-S", client, "-B", client / "out", *settings, **variables)
    run("cmake", "--build", client / "out", "--parallel", "2", **variables)
    for name, (_, success) in LIBRARIES.items():
        target = name.removeprefix("knotfit_")
        for program, shared in (target, True), (f"{target}_static", False):
            program = client / "out" / program
            assert run(program) == success
            assert (f"lib{name}.so.0" in dynamic_entries(program, "NEEDED")) == shared


@pytest.mark.parametrize("file", ["libknotfit.so", "libknotfit.a"])
def test_the_library_exports_the_header_and_nothing_else(installed, file):
    functions, _ = header_names()
    assert exports(installed / "lib" / file) == functions


@each_library
def test_pkg_config_links_the_shared_library(installed, client, name):
    assert pkg_config(installed, "--modversion", name) == [VERSION]
    check_shared_link(installed, client, name)


@each_library
def test_pkg_config_links_a_fully_static_program(installed, client, name):
    macro, success = LIBRARIES[name]
    flags = pkg_config(installed, "--static", "--cflags", "--libs", name)
    assert run(build(client, macro, "-static", *flags)) == success


@pytest.mark.parametrize("step", [1, -1], ids=["ours first", "ours last"])
def test_static_libraries_link_with_each_other_and_with_other_rust(installed, client, step):
    run("rustc", "--edition=2024", "--crate-type=staticlib", "other.rs", cwd=client)
    archives = [installed / "lib/libknotfit.a", installed / "lib/libknotfit_legacy_r8.a"]
    archives.append(client / "libother.a")
    macros = ["-DCORE", "-DLEGACY_REAL=double", "-DOTHER_RUST"]
    program = build(
        client, *macros, f"-I{installed}/include", *archives[::step], "-pthread", "-ldl"
    )
    assert run(program) == "core works\nlegacy works\nother works\n"


def test_the_tarball_is_the_installed_tree(installed, client, tmp_path):
    name = f"knotfit-{VERSION}-{platform.machine()}-{platform.system().lower()}"
    make("tarball", f"DIST={tmp_path}")
    run("tar", "-xzf", f"{name}.tar.gz", cwd=tmp_path)
    run("diff", "--recursive", "--no-dereference", installed, tmp_path / name)
    check_shared_link(tmp_path / name, client, "knotfit")


def test_cmake_finds_the_installed_tree(installed, client):
    check_cmake_client(client, f"-DCMAKE_PREFIX_PATH={installed}", f"-DWANTED={VERSION};EXACT")


def test_cmake_refuses_a_release_that_is_too_old(installed, client):
    done = attempt("cmake", ".", f"-DCMAKE_PREFIX_PATH={installed}", "-DWANTED=999", cwd=client)
    assert done.returncode != 0
    assert f"version: {VERSION}" in done.stderr


def test_cmake_refuses_an_unknown_component(installed, client):
    cmake = "cmake", ".", f"-DCMAKE_PREFIX_PATH={installed}"
    run(*cmake, "-DWANTED=COMPONENTS;legacy_r4_static;OPTIONAL_COMPONENTS;plots", cwd=client)
    done = attempt(*cmake, "-DWANTED=COMPONENTS;legacy_r4;legacy_r16", cwd=client)
    assert done.returncode != 0 and "no component legacy_r16" in done.stderr


def test_cmake_refuses_another_pointer_size(installed, tmp_path):
    project = "project(old NONE)\nset(CMAKE_SIZEOF_VOID_P 4)\nfind_package(knotfit REQUIRED)\n"
    (tmp_path / "CMakeLists.txt").write_text(f"cmake_minimum_required(VERSION 3.16)\n{project}")
    done = attempt("cmake", ".", f"-DCMAKE_PREFIX_PATH={installed}", cwd=tmp_path)
    assert done.returncode != 0 and f"{VERSION} (64-bit)" in done.stderr


def test_cmake_fetches_a_git_url_and_needs_no_fortran_or_python(snapshot, client, quick_cargo):
    for tool in "gfortran", "f77", "f95", "python", "python3":
        (client / tool).write_text("#!/bin/sh\nexit 1\n")
        (client / tool).chmod(0o755)
    check_cmake_client(
        client,
        f"-DURL={snapshot.as_uri()}",
        f"-DKNOTFIT_CARGO_TARGET_DIR={quick_cargo['CARGO_TARGET_DIR']}",
        PATH=f"{client}{os.pathsep}{os.environ['PATH']}",
        **quick_cargo,
    )


@each_library
def test_no_instruction_stops_valgrind(installed, name):
    """Valgrind 3.19 cannot run vmovq between registers in its D6 encoding, wherever it hides."""
    code = run("objdump", "--disassemble", installed / f"lib/lib{name}.so")
    assert "vmovq" in code or platform.machine() != "x86_64"
    assert not re.findall(r" d6 [c-f][0-9a-f] +\tvmovq +%xmm\d+,%xmm\d+", code)
