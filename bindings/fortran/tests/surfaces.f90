! Surfaces, on polynomials that tell the axes apart.
program surfaces
  use checks
  implicit none
  real(dp) :: x(7), y(5), z(7, 5)

  x = grid(7)
  y = 2 * grid(5)
  z = spread(x**2, 2, 5) * spread(y, 1, 7)
  call grids()
  call scattered()
  call searches()

contains

  subroutine grids()
    type(knotfit_options) :: options
    type(knotfit_surface) :: s, again
    real(dp) :: a, b, cube(7, 5, 4)
    call options%set_axis_order(2, 2)
    call options%set_axis_domain(2, -1.0_dp, 2.0_dp)
    s = knotfit_surface_lsq_grid([x, y], z, [0.5_dp], [1, 0], options=options)
    call s%domain(2, a, b)
    call near("axis 2", [a, b, s%knots(2)], [-1.0_dp, 2.0_dp])
    call near("axis 1", s%knots(1), [0.5_dp])
    call require("counts", all([s%dimensions(), s%order(1), s%order(2), s%rank()] == [2, 4, 2, 10]))
    call near("exact", [s%rss(), s%smoothing_amount()], [0.0_dp, 0.0_dp])
    call options%set_axis_pinned_knots(1, [0.5_dp])
    again = knotfit_surface_place_knots([x, y], z, [1, 0], options=options)
    call near("pinned", again%knots(1), [0.5_dp])
    call options%set_axis_pinned_knots(1, [real(dp) ::])
    call near("point", s%eval([0.5_dp, 1.5_dp], derivatives=[1, 0]), 1.5_dp)
    call near("integral", s%integral([0.0_dp, 0.0_dp], [1.0_dp, 2.0_dp]), 2 / 3.0_dp)
    call require("shape", all(shape(s%eval_grid(x, y)) == [7, 5]))
    call near("grid", [s%eval_grid(x, y)], [z])
    again = knotfit_surface_new([4, 2], [s%knot_vector(1), s%knot_vector(2)], [9, 4], &
        s%coefficients())
    call near("flat grid", again%eval_grid([x, y], [7, 5]), [z])
    s = knotfit_surface_interpolate([x, y], [7, 5], [z])
    call near("flat z", s%eval([0.3_dp, 0.7_dp]), 0.063_dp)
    cube = spread(z, 3, 4) + spread(spread(grid(4), 1, 5), 1, 7)
    s = knotfit_surface_interpolate([x(::2), y, grid(4)], cube(::2, :, :))
    call near("three axes", [s%eval_grid(x, y, grid(4))], [cube])
  end subroutine

  subroutine scattered()
    type(knotfit_options) :: options
    type(knotfit_surface) :: s
    real(dp) :: table(35, 3)
    table(:, 1) = [spread(x, 2, 5)]
    table(:, 2) = [z]
    table(:, 3) = [spread(y, 1, 7)]
    call options%add_surface_point_constraint([0.5_dp, 1.0_dp], 9.0_dp)
    call options%add_surface_line_constraint([0.0_dp, 0.0_dp], 2, curve=knotfit_lsq(y, y))
    s = knotfit_surface_lsq(table(:, ::2), table(:, 2), [real(dp) ::], [0, 0], options=options)
    call near("constraints", [s%eval([0.5_dp, 1.0_dp]), s%eval([0.0_dp, 0.7_dp])], [9.0_dp, 0.7_dp])
    call options%clear_surface_constraints()
    s = knotfit_surface_lsq(table(:, ::2), table(:, 2), [1.0_dp], [0, 1], options=options)
    call near("scattered", s%eval(table(:, ::2)), table(:, 2))
  end subroutine

  subroutine searches()
    type(knotfit_options) :: linear
    type(knotfit_surface) :: s
    z = spread(abs(x - 0.4_dp), 2, 5) * spread(y, 1, 7)
    call linear%set_order(2)
    s = knotfit_surface_refine_knots([x, y], z, [0.45_dp], [1, 0], options=linear)
    call near("refine", s%knots(1), [0.4_dp], 1e-5_dp)
    s = knotfit_surface_place_knots([x, y], z, [1, 0], options=linear)
    call near("place", s%knots(1), [0.4_dp], 1e-5_dp)
  end subroutine

end program
