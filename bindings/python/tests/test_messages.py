"""Messages name what the caller wrote, and their advice works."""

import ast
import re
from pathlib import Path

import knotfit
import numpy as np
import pytest
from knotfit._messages import in_python

SOURCES = Path(__file__).parents[3] / "src"
X = np.linspace(0, 1, 20)
Y = np.sin(3 * X)
FALLING = [knotfit.PointConstraint(0, equals=1), knotfit.PointConstraint(1, equals=0)]


def texts_of_the_library():
    """Every string in the crate, in Python's words, with its file."""
    for source in SOURCES.rglob("*.rs"):
        code = re.sub(r"^\s*//.*", "", source.read_text(), flags=re.M)
        for text in re.findall(r'"((?:[^"\\]|\\.)*)"', code, flags=re.S):
            yield source, in_python(re.sub(r"\\\n\s*", "", text), {})


def test_no_message_can_name_anything_of_c():
    texts = list(texts_of_the_library())
    assert any("do not determine" in text for _, text in texts)
    # Only C can pass the wrong code, so only the C interface may name a constant.
    for source, text in texts:
        assert not re.search("knotfit_" if "capi" in source.parts else "(?i)knotfit_", text), source
    for source in Path(knotfit.__file__).parent.glob("*.py"):
        for statement in ast.walk(ast.parse(source.read_text())):
            if isinstance(statement, ast.Raise):
                assert "knotfit_" not in ast.unparse(statement).lower(), source


def test_whatever_a_message_quotes_exists_in_python():
    settings = re.findall(r'^    \w+ "(\w+)" ', (SOURCES / "options/setting.rs").read_text(), re.M)
    assert "axis_order" in settings
    texts = [text for _, text in texts_of_the_library()]
    texts += [in_python(f"`{name}`", {}) for name in settings]
    known = {*knotfit.Settings.__annotations__, *dir(knotfit.Fit), *dir(knotfit.Spline), "progress"}
    assert {name for text in texts for name in re.findall(r"`(\w+)`", text)} <= known
    for name, choice in {pair for text in texts for pair in re.findall(r'(\w+)="(.+?)"', text)}:
        knotfit.fit(X, Y, [], **{name: choice})


NAMED = [
    (lambda: knotfit.fit_path(X, shape="increasing"), "the `shape` setting; leave it out"),
    (lambda: knotfit.fit_path(X, constraints=FALLING), "the `constraints` setting"),
    (lambda: knotfit.lsq(X, Y, [], periodic=True, ends="natural"), "the `ends` setting"),
    (lambda: knotfit.lsq(X, Y, [], periodic=True, ends={1: 0}), "the `ends` setting"),
    (lambda: knotfit.lsq(X, Y, [], max_error=1), "the `max_error` setting"),
    (lambda: knotfit.lsq(X, Y, [], order=[3, 3]), "the per-axis `order` setting"),
    (lambda: knotfit.lsq(X, Y, [], target_rss=1e-9), "`target_rss` asks for"),
    (
        lambda: knotfit.lsq(X, Y, [], shape="increasing", constraints=FALLING),
        'shape="increasing" (',
    ),
    (lambda: knotfit.interpolate(X, Y, parameters=3), "the `parameters` setting"),
    (lambda: knotfit.fit(X, Y, rms_error=-1), "for `rms_error`"),
    (lambda: knotfit.fit(X, Y, max_error=1e-9, max_knots=1), "raise `max_error`"),
    (lambda: knotfit.fit(X, Y, min_gap=-1), "min_gap is -1"),
    (lambda: knotfit.fit(X, Y, 50), "knots is 50"),
    (lambda: knotfit.fit(X, Y, [], shape="convex").configure(periodic=True), "the `shape` setting"),
    (lambda: knotfit.fit(X, Y, []).configure(target_rss=1e-9), "`target_rss` asks for"),
    (lambda: knotfit.Stream(0, 1, 1, shape="convex", target_rss=1).add(X, Y).fit(), "`target_rss`"),
    (lambda: knotfit.fit_ichida(X, Y, 50), "intervals is 50"),
    (lambda: knotfit.fit_grid([[0, np.nan], X], np.zeros((2, 20)), [[], []]), "axes[0][1] is NaN"),
    (lambda: knotfit.interpolate_grid([X], np.r_[np.nan, Y[1:]]), "as scattered points"),
]


@pytest.mark.parametrize(("call", "words"), NAMED)
def test_a_message_names_the_keyword_that_was_passed(call, words):
    with pytest.raises(knotfit.Error, match=rf"(?<!\w){re.escape(words)}"):
        call()


def advised(call, **settings):
    """The settings that the call's error advises."""
    with pytest.raises(knotfit.Error) as caught:
        call(**settings)
    pairs = re.findall(r'(\w+)=("[\w-]+"|\d+|<amount>)', str(caught.value))
    return {name: ast.literal_eval(value.replace("<amount>", "None")) for name, value in pairs}


@pytest.mark.parametrize(
    "settings",
    [{}, {"order": 1}, {"order": 2}, {"order": 6}, {"periodic": True}, {"shape": "positive"}],
    ids=str,
)
def test_the_advice_for_a_gap_bridges_it(settings):
    random = np.random.default_rng(0)
    x = np.r_[random.uniform(0, 70, 1400), random.uniform(75, 100, 500)]
    y = 10 + random.normal(0, 1, x.size)

    def fit(**settings):
        return knotfit.fit(x, y, np.arange(0.6, 99.5, 0.6), **settings)

    advice = advised(fit, **settings)
    # Within the noise of a single point.
    assert abs(fit(**settings, **advice)(np.linspace(70, 75, 50)) - 10).max() < 1


def test_the_advice_for_a_gap_in_a_surface_bridges_it():
    random = np.random.default_rng(0)
    points = random.random((600, 2))
    points = points[points.sum(axis=1) < 1.4]
    z = 1 + random.normal(0, 0.1, len(points))

    def fit(**settings):
        return knotfit.fit_surface(points, z, 5, undetermined="error", **settings)

    assert abs(fit(**advised(fit))([1, 1]) - 1) < 0.1
