"""Least-squares spline fitting that finds its own knots.

    f = knotfit.fit(x, y)             # chooses the knots and their number
    f = knotfit.fit(x, y, knots=5)    # places five
    f(x), f.knots, f.rss, f.plot()
    e = knotfit.estimate(x, y)        # the best curve through noise, with error bars
    f.save("curve.json"), knotfit.load("curve.json"), f.to_c("curve")

`interpolate`, `smooth`, `fit_path` and `approximate` make other curves; `fit_surface`, `fit_grid`
and `interpolate_grid` make surfaces; a `Stream` takes more points than memory holds. `Settings`
lists the keywords they share.
"""

from . import _library
from ._constraints import (
    Constraint,
    IntegralConstraint,
    IntervalConstraint,
    LinearConstraint,
    PointConstraint,
    ShapeConstraint,
    SurfaceLineConstraint,
    SurfacePointConstraint,
)
from ._curves import (
    fit,
    fit_ichida,
    interpolate,
    lsq,
    lsq_columns,
    smooth,
)
from ._doubts import FitWarning
from ._errors import (
    ArgumentError,
    ArgumentTypeError,
    CallbackError,
    DataError,
    Error,
    FormatError,
    InfeasibleError,
    InternalError,
    KnotIndexError,
    KnotsError,
    NumericalError,
    OutOfDomainError,
    OutOfMemoryError,
    TargetNotMetError,
    UndeterminedError,
    UnsupportedError,
)
from ._estimate import Estimate, estimate
from ._fit import Errors, Fit
from ._functions import Approximation, approximate, lsq_function
from ._load import load
from ._path import Path, fit_path
from ._progress import Progress
from ._settings import Settings
from ._shared import SharedFit
from ._spline import SmoothingSpline, Spline
from ._stream import Stream
from ._surface import Surface
from ._surfaces import fit_grid, fit_surface, interpolate_grid

__all__ = [
    "Approximation",
    "ArgumentError",
    "ArgumentTypeError",
    "CallbackError",
    "Constraint",
    "DataError",
    "Error",
    "Errors",
    "Estimate",
    "Fit",
    "FitWarning",
    "FormatError",
    "InfeasibleError",
    "IntegralConstraint",
    "InternalError",
    "IntervalConstraint",
    "KnotIndexError",
    "KnotsError",
    "LinearConstraint",
    "NumericalError",
    "OutOfDomainError",
    "OutOfMemoryError",
    "Path",
    "PointConstraint",
    "Progress",
    "Settings",
    "ShapeConstraint",
    "SharedFit",
    "SmoothingSpline",
    "Spline",
    "Stream",
    "Surface",
    "SurfaceLineConstraint",
    "SurfacePointConstraint",
    "TargetNotMetError",
    "UndeterminedError",
    "UnsupportedError",
    "approximate",
    "estimate",
    "fit",
    "fit_grid",
    "fit_ichida",
    "fit_path",
    "fit_surface",
    "interpolate",
    "interpolate_grid",
    "load",
    "lsq",
    "lsq_columns",
    "lsq_function",
    "smooth",
]
__version__ = _library.version()

# Tracebacks, help and pickles then name the package, and not a module that may move.
for _name in __all__:
    globals()[_name].__module__ = __name__
