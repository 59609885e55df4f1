  ! The procedures that take or give an array of handles on the same knots. C's array has an entry
  ! to spare, since an empty one has no address.

  subroutine lend_fits(r, fits, fits_c)
    type(outcome), intent(inout) :: r
    type(knotfit_fit), intent(inout) :: fits(:)
    type(c_ptr), intent(out) :: fits_c(:)
    integer :: j
    do j = 1, size(fits)
      fits_c(j) = writable(r, fits(j)%held, fit_kind)
    end do
  end subroutine

  subroutine lend_splines(r, splines, splines_c)
    type(outcome), intent(inout) :: r
    type(knotfit_spline), intent(in) :: splines(:)
    type(c_ptr), intent(out) :: splines_c(:)
    integer :: j
    do j = 1, size(splines)
      splines_c(j) = readable(r, splines(j)%held, spline_kind)
    end do
  end subroutine

  recursive subroutine knotfit_place_shared_knots(fits, n_knots, stat, errmsg)
    type(knotfit_fit), intent(inout) :: fits(:)
    integer, intent(in) :: n_knots
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr), target :: fits_c(size(fits) + 1)
    integer(c_size_t) :: n_knots_c
    n_knots_c = to_size(r, "n_knots", n_knots, 0)
    call lend_fits(r, fits, fits_c)
    if (ok(r)) call check(r, c_place_shared_knots(c_loc(fits_c), size(fits, kind=c_size_t), &
        n_knots_c))
    call finish(r, "knotfit_place_shared_knots", stat, errmsg)
  end subroutine

  recursive subroutine knotfit_select_shared_knots(fits, stat, errmsg)
    type(knotfit_fit), intent(inout) :: fits(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr), target :: fits_c(size(fits) + 1)
    call lend_fits(r, fits, fits_c)
    if (ok(r)) call check(r, c_select_shared_knots(c_loc(fits_c), size(fits, kind=c_size_t)))
    call finish(r, "knotfit_select_shared_knots", stat, errmsg)
  end subroutine

  recursive subroutine knotfit_refine_shared_knots(fits, stat, errmsg)
    type(knotfit_fit), intent(inout) :: fits(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr), target :: fits_c(size(fits) + 1)
    call lend_fits(r, fits, fits_c)
    if (ok(r)) call check(r, c_refine_shared_knots(c_loc(fits_c), size(fits, kind=c_size_t)))
    call finish(r, "knotfit_refine_shared_knots", stat, errmsg)
  end subroutine

  ! A spline for each column of points.
  recursive function knotfit_path_fit(points, knots, n_knots, u, w, options, nearest, distances, &
      stat, errmsg) result(res)
    real(c_double), intent(in), target :: points(:, :)
    real(c_double), intent(in), target, optional :: knots(:), u(:), w(:)
    integer, intent(in), optional :: n_knots
    type(knotfit_options), intent(in), optional :: options
    real(c_double), allocatable, intent(out), optional :: nearest(:), distances(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline), allocatable :: res(:)
    type(outcome) :: r
    type(c_array), target :: points_c, knots_c, u_c, w_c
    real(c_double), allocatable, target :: nearest_c(:), distances_c(:)
    type(c_ptr) :: options_c, made(size(points, 2))
    integer(c_size_t) :: j, n, dimensions
    integer :: failed
    n = size(points, 1, c_size_t)
    dimensions = size(points, 2, c_size_t)
    call lend_matrix(r, "points", points, points_c)
    call lend_choice(r, knots, n_knots, knots_c)
    call lend(r, "u", u, u_c)
    call lend(r, "w", w, w_c)
    call expect(r, u_c, n, "size(points, 1)")
    call expect(r, w_c, n, "size(points, 1)")
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call reserve(r, nearest_c, n)
    call reserve(r, distances_c, n)
    allocate (res(dimensions), stat=failed)
    call check_allocation(r, failed, dimensions)
    if (.not. allocated(res)) allocate (res(0))
    if (ok(r)) call check(r, c_path_fit(points_c%address, u_c%address, w_c%address, n, dimensions, &
        knots_c%address, knots_c%length, options_c, address(nearest_c), address(distances_c), made))
    do j = 1, merge(dimensions, 0_c_size_t, ok(r))
      call adopt(r, res(j)%held, spline_kind, made(j))
    end do
    if (.not. ok(r)) nearest_c = 0
    if (.not. ok(r)) distances_c = 0
    if (present(nearest)) call move_alloc(nearest_c, nearest)
    if (present(distances)) call move_alloc(distances_c, distances)
    call finish(r, "knotfit_path_fit", stat, errmsg)
  end function

  function knotfit_path_length(coordinates, a, b, stat, errmsg) result(res)
    type(knotfit_spline), intent(in) :: coordinates(:)
    real(c_double), intent(in), optional :: a, b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr), target :: coordinates_c(size(coordinates) + 1)
    res = 0
    call lend_splines(r, coordinates, coordinates_c)
    if (ok(r)) call check(r, c_path_length(c_loc(coordinates_c), size(coordinates, kind=c_size_t), &
        given(a, 0.0_c_double), given(b, 1.0_c_double), res))
    call finish(r, "knotfit_path_length", stat, errmsg)
  end function

  ! A row for each parameter, and a column for each coordinate.
  function knotfit_path_tangents(coordinates, u, stat, errmsg) result(res)
    type(knotfit_spline), intent(in) :: coordinates(:)
    real(c_double), intent(in), target :: u(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    type(c_ptr), target :: coordinates_c(size(coordinates) + 1)
    type(c_array), target :: u_c
    call lend_splines(r, coordinates, coordinates_c)
    call lend(r, "u", u, u_c)
    call reserve_matrix(r, res, u_c%length * size(coordinates), u_c%length)
    if (ok(r) .and. size(res) > 0) call check(r, c_path_tangents(c_loc(coordinates_c), &
        size(coordinates, kind=c_size_t), u_c%address, u_c%length, c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_path_tangents", stat, errmsg)
  end function
