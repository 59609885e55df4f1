"""Opens what `save` wrote, in any language."""

import json
from typing import Any

from ._errors import FormatError
from ._library import call, get_size
from ._native import ffi, lib
from ._spline import Spline, adopt_spline, dated, make_spline, stacked
from ._surface import Surface, make_surface
from ._text import TIME_KEY, FilePath, file_name


def load(path: FilePath) -> Spline | Surface:
    """The spline or the surface that was saved in a file, from Python, C or Fortran.

    A file that is damaged, or comes from a later release, raises `FormatError`.
    """
    with open(name := file_name(path), "rb") as file:
        data = file.read()
    try:
        return _loaded(data)
    except FormatError as error:
        raise FormatError(f"{name}: {error}") from None


def _keys(data: bytes) -> dict[str, Any]:
    """The outermost keys, which tell what to ask the library for. It alone judges the text."""
    try:
        text = data.decode(json.detect_encoding(data), "replace").strip("\ufeff\0")
        found = json.loads(text, parse_float=len, parse_int=len)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def _loaded(data: bytes) -> Spline | Surface:
    keys, text = _keys(data), (data, len(data))
    # Another tool may have used the key for something else, and then x is a number.
    times: Any = keys.get(TIME_KEY)
    times = times if isinstance(times, list) else [times]
    times = [each if each in ("datetime", "timedelta") else None for each in times]
    if keys.get("kind") == "surface":
        surface = make_surface(lib.knotfit_surface_from_json, *text)
        if any(times) and len(times) != surface.dimensions:
            raise FormatError(f'"{TIME_KEY}" must have an entry for each axis')
        return surface._dated(times)
    if "coefficients" in keys or "components" not in keys:
        spline = make_spline(lib.knotfit_spline_from_json, *text)
    else:
        count = get_size(lib.knotfit_components_from_json, *text, None, 0)
        out = ffi.new("knotfit_spline *[]", count)
        call(lib.knotfit_components_from_json, *text, out, count, None)
        spline = stacked([adopt_spline(ffi.gc(each, lib.knotfit_spline_free)) for each in out])
    return dated(spline, times[0] if len(times) == 1 else None)
