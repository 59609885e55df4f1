"""Programs keep working: the package offers all that `released-api.txt` lists."""

import inspect
import math
from pathlib import Path

import pytest
from public_api import listing


def parameters(line):
    arguments = line[line.index("(") + 1 : -1]
    return inspect.signature(eval(f"lambda {arguments}: 0", {"inf": math.inf})).parameters


def places(given):
    return [name for name, each in given.items() if each.kind <= each.VAR_POSITIONAL]


def serves(now, released):
    """Whether `now` takes every call that `released` took, with the same meaning. An argument may
    gain a default or a place, and new ones that have defaults may follow."""
    if "(" not in released or not now.startswith(released[: released.index("(") + 1]):
        return now == released
    new, old = parameters(now), parameters(released)

    def is_kept(was):
        each = new.get(was.name)
        return (
            each is not None
            and (each.kind == was.kind or each.kind == each.POSITIONAL_OR_KEYWORD)
            and (was.default is was.empty or repr(each.default) == repr(was.default))
        )

    def is_optional(each):
        return each.default is not each.empty or each.kind in (
            each.VAR_POSITIONAL,
            each.VAR_KEYWORD,
        )

    return (
        places(new)[: len(places(old))] == places(old)
        and all(map(is_kept, old.values()))
        and all(is_optional(new[name]) for name in new.keys() - old.keys())
    )


def test_nothing_that_was_released_has_changed():
    current = list(listing())
    released = Path(__file__).with_name("released-api.txt").read_text().splitlines()
    gone = [line for line in released if not any(serves(now, line) for now in current)]
    assert released and not gone, "released, and now changed or removed:\n" + "\n".join(gone)


@pytest.mark.parametrize(
    ("now", "compatible"),
    [
        ("f(x=0, n=1, w=None, **settings)", True),
        ("f(x, n=1, m=2, *, v=None, w=None, **settings)", True),
        ("f(x, m=2, n=1, *, w=None, **settings)", False),
        ("f(x, n=2, *, w=None, **settings)", False),
        ("f(x, /, n=1, *, w=None, **settings)", False),
        ("f(x, *, n=1, w=None, **settings)", False),
        ("f(x, n=1, *, v, w=None, **settings)", False),
        ("f(x, n=1, *, weights=None, **settings)", False),
        ("f(x, n=1, *, w=None)", False),
    ],
)
def test_only_compatible_changes_pass(now, compatible):
    assert serves(now, "f(x, n=1, *, w=None, **settings)") == compatible
