"""The library's strings, and the files that hold them."""

import json
import os
import shutil
from contextlib import suppress
from typing import Any

from ._errors import ArgumentTypeError
from ._library import Function, call, get_size
from ._native import ffi
from ._times import Time

FilePath = str | bytes | os.PathLike[str]
# The key that says what x stands for; for a surface it has an entry for each axis.
TIME_KEY = "time"


def get_text(function: Function, *arguments: Any) -> str:
    """The string that a function gives as (out, capacity, count)."""
    out = ffi.new("char[]", get_size(function, *arguments, None, 0))
    call(function, *arguments, out, len(out), None)
    return str(ffi.string(out).decode())


def file_name(path: FilePath) -> str:
    try:
        return os.fsdecode(path)
    except TypeError:
        raise ArgumentTypeError(f"path must name a file, not be a {type(path).__name__}") from None


def save(path: FilePath, text: str, time: Time | list[Time]) -> None:
    """Writes the library's JSON to a draft beside the file, which takes its place when whole."""
    if time:
        text = text.removesuffix("\n}\n") + f',\n  "{TIME_KEY}": {json.dumps(time)}\n}}\n'
    name = file_name(path)
    if os.path.isfile(name):
        # This changes nothing, but fails if the file is protected, which renaming would ignore.
        os.close(os.open(name, os.O_WRONLY))
    elif os.path.exists(name) or not os.path.basename(name):
        # A pipe or a device stays one, and a folder is refused.
        with open(name, "wb") as file:
            file.write(text.encode())
        return
    place = os.path.realpath(name)
    draft = os.path.join(os.path.dirname(place), f".knotfit-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            with suppress(OSError):
                shutil.copymode(place, draft)
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, place)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), name) from None
    finally:
        with suppress(OSError):
            os.remove(draft)
