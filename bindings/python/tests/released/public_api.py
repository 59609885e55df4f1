"""Lists what `import knotfit` offers, a line for each fact that a program may rely on.

At a release: `python public_api.py > released-api.txt`.
"""

import dataclasses
import inspect
import typing

import knotfit

# Users do not call these classes themselves.
NOT_CONSTRUCTED = knotfit.Constraint, knotfit.Fit


def arguments(function):
    """The signature without annotations."""
    given = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in given]))


def is_public(kind):
    return kind.__module__ in ("builtins", "knotfit") and kind is not object


def members(kind):
    """The methods, properties and fields, inherited ones included."""
    found = {}
    for owner in reversed(kind.__mro__):
        if owner.__module__.startswith("knotfit"):
            found |= dict.fromkeys(inspect.get_annotations(owner)) | vars(owner)
    return {name: found[name] for name in sorted(found) if name[0] != "_" or name == "__call__"}


def class_facts(name, kind):
    yield from (f"{name} is a {base.__name__}" for base in kind.__mro__[1:] if is_public(base))
    if kind not in NOT_CONSTRUCTED and not issubclass(kind, Exception):
        yield name + arguments(kind)
    if issubclass(kind, tuple):
        yield f"{name} unpacks as {', '.join(kind._fields)}"
    if dataclasses.is_dataclass(kind):
        yield f"{name} is a {'' if kind.__hash__ is None else 'hashable '}dataclass"
    for member, value in members(kind).items():
        is_method = inspect.isfunction(value) or isinstance(value, staticmethod | classmethod)
        yield f"{name}.{member}{arguments(getattr(kind, member)) if is_method else ''}"


def listing():
    for name in knotfit.__all__:
        thing = getattr(knotfit, name)
        yield name
        if typing.is_typeddict(thing):
            yield from (f"{name} may hold {key}" for key in sorted(thing.__optional_keys__))
        elif inspect.isclass(thing):
            yield from class_facts(name, thing)
        else:
            yield name + arguments(thing)
    yield f"__version__ is a {type(knotfit.__version__).__name__}"


if __name__ == "__main__":
    print(*listing(), sep="\n")
