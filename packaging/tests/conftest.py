"""What the routes start from. Everything lies outside the checkout."""

import shutil

import pytest
from shell import ROOT, make, run


@pytest.fixture
def client(tmp_path):
    """A folder that holds the clients' sources."""
    return shutil.copytree(ROOT / "packaging/tests/client", tmp_path / "client")


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A tree that was installed through DESTDIR and then moved."""
    folder = tmp_path_factory.mktemp("installed")
    make("install", f"DESTDIR={folder / 'staging area'}", "PREFIX=/opt/knotfit")
    return (folder / "staging area/opt/knotfit").rename(folder / "moved")


@pytest.fixture(scope="session")
def snapshot(tmp_path_factory):
    """A git repository of the working tree, uncommitted changes included."""
    folder = tmp_path_factory.mktemp("snapshot") / "knotfit"
    run("git", "init", "--initial-branch=main", folder)
    run("git", f"--git-dir={folder / '.git'}", f"--work-tree={ROOT}", "add", "--all", cwd=ROOT)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", *author, "commit", "--no-gpg-sign", "--no-verify", "-m", "Snapshot", cwd=folder)
    run("git", "reset", "--hard", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def quick_cargo(tmp_path_factory):
    """Variables under which builds from source skip optimisation and share their dependencies."""
    return {
        "CARGO_TARGET_DIR": str(tmp_path_factory.mktemp("target")),
        "CARGO_INCREMENTAL": "0",
        "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
        "CARGO_PROFILE_DEV_DEBUG": "false",
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
    }
