! The doubts about a fit, a smoothing spline and a surface: flags, and a text that counts from 1.
program doubts
  use checks
  implicit none
  integer, parameter :: n = 200
  real(dp) :: x(n), y(n), points(n, 2)
  type(knotfit_fit) :: fit
  type(knotfit_spline) :: spline
  type(knotfit_surface) :: surface
  character(:), allocatable :: text
  integer :: flags, i

  x = grid(n)
  y = sin(3 * x)
  fit = knotfit_fit_new(x, y, [0.5_dp])
  call fit%doubts(flags, text)
  call require("none", flags == 0 .and. len(text) == 0)

  y(70) = 9
  fit = knotfit_fit_new(x, y, [0.5_dp])
  call fit%doubts(flags)
  call require("a fit", flags == KNOTFIT_DOUBT_OUTLIERS)
  spline = knotfit_smooth(x, y)
  call spline%doubts(x, y, flags=flags, text=text)
  call require("a spline", iand(flags, KNOTFIT_DOUBT_OUTLIERS) /= 0 .and. index(text, "y(70)") > 0)
  call spline%doubts(x, y(2:), flags=flags, text=text, stat=stat, errmsg=errmsg)
  call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "size(x)")
  call require("nothing after a failure", flags == 0 .and. len(text) == 0)

  points(:, 1) = x
  points(:, 2) = [(modulo(0.618034_dp * i, 1.0_dp), i = 1, n)]
  surface = knotfit_surface_lsq(points, y, [0.5_dp], [1, 0])
  call surface%doubts(points, y, flags=flags, text=text)
  call require("a surface", flags == KNOTFIT_DOUBT_OUTLIERS .and. index(text, "z(70)") > 0)
  deallocate (text)
end program
