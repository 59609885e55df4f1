! Calls every generic in the kind `wp`: with its defaults, with keywords, or in the Fortran 77 order.
! The data lie on x**3, and on x**3 + x*y*z, which every spline here reproduces.
use imsl_libraries
implicit none
integer :: i, j, k, n
real(wp), parameter :: one = 1, half = one / 2, zero = 0, u(2) = [half, 1.5_wp]
real(wp) :: x(7), y(5), z(4), f(7), w(7), g(9, 6, 4), spaced(14)
real(wp) :: tx(11), ty(9), tz(8), guess(9), t(9), c(7), b(7), cs(4, 7), pp(4, 4), flat(16), ssq
real(wp) :: c2(7, 5), c3(7, 5, 4), packed(140), v(2), v2(3, 2), v3(3, 3, 2)

x = [(i / 3.0_wp, i = 0, 6)]
y = [(i / 2.0_wp, i = 0, 4)]
z = [(i * 2 / 3.0_wp, i = 0, 3)]
f = x**3
g = -99
forall (i = 1:7, j = 1:5, k = 1:4) g(i, j, k) = x(i)**3 + x(i) * y(j) * z(k)

call csiez(x, f, u, v)
call all_are('CSIEZ', v, u**3)
v = -1
call csiez(value=v, xvec=u, fdata=[f(:5), zero], xdata=x, n=1, ndata=5)
call all_are('CSIEZ, keywords', v, [half**3, -one])
call csiez(7, x, f, 2, u, v)
call all_are('CSIEZ, the old order', v, u**3)
spaced(1::2) = x
call csint(spaced(1::2), f, b, cs)
call is('CSINT of a section', csval(half, b, cs), half**3)
call is('CSVAL, the old order', csval(half, 6, b, cs), half**3)
call is('CSDER', csder(1, half, b, cs, nintv=6), 3 * half**2)
call is('CSITG', csitg(zero, one, b, cs), one / 4)
call cs1gd(2, u, b, cs, v)
call all_are('CS1GD', v, 6 * u)
call csdec(x, f, 1, zero, 2, 12 * one, b, cs)
call all_are('CSDEC', cs(2, :), 3 * x**2)
call csher(x, f, 3 * x**2, b, cs)
call all_are('CSHER', cs(3, :), 6 * x)
call csakm(x, x**2, b, cs)
call all_are('CSAKM', cs(2, :), 2 * x)
call csper(x, x * 0 + 5, b, cs, 6)
call is('CSPER', csval(half, b(:6), cs), 5 * one)
call csscv(x, 2 * x, 1, b, cs)
call is('CSSCV', cs(2, 3), 2 * one)
call cssmh(x, f, half, b, cs)
call is('CSSMH', sum((cs(1, :) - f)**2), half)
w = 1 + x
call cssmh(x, f, half, b, cs, weight=w)
call is('CSSMH, weights', sum(((cs(1, :) - f) / w)**2), half)

call bsopk(7, x, 4, tx)
call is('BSOPK', tx(6), one)
call bsnak(7, x, 4, tx)
call bsnak(5, y, 4, ty)
call bsnak(4, z, 4, tz)
call bsint(7, x, f, 4, tx, c)
call is('BSVAL', bsval(half, 4, tx, 7, c), half**3)
call is('BSDER', bsder(2, half, 4, tx, 7, c), 3 * one)
call is('BSITG', bsitg(zero, one, 4, tx, 7, c), one / 4)
call bs1gd(1, u, 4, tx, c, v)
call all_are('BS1GD', v, 3 * u**2)
call bscpp(4, tx, 7, c, n, b, flat)
call bscpp(4, tx, 7, c, n, b, pp)
call all_are('BSCPP', flat, [pp])
call is('PPVAL', ppval(u(2), b, pp), u(2)**3)
call is('PPDER, the first by default', ppder(half, b, pp), 3 * half**2)
call is('PPDER', ppder(half, b, pp, ideriv=2, korder=4, nintv=n), 3 * one)
call is('PPITG', ppitg(zero, one, b, pp), one / 4)
call pp1gd(u, b, pp, v)
call all_are('PP1GD', v, 3 * u**2)

guess = [zero, zero, zero, zero, one, 2 * one, 2 * one, 2 * one, 2 * one]
call bslsq(x, f, 4, guess, 5, c)
call is('BSLSQ', bsval(half, 4, guess, 5, c), half**3)
w(3) = 0
call bslsq(x, merge(f, one, w > 0), 4, guess, 5, c, weight=w)
call is('BSLSQ, weights', bsval(half, 4, guess, 5, c), half**3)
call bsvls(x, f, 4, 5, guess, t, c, ssq)
call is('BSVLS', bsval(half, 4, t, 5, c) + ssq, half**3)
call conft(x, f, [half], 1, [0], [1], [one], [one], 4, guess, c(:5))
call is('CONFT', bsval(half, 4, guess, 5, c), one)

call bs2in(x, y, g(:, :, 4), 4, 4, tx, ty, c2)
call is('BS2VL', bs2vl(one, half, 4, 4, tx, ty, 7, 5, c2), 2 * one)
call bsls2(x, y, g(:7, :5, 4), 4, 4, tx, ty, packed, yweigh=1 + y)
call all_are('BSLS2', packed(:35), [c2])
call is('BS2DR', bs2dr(1, 1, one, half, 4, 4, tx, ty, 7, 5, packed), 2 * one)
call is('BS2IG', bs2ig(zero, one, zero, one, 4, 4, tx, ty, c2), 0.75_wp)
call bs2gd(0, 1, u, u, 4, 4, tx, ty, c2, v2)
call all_are('BS2GD', v2(:2, 2), 2 * u)
call bs3in(x, y, z, g, 4, 4, 4, tx, ty, tz, c3)
call is('BS3VL', bs3vl(one, half, one, 4, 4, 4, tx, ty, tz, 7, 5, 4, c3), 1.5_wp)
call bsls3(x, y, z, g, 4, 4, 4, tx, ty, tz, packed, ldfdat=9, nzcoef=4)
call all_are('BSLS3', packed, [c3])
call is('BS3DR', bs3dr(0, 1, 1, half, one, one, 4, 4, 4, tx, ty, tz, 7, 5, 4, c3), half)
ssq = bs3ig(zero, one, zero, one, zero, one, 4, 4, 4, tx, ty, tz, 7, 5, 4, packed)
call is('BS3IG', ssq, 0.375_wp)
call bs3gd(1, 0, 1, u, u, u, 4, 4, 4, tx, ty, tz, c3, v3)
call all_are('BS3GD', v3(2, :2, 2), u)

call iwkin(5000)
call umach(2, nunit=n)
call same('UMACH', n, 6)
call erset(4, 0, 0)
call csint([one, one], u, b, cs)
call same('IERCD and N1RTY', 10 * n1rty(1) + iercd(), 43)
contains
  subroutine is(what, got, want)
    character(*), intent(in) :: what
    real(wp), intent(in) :: got, want
    call all_are(what, [got], [want])
  end subroutine

  subroutine all_are(what, got, want)
    character(*), intent(in) :: what
    real(wp), intent(in) :: got(:), want(:)
    real(wp), parameter :: rounding = max(500 * epsilon(one), 1e-11_wp)
    call check(what, all(abs(got - want) <= rounding * max(one, abs(want))))
  end subroutine
