"""The tarball and the wheel of `make dist` ask for nothing that RHEL 7 lacks."""

import os
import re
import sys
import zipfile

import pytest

from target import LIB, ROOT, output

DIST = ROOT / os.environ.get("KNOTFIT_DIST", "dist")
NEWEST = {"GLIBC": (2, 17), "GCC": (4, 8)}


def assert_suits_old_linux(library):
    versions = re.findall(r"Name: (\w+)_([\d.]+)", output("readelf", "--version-info", library))
    assert versions
    for family, version in versions:
        assert tuple(map(int, version.split("."))) <= NEWEST[family], f"{family}_{version}"
    # What has no version must be weak, and so may be absent.
    assert not re.findall(r" U (\w+)$", output("nm", "--dynamic", library), re.M)


@pytest.mark.parametrize("name", ["knotfit", "knotfit_legacy_r4", "knotfit_legacy_r8"])
def test_the_tarball(name, tmp_path):
    (tarball,) = sorted(DIST.glob("knotfit-*-linux.tar.gz"))[-1:]
    output("tar", "-xzf", tarball, "--strip-components=1", cwd=tmp_path)
    library = tmp_path / f"lib/lib{name}.so"
    assert_suits_old_linux(library)
    # The other tests run on this file.
    assert library.read_bytes() == (LIB / library.name).read_bytes()


def test_the_wheel(tmp_path):
    (wheel,) = sorted(DIST.glob("knotfit-*manylinux_2_17_*.whl"))[-1:]
    zipfile.ZipFile(wheel).extractall(tmp_path)
    (library,) = tmp_path.rglob("*.so*")
    assert_suits_old_linux(library)
    client = ROOT / "packaging/tests/client/client.py"
    variables = os.environ | {"PYTHONPATH": str(tmp_path)}
    assert output(sys.executable, client, env=variables) == "core works\n"
