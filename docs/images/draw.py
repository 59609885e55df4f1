"""Draws the pictures of the manual with the Python package. Run by `make images`."""

import io
from pathlib import Path

import knotfit
import matplotlib
import numpy as np
from matplotlib.figure import Figure
from matplotlib.textpath import TextPath
from PIL import Image

HERE = Path(__file__).parent
STYLE = {"font.size": 9, "axes.titlesize": 10, "legend.framealpha": 0.9}


def figure(width: float, height: float) -> Figure:
    return Figure((width, height), layout="constrained")


def noisy(y: np.ndarray, sigma: float, seed: int) -> np.ndarray:
    return y + np.random.default_rng(seed).normal(0, sigma, y.shape)


def side_by_side(fits: dict[str, knotfit.Fit]) -> Figure:
    picture = figure(9, 3)
    axes = picture.subplots(1, len(fits), sharey=True)
    for (title, fit), ax in zip(fits.items(), axes, strict=True):
        fit.plot(ax, band=False).set_title(title)
        # Some of these fits are bad on purpose, and their doubts would cover the title.
        ax.set_title("", loc="left")
        ax.get_legend().set_visible(ax is axes[0])
    return picture


def titanium() -> Figure:
    x, y = np.loadtxt(HERE.parents[1] / "tests/data/titanium.csv", delimiter=",", skiprows=1).T
    fits = {
        "5 equally spaced knots": knotfit.fit(x, y, np.linspace(x[0], x[-1], 7)[1:-1]),
        "5 knots placed by knotfit": knotfit.fit(x, y, 5),
    }
    picture = figure(9, 4.2)
    axes = picture.subplots(2, 2, sharex=True, sharey="row", height_ratios=[3, 1])
    for (title, fit), pair in zip(fits.items(), axes.T, strict=True):
        fit.plot(pair, band=False).set_title(f"{title}: rss {fit.rss:.3g}")
        pair[1].set_xlabel("temperature")
    axes[0, 0].set_ylabel("thermal property of titanium")
    axes[0, 0].set_title("", loc="left")
    axes[0, 1].get_legend().remove()
    axes[1, 1].set_ylabel("")
    return picture


def standard_errors() -> Figure:
    x = np.random.default_rng(3).uniform(0, 10, 90)
    x = x[(x < 5.5) | (x > 7.5)]
    picture = figure(6.5, 4)
    axes = picture.subplots(2, sharex=True, height_ratios=[3, 1])
    fit = knotfit.fit(x, noisy(np.sin(x) + 0.2 * x, 0.3, 4), [2, 4, 6, 8])
    fit.plot(axes).set_title("The band widens in the gap and at the ends")
    return picture


def smoothing() -> Figure:
    x = np.linspace(0, 1, 100)
    y = noisy(np.sin(9 * x) * np.exp(-1.5 * x), 0.12, 5)
    fits = {}
    for how, parameters in {"Too little": 50, "Cross-validated": None, "Too much": 3.5}.items():
        spline = knotfit.smooth(x, y, parameters=parameters)
        title = f"{how}: {spline.parameters:.3g} parameters"
        fits[title] = knotfit.fit(x, y, spline.knots, smoothing=spline.smoothing_amount)
    return side_by_side(fits)


def monotone() -> Figure:
    x, knots = np.linspace(0, 10, 41), np.linspace(0, 10, 10)[1:-1]
    y = noisy(np.tanh(3 * (x - 5)), 0.06, 6)
    return side_by_side(
        {
            "Free": knotfit.fit(x, y, knots),
            "Increasing": knotfit.fit(x, y, knots, shape="increasing"),
        }
    )


def norms() -> Figure:
    x = np.linspace(0, 10, 41)
    y = noisy(np.sin(0.6 * x), 0.06, 7)
    y[[7, 9, 22, 31]] += [-1.6, -1.3, -1.2, 1.5]
    titles = {"l2": "Least squares", "l1": "L1", "linf": "Minimax"}
    return side_by_side({titles[norm]: knotfit.fit(x, y, [3.3, 6.7], norm=norm) for norm in titles})


def ichida() -> Figure:
    x, counts = np.linspace(0.005, 0.995, 100), range(1, 31)
    y = noisy(1 / (0.01 + (x - 0.3) ** 2), 2, 1)
    variances = [knotfit.fit_ichida(x, y, n, domain=(0, 1)).variance for n in counts]
    chosen = knotfit.fit_ichida(x, y, domain=(0, 1)).scan_intervals()
    n = len(chosen.knots) + 1
    picture = figure(8, 3)
    left, right = picture.subplots(1, 2)
    left.semilogy(counts, variances, ".-", label="estimate")
    left.axhline(4, color="0.4", linestyle="--", linewidth=1, label="variance of the noise")
    left.plot(n, chosen.variance, "o", color="C3", label="where the scan stops")
    left.set(xlabel="intervals n", title="The variance estimate")
    left.legend(fontsize="small")
    chosen.plot(right, band=False).set(xlabel="x", title=f"The fit on {n} intervals")
    return picture


def extrapolation() -> Figure:
    spline = knotfit.interpolate(
        [0, 1, 2, 3, 4], [1, 1.7, 1.2, 0.9, 1.4], ends=({1: 0.8}, {1: 0.5})
    )
    rules = "continue", "linear", "constant", "zero", "periodic", "error"
    picture = figure(9, 4.2)
    for rule, ax in zip(rules, picture.subplots(2, 3, sharex=True, sharey=True).flat, strict=True):
        spline.with_extrapolation(rule).plot(ax, span=None if rule == "error" else (-3, 7))
        ax.axvspan(*spline.domain, color="0.93", zorder=-1)
        ax.set(title=rule.upper(), xlim=(-3, 7), ylim=(-1, 3))
    return picture


def surface() -> Figure:
    """The hill of examples-c/surface.c."""
    points = np.outer(range(2000), [0.7548776662, 0.5698402910]) % 1
    points = points[points.min(axis=1) < 0.7]
    hill = 0.5 * points[:, 0] + np.exp(-30 * ((points - [0.35, 0.4]) ** 2).sum(axis=1))
    z = noisy(hill, 0.007, 9)
    knots = [0.15, 0.3, 0.4, 0.55, 0.7], [0.2, 0.35, 0.45, 0.6, 0.7, 0.85]
    fitted = knotfit.fit_surface(points, z, knots)
    picture = figure(8, 3.6)
    left, right = picture.subplots(1, 2, sharex=True, sharey=True)
    contours = fitted.plot(right).collections[0]
    left.scatter(*points.T, c=z, s=9, linewidths=0, norm=contours.norm)
    left.set(title=f"{len(z)} noisy points", aspect="equal")
    right.set(title="The surface and its knot lines", aspect="equal")
    return picture


def paths() -> Figure:
    outline = TextPath((0, 0), "G", size=1000).to_polygons()[0] / 400
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(outline.T)))]
    even, t = np.linspace(0, along[-1], 400, endpoint=False), np.linspace(0, 1, 300)
    letter = np.column_stack([np.interp(even, along, each) for each in outline.T])
    spiral = np.c_[t * np.cos(6 * np.pi * t), t * np.sin(6 * np.pi * t)]
    fitted = {
        "Closed, with knots chosen": knotfit.fit_path(noisy(letter, 0.005, 0), closed=True),
        "Open, within 0.04": knotfit.fit_path(noisy(spiral, 0.012, 0), max_error=0.04),
    }
    picture = figure(8, 4)
    for (title, path), ax in zip(fitted.items(), picture.subplots(1, 2), strict=True):
        path.plot(ax).set_title(f"{title}: {len(path.knots)} knots")
    return picture


def tables() -> Figure:
    def entropy(x: np.ndarray) -> np.ndarray:
        return -x * np.log(x)

    table, x = knotfit.approximate(entropy, 0, 1, max_error=1e-5), np.geomspace(1e-6, 1, 3000)
    picture = figure(9, 3)
    left, right = picture.subplots(1, 2)
    table.plot(left).set_title(f"-x ln x within 1e-5: {len(table.knots)} knots")
    right.semilogx(x, table(x) - entropy(x), linewidth=1)
    right.hlines([-1e-5, 1e-5], x[0], x[-1], "C3", linewidth=0.8)
    right.set_title("Its error")
    return picture


def three_curves() -> Figure:
    x = np.linspace(0, 1, 150)
    y = noisy(np.sin(5 * x) + 2 * np.exp(-(((x - 0.6) / 0.04) ** 2)), 0.25, 4)
    picture = figure(10, 3)
    left, middle, right = picture.subplots(1, 3, sharey=True)
    knotfit.fit(x, y).plot(left).set_title("fit: the best knots")
    knotfit.smooth(x, y).plot(middle).set_title("smooth: one amount everywhere")
    middle.plot(x, y, "o", color="0.25", markersize=3.5, alpha=0.75, markeredgewidth=0)
    knotfit.estimate(x, y).plot(right).set_title("estimate: the average over knots")
    for ax in left, right:
        ax.get_legend().set_visible(False)
    return picture


def noise() -> Figure:
    x, random = np.linspace(0, 1, 300), np.random.default_rng(5)
    wave, e = np.sin(6 * x), random.normal(size=x.size)
    spikes = 3 * (random.random(x.size) < 0.04) * random.normal(size=x.size)
    data = {
        "outliers": wave + 2 * np.exp(-(((x - 0.7) / 0.008) ** 2)) + 0.08 * e + spikes,
        "varying": wave + 0.03 * 30**x * e,
        "correlated": wave + 0.15 * np.convolve(e, 0.8 ** np.arange(40))[: x.size],
    }
    picture = figure(10, 3)
    for (kind, y), ax in zip(data.items(), picture.subplots(1, 3, sharey=True), strict=True):
        knotfit.estimate(x, y, noise=kind).plot(ax).set(title=f'noise="{kind}"', ylim=(-3, 3))
        ax.get_legend().set_visible(False)
    return picture


def draw_all(folder: Path) -> None:
    for draw in (
        titanium,
        standard_errors,
        smoothing,
        monotone,
        norms,
        ichida,
        extrapolation,
        surface,
        paths,
        tables,
        three_curves,
        noise,
    ):
        full_colour = io.BytesIO()
        with matplotlib.rc_context(STYLE):
            draw().savefig(full_colour, dpi=110)
        # A palette makes the file a third of the size.
        image = Image.open(full_colour).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
        image.save(folder / f"{draw.__name__.replace('_', '-')}.png", optimize=True)


if __name__ == "__main__":
    draw_all(HERE)
