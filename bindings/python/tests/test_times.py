"""Dates and durations as x give what their seconds give."""

import datetime

import knotfit
import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import date2num
from numpy.testing import assert_allclose, assert_array_equal

DATES = pd.date_range("2024-03-01", periods=40, freq="D")
DAY, DAYS = 86400.0, np.arange(40.0)
# The curve has its minimum on 11 March.
Y = (DAYS - 10) ** 2

FORMS = {
    "index": DATES,
    "series": pd.Series(DATES),
    "days": DATES.to_numpy().astype("datetime64[D]"),
    "nanoseconds": DATES.as_unit("ns"),
    "zoned": pd.Series(DATES.tz_localize("UTC").tz_convert("America/New_York")),
    "zoned-objects": list(DATES.tz_localize("UTC").tz_convert("Asia/Tokyo").to_pydatetime()),
    "timestamps": list(DATES),
    "dates": list(DATES.date),
    "periods": DATES.to_period("D"),
}
CALLS = {
    "fit": lambda x, y: knotfit.fit(x, y, 1),
    "lsq": lambda x, y: knotfit.lsq(x, y, ["2024-03-20"]),
    "smooth": lambda x, y: knotfit.smooth(x, y, smoothing=1e-12),
    "estimate": lambda x, y: knotfit.estimate(x, y, effort=0.1),
    "interpolate": knotfit.interpolate,
    "stream": lambda x, y: knotfit.Stream(x[0], x[-1], 6).add(x, y).fit(),
}


@pytest.mark.parametrize("x", FORMS.values(), ids=FORMS)
def test_every_form_means_the_same_instants(x):
    spline = knotfit.interpolate(x, Y)
    assert spline.domain == (DATES[0], DATES[-1])
    assert_allclose(spline.to_scipy()(1709251200 + DAY * DAYS), Y, atol=1e-9)
    assert_allclose(spline(x), Y, atol=1e-9)


@pytest.mark.filterwarnings("ignore::knotfit.FitWarning")
@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_curve_takes_and_gives_dates(call, tmp_path, figures):
    curve, noon = call(DATES, Y), datetime.datetime(2024, 3, 21, 12)
    curve.save(tmp_path / "curve.json")
    for each in curve, knotfit.load(tmp_path / "curve.json"):
        assert each(noon, 1) == pytest.approx(21 / DAY, rel=1e-4)
        assert each.integral(DATES[10], DATES[13]) == pytest.approx(9 * DAY, rel=1e-3)
        assert abs(each.derivative().roots()[0] - DATES[10]) < pd.Timedelta("1min")
        assert "on [2024-03-01, 2024-04-09]" in repr(each)
    assert_allclose(curve.plot().lines[0].get_xydata()[[0, -1], 0], date2num(DATES[[0, -1]]))


@pytest.mark.filterwarnings("ignore::knotfit.FitWarning")
def test_settings_and_changes_take_dates():
    rules = {"pinned_knots": DATES[[5]], "min_gap": pd.Timedelta("2D"), "domain": ("2024", "2025")}
    held = knotfit.PointConstraint(DATES[0], equals=3)
    fit = knotfit.fit(DATES, abs(DAYS - 20.3), 2, order=2, constraints=held, **rules)
    assert DATES[5] in fit.knots and fit(DATES[0]) == pytest.approx(3)
    assert fit.errors.x in DATES and fit.standard_errors(DATES).shape == (40,)
    assert_array_equal(fit.copy().set_knots(fit.knots).coefficients, fit.coefficients)
    assert DATES[30] in fit.add_knots(DATES[30]).knots
    with pytest.raises(knotfit.KnotsError, match=r"2030-01-01 is outside the domain \[2024-01-01"):
        fit.add_knots("2030")
    with pytest.raises(TypeError, match="x holds numbers, but the axis holds dates"):
        fit(5.0)


def test_a_missing_date_is_a_gap():
    x = pd.Series(DATES).mask(DAYS == 4)
    fit = knotfit.fit(x, Y, [], nan_policy="omit")
    assert_allclose(fit(x, nan_policy="propagate"), np.where(DAYS == 4, np.nan, Y), atol=1e-9)


def test_durations_keep_their_nanoseconds():
    x = DATES.as_unit("ns")[0] + pd.to_timedelta(DAYS, "ns")
    with pytest.raises(knotfit.DataError, match=r"x - x\[0\]"):
        knotfit.fit(x[0] + (x - x[0]) * 1000, Y, [])
    spline = knotfit.interpolate(x - x[0], Y)
    assert spline(np.timedelta64(12, "ns"), 1) == pytest.approx(4e9)
    assert spline.domain[1] == np.timedelta64(39, "ns")


def test_no_call_takes_dates_that_seconds_cannot_tell_apart():
    x = np.datetime64("2024", "ns") + 100 * np.arange(40)
    for call in (
        lambda: knotfit.Stream(x[0], x[-1], 0),
        lambda: knotfit.fit_grid([x], Y, 0),
        lambda: knotfit.fit_surface(x, Y, 0),
    ):
        with pytest.raises(knotfit.DataError, match="spans only 4e-06 s"):
            call()


def test_a_message_has_dates_for_places_and_for_nothing_else():
    late = knotfit.PointConstraint("2030", equals=1)
    with pytest.raises(knotfit.ArgumentError, match=r"s\(2030-01-01\) = 1.*domain \[2024-03-01"):
        knotfit.fit(DATES, Y, [], constraints=late)
    with pytest.raises(knotfit.ArgumentError, match=r"s\(2030-01-01\) = 1"):
        knotfit.fit(DATES, np.c_[Y, Y], []).refine_knots(constraints=late)
    with pytest.raises(knotfit.DataError, match="both 2024-03-02"):
        knotfit.interpolate(DATES[[0, 1, 1, 2, 3]], Y[:5])
    with pytest.raises(knotfit.ArgumentError, match="from 1 to 32"):
        knotfit.fit(DATES, Y, [], order=40)


def test_an_axis_of_a_surface_may_hold_dates(tmp_path, figures):
    depths = np.arange(5.0)
    table = pd.DataFrame({"day": DATES.repeat(5), "depth": np.tile(depths, 40)})
    z = np.outer(Y, depths)
    for surface in (
        knotfit.interpolate_grid([DATES, depths], z),
        knotfit.fit_grid([DATES, depths], z, [DATES[[9]], 0]),
        knotfit.fit_surface(table, z.ravel(), [1, 0]),
    ):
        surface.save(tmp_path / "surface.json")
        back = knotfit.load(tmp_path / "surface.json")
        assert back.domain == ((DATES[0], DATES[-1]), (0, 4))
        assert back((DATES[12], 3), (1, 0)) == pytest.approx(12 / DAY)
        assert_allclose(back(table), back.on_grid([DATES, depths]).ravel(), atol=1e-9)
    assert_allclose(back.plot().get_xlim(), date2num(DATES[[0, -1]]))
