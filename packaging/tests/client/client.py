"""Fits a cubic spline to points that lie on one."""

import knotfit


def truth(x):
    return 2 - x + max(x - 1, 0) ** 3


x = [i / 10 for i in range(21)]
fit = knotfit.fit(x, [truth(at) for at in x], knots=[1.0])
print("core", "works" if abs(fit([1.55])[0] - truth(1.55)) < 1e-12 else "fails")
