"""The crate."""

from pathlib import Path

from shell import VERSION, dynamic_entries, exports, run


def test_cargo_packages_the_crate_with_its_licences(snapshot, quick_cargo):
    run("cargo", "package", "--locked", "-p", "knotfit", cwd=snapshot, **quick_cargo)
    crate = Path(quick_cargo["CARGO_TARGET_DIR"], f"package/knotfit-{VERSION}.crate")
    files = {Path(line).name for line in run("tar", "-tzf", crate).splitlines()}
    assert {"LICENSE-MIT", "LICENSE-APACHE"} <= files


def test_a_crate_depends_on_a_git_url_and_inherits_nothing_of_c(snapshot, client, quick_cargo):
    manifest = (client / "Cargo.toml.in").read_text().replace("@URL@", snapshot.as_uri())
    (client / "Cargo.toml").write_text(manifest)
    run("cargo", "build", cwd=client, **quick_cargo)

    built = Path(quick_cargo["CARGO_TARGET_DIR"], "debug")
    assert run(built / "client") == "core works\n"
    assert exports(built / "libclient.so") == {"client_works"}
    assert not any("knotfit" in name for name in dynamic_entries(built / "libclient.so", "SONAME"))
