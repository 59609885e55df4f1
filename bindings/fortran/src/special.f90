  ! The procedures whose Fortran form does not follow from a C signature.

  function knotfit_version() result(version)
    character(:), allocatable :: version
    call read_string(c_version(), version)
  end function

  function spline_eval_at(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in), target :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = readable(r, self%held, spline_kind)
    if (present(derivative)) then
      derivative_c = to_size(r, "derivative", derivative, 0)
      res = c_spline_derivative_value(self_c, derivative_c, x)
    else
      derivative_c = 0
      res = c_spline_value(self_c, x)
    end if
    ! NaN is told by its exponent, which -ffast-math cannot assume away. The array call says why.
    if (ibits(transfer(res, 0_c_int64_t), 52, 11) == 2047) then
      call check(r, c_spline_eval(self_c, derivative_c, c_loc(x), 1_c_size_t, c_loc(res)))
    end if
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_eval", stat, errmsg)
  end function

  ! Without `progress`, removes the callback.
  subroutine options_set_progress(self, progress, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    procedure(knotfit_progress_fn), optional :: progress
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r) .and. present(progress)) then
      call check(r, c_options_set_progress(self_c, progress_entry(), progress_record_of(progress)))
    else if (ok(r)) then
      call check(r, c_options_set_progress(self_c, c_null_funptr, c_null_ptr))
    end if
    call finish(r, "knotfit_options_set_progress", stat, errmsg)
  end subroutine

  recursive function knotfit_lsq_function(f, a, b, knots, options, stat, errmsg) result(res)
    procedure(knotfit_function_fn) :: f
    real(c_double), intent(in) :: a, b
    real(c_double), intent(in), target, optional :: knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(function_record), target :: record
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c, made
    record%f => f
    call lend(r, "knots", knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_lsq_function(function_entry(), c_loc(record), a, b, &
        knots_c%address, knots_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_lsq_function", stat, errmsg)
  end function

  ! The arguments knots and n_knots of a call that can search. Without either, it selects.
  subroutine lend_choice(r, knots, n_knots, knots_c)
    type(outcome), intent(inout) :: r
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots
    type(c_array), intent(inout), target :: knots_c
    call lend(r, "knots", knots, knots_c)
    if (present(knots) .and. present(n_knots)) then
      call expect(r, knots_c, to_size(r, "n_knots", n_knots, 0), "n_knots")
    else if (present(n_knots)) then
      knots_c%length = to_size(r, "n_knots", n_knots, 0)
    else if (.not. present(knots)) then
      knots_c%length = size_max
    end if
  end subroutine

  recursive function knotfit_approximate(f, a, b, knots, n_knots, options, error, stat, errmsg) &
      result(res)
    procedure(knotfit_function_fn) :: f
    real(c_double), intent(in) :: a, b
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots
    type(knotfit_options), intent(in), optional :: options
    real(c_double), intent(out), optional :: error
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(function_record), target :: record
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c, made
    real(c_double) :: error_c
    record%f => f
    error_c = 0
    call lend_choice(r, knots, n_knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_approximate(function_entry(), c_loc(record), a, b, &
        knots_c%address, knots_c%length, options_c, error_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    if (present(error)) error = error_c
    call finish(r, "knotfit_approximate", stat, errmsg)
  end function

  ! A spline for each column of y.
  function knotfit_lsq_columns(x, y, knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:), y(:, :)
    real(c_double), intent(in), target, optional :: knots(:), w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline), allocatable :: res(:)
    type(outcome) :: r
    type(c_array), target :: x_c, y_c, knots_c, w_c
    type(c_ptr) :: options_c
    type(c_ptr), allocatable :: made(:)
    integer(c_size_t) :: j, columns
    integer :: failed
    columns = size(y, 2, c_size_t)
    call lend(r, "x", x, x_c)
    call lend_matrix(r, "y", y, y_c)
    call lend(r, "knots", knots, knots_c)
    call lend(r, "w", w, w_c)
    call agree(r, "size(y, 1)", size(y, 1, c_size_t), x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    allocate (made(columns), res(columns), stat=failed)
    call check_allocation(r, failed, columns)
    if (.not. allocated(res)) allocate (res(0))
    if (ok(r)) call check(r, c_lsq_columns(x_c%address, y_c%address, w_c%address, x_c%length, &
        columns, knots_c%address, knots_c%length, options_c, made))
    do j = 1, merge(columns, 0_c_size_t, ok(r))
      call adopt(r, res(j)%held, spline_kind, made(j))
    end do
    call finish(r, "knotfit_lsq_columns", stat, errmsg)
  end function

  function surface_eval_at(self, point, derivatives, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in), target :: point(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_array), target :: point_c, derivatives_c
    type(c_ptr) :: self_c
    integer(c_size_t) :: axes
    self_c = readable(r, self%held, surface_kind)
    axes = surface_axes(r, self_c)
    call lend(r, "point", point, point_c)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    call expect(r, point_c, axes, "the number of axes")
    call expect(r, derivatives_c, axes, "the number of axes")
    if (ok(r)) call check(r, c_surface_eval(self_c, derivatives_c%address, &
        KNOTFIT_LAYOUT_FORTRAN, point_c%address, 1_c_size_t, c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_eval", stat, errmsg)
  end function

  function surface_eval_grid_2d(self, x1, x2, derivatives, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in) :: x1(:), x2(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    integer :: failed
    allocate (res(size(x1), size(x2)), source=0.0_c_double, stat=failed)
    call check_allocation(r, failed, size(x1, kind=c_size_t) * size(x2))
    if (failed /= 0) allocate (res(0, 0))
    call fill_grid(r, self, [x1, x2], [size(x1), size(x2)], derivatives, res)
    call finish(r, "knotfit_surface_eval_grid", stat, errmsg)
  end function

  function surface_eval_grid_3d(self, x1, x2, x3, derivatives, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in) :: x1(:), x2(:), x3(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :, :)
    type(outcome) :: r
    integer :: failed
    allocate (res(size(x1), size(x2), size(x3)), source=0.0_c_double, stat=failed)
    call check_allocation(r, failed, size(x1, kind=c_size_t) * size(x2) * size(x3))
    if (failed /= 0) allocate (res(0, 0, 0))
    call fill_grid(r, self, [x1, x2, x3], [size(x1), size(x2), size(x3)], derivatives, res)
    call finish(r, "knotfit_surface_eval_grid", stat, errmsg)
  end function

  subroutine fill_grid(r, surface, x, n_x, derivatives, values)
    type(outcome), intent(inout) :: r
    class(knotfit_surface), intent(in) :: surface
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    integer, intent(in), optional :: derivatives(:)
    real(c_double), intent(inout), target :: values(*)
    type(c_array), target :: x_c, n_x_c, derivatives_c
    type(c_ptr) :: surface_c
    integer(c_size_t) :: axes
    surface_c = readable(r, surface%held, surface_kind)
    axes = surface_axes(r, surface_c)
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    call agree(r, "the number of coordinate arrays", n_x_c%length, axes, "the number of axes")
    call expect(r, derivatives_c, axes, "the number of axes")
    if (ok(r) .and. all(n_x > 0)) call check(r, c_surface_eval_grid(surface_c, &
        derivatives_c%address, KNOTFIT_LAYOUT_FORTRAN, x_c%address, n_x_c%address, c_loc(values)))
  end subroutine

