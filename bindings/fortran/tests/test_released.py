"""Programs keep working: the module offers all that `released-api.txt` lists."""

import os
from pathlib import Path

import pytest
from public_api import listing

TESTS = Path(__file__).resolve().parent
MODULE = TESTS.parents[2] / os.environ.get("BUILD", "build") / "include" / "knotfit.f90"


def serves(now, released):
    """Whether `now` takes every call that `released` took. A procedure may gain a quality such as
    `pure`, an argument may become optional, and optional ones may follow the last. The interface
    of a callback, which is the caller's to write, cannot change at all."""
    if released.partition(":")[0].endswith("_fn"):
        return now == released
    (new_head, *new), (old_head, *old) = now.split("; "), released.split("; ")
    return (
        set(new_head.split()) >= set(old_head.split())
        and len(new) >= len(old)
        and all(b in (a, a.replace(" optional ", " ")) for a, b in zip(new, old, strict=False))
        and all(" optional " in added for added in new[len(old) :])
    )


def test_nothing_that_was_released_has_changed():
    current = list(listing(MODULE.read_text()))
    released = (TESTS / "released-api.txt").read_text().splitlines()
    gone = [line for line in released if not any(serves(now, line) for now in current)]
    assert released and not gone, "released, and now changed or removed:\n" + "\n".join(gone)


@pytest.mark.parametrize(
    ("now", "compatible"),
    [
        ("s: pure subroutine; real optional :: a; real optional :: b", True),
        ("s: subroutine; real :: a; real optional :: b; real optional :: c", True),
        ("s: subroutine; real :: a; real optional :: c; real optional :: b", False),
        ("s: subroutine; real :: a; real optional :: b; real :: c", False),
        ("s: subroutine; real :: a; real :: b", False),
        ("s: subroutine; real :: a", False),
    ],
)
def test_only_compatible_changes_pass(now, compatible):
    assert serves(now, "s: subroutine; real :: a; real optional :: b") == compatible
