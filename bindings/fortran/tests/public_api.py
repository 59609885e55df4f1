"""Lists what `use knotfit` offers, a line for each constant, type and way to call a procedure.

At a release: `python3 public_api.py build/include/knotfit.f90 > released-api.txt`.
"""

import re
import sys
from pathlib import Path

PROCEDURE = re.compile(
    r"^(?!end )(?P<prefix>(?:\w+(?:\([^)]*\))? )*)(?P<kind>function|subroutine) (?P<name>\w+)"
    r"\((?P<arguments>.*?)\)(?: result\((?P<result>\w+)\))?.*\n(?P<body>(?:.*\n)*?)end (?P=kind)",
    re.M,
)
QUALITIES = {"pure", "impure", "elemental", "recursive"}


def statements(source):
    """The source in lower case, without comments, continuations or indentation."""
    code = re.sub(r"&\s*&?", "", re.sub(r"!.*", "", source.lower()))
    return "".join(" ".join(line.split()) + "\n" for line in code.splitlines())


def items(text):
    """Splits at the commas outside parentheses."""
    return [item.strip() for item in re.findall(r"(?:[^,(]|\((?:[^()]|\([^()]*\))*\))+", text)]


def variables(body):
    """The type and attributes of each variable. A caller cannot tell which are targets."""
    found = {}
    for left, right in re.findall(r"^(.+?) :: (.+)$", body, re.M):
        kind, *attributes = items(left)
        for entity in items(right):
            name, shape = re.match(r"(\w+)(\(.*\))?", entity).groups()
            shapes = [f"dimension{shape}"] if shape else []
            found[name] = " ".join([kind, *sorted({*attributes, *shapes} - {"target"})])
    return found


def signature(procedure):
    """The qualities and kind, then the result and each argument, all parted by semicolons."""
    declared, prefix = variables(procedure["body"]), procedure["prefix"].split()
    qualities = QUALITIES.intersection(prefix)
    if "elemental" in prefix and "impure" not in prefix:
        qualities.add("pure")
    parts = [" ".join([*sorted(qualities - {"impure"}), procedure["kind"]])]
    if procedure["kind"] == "function":
        in_prefix = " ".join(word for word in prefix if word not in QUALITIES)
        parts.append(in_prefix or declared[procedure["result"] or procedure["name"]])
    parts += [f"{declared[name]} :: {name}" for name in items(procedure["arguments"])]
    return "; ".join(parts)


def bindings(body):
    """Each public binding of a type, with a procedure that it may call and what is passed."""
    specific = {}
    for left, right in re.findall(r"^((?:procedure|generic).*?) :: (.+)$", body, re.M):
        if left.startswith("generic"):
            name, targets = right.split(" => ")
            found = [(name, *specific[target]) for target in items(targets)]
        else:
            passed = "".join(f" {item}" for item in items(left) if "pass" in item)
            pairs = [item.split(" => ") for item in items(right)]
            specific |= {pair[0]: (pair[-1], passed) for pair in pairs}
            found = [(pair[0], pair[-1], passed) for pair in pairs]
        if "private" not in left:
            yield from found


def listing(source):
    code = statements(source)
    # The module `knotfit` comes last, so its procedures win over those of its parts.
    procedures = {match["name"]: match for match in PROCEDURE.finditer(code)}
    constants = re.findall(r"^(\S+), parameter :: (\w+) = (.+)$", code, re.M)
    constants = {name: f"{kind} = {value}" for kind, name, value in constants}
    head = re.search(r"^module knotfit\n(.*?)^contains\n(?!procedure|generic)", code, re.M | re.S)[
        1
    ]

    for name in items(", ".join(re.findall(r"^public :: (.+)$", head, re.M))):
        generic = re.search(rf"^interface {name}\nmodule procedure (.+)$", head, re.M)
        if name in constants:
            yield f"{name}: {constants[name]}"
        else:
            for specific in items(generic[1]) if generic else [name]:
                yield f"{name}: {signature(procedures[specific])}"
    for owner, body in re.findall(r"^type, public :: (\w+)\n(.*?)^end type", head, re.M | re.S):
        yield f"{owner}: type"
        for name, specific, passed in bindings(body):
            yield f"{owner}%{name}{passed}: {signature(procedures[specific])}"


if __name__ == "__main__":
    print(*listing(Path(sys.argv[1]).read_text()), sep="\n")
