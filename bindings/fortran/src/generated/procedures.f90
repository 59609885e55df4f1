  ! Generated from knotfit.h by `make fortran-module`; do not edit.
  impure elemental subroutine options_assign(to, from)
    type(knotfit_options), intent(out), target :: to
    class(knotfit_options), intent(in), target :: from
    call assign_mutable(to%held, from%held)
  end subroutine

  impure elemental subroutine options_free(self)
    class(knotfit_options), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function options_is_valid(self)
    class(knotfit_options), intent(in) :: self
    options_is_valid = is_usable(self%held, options_kind)
  end function

  subroutine spline_assign(to, from)
    type(knotfit_spline), intent(inout), target :: to
    class(knotfit_spline), intent(in), target :: from
    call assign_immutable(to%held, from%held, spline_kind)
  end subroutine

  impure elemental subroutine spline_free(self)
    class(knotfit_spline), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function spline_is_valid(self)
    class(knotfit_spline), intent(in) :: self
    spline_is_valid = is_usable(self%held, spline_kind)
  end function

  impure elemental subroutine fit_assign(to, from)
    type(knotfit_fit), intent(out), target :: to
    class(knotfit_fit), intent(in), target :: from
    call assign_mutable(to%held, from%held)
  end subroutine

  impure elemental subroutine fit_free(self)
    class(knotfit_fit), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function fit_is_valid(self)
    class(knotfit_fit), intent(in) :: self
    fit_is_valid = is_usable(self%held, fit_kind)
  end function

  impure elemental subroutine stream_assign(to, from)
    type(knotfit_stream), intent(out), target :: to
    class(knotfit_stream), intent(in), target :: from
    call assign_mutable(to%held, from%held)
  end subroutine

  impure elemental subroutine stream_free(self)
    class(knotfit_stream), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function stream_is_valid(self)
    class(knotfit_stream), intent(in) :: self
    stream_is_valid = is_usable(self%held, stream_kind)
  end function

  subroutine surface_assign(to, from)
    type(knotfit_surface), intent(inout), target :: to
    class(knotfit_surface), intent(in), target :: from
    call assign_immutable(to%held, from%held, surface_kind)
  end subroutine

  impure elemental subroutine surface_free(self)
    class(knotfit_surface), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function surface_is_valid(self)
    class(knotfit_surface), intent(in) :: self
    surface_is_valid = is_usable(self%held, surface_kind)
  end function

  impure elemental subroutine estimate_assign(to, from)
    type(knotfit_estimate), intent(out), target :: to
    class(knotfit_estimate), intent(in), target :: from
    call assign_mutable(to%held, from%held)
  end subroutine

  impure elemental subroutine estimate_free(self)
    class(knotfit_estimate), intent(inout) :: self
    call release(self%held)
  end subroutine

  impure elemental logical function estimate_is_valid(self)
    class(knotfit_estimate), intent(in) :: self
    estimate_is_valid = is_usable(self%held, estimate_kind)
  end function

  recursive function knotfit_options_new(stat, errmsg) result(res)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_options) :: res
    type(outcome) :: r
    type(c_ptr) :: made
    if (ok(r)) call check(r, c_options_new(made))
    if (ok(r)) call adopt(r, res%held, options_kind, made)
    call finish(r, "knotfit_options_new", stat, errmsg)
  end function

  subroutine options_set_order(self, order, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: order
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: order_c
    self_c = writable(r, self%held, options_kind)
    order_c = to_size(r, "order", order, 0)
    if (ok(r)) call check(r, c_options_set_order(self_c, order_c))
    call finish(r, "knotfit_options_set_order", stat, errmsg)
  end subroutine

  subroutine options_set_weighting(self, weighting, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: weighting
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_weighting(self_c, int(weighting, c_int32_t)))
    call finish(r, "knotfit_options_set_weighting", stat, errmsg)
  end subroutine

  subroutine options_set_threads(self, threads, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: threads
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: threads_c
    self_c = writable(r, self%held, options_kind)
    threads_c = to_size(r, "threads", threads, 0)
    if (ok(r)) call check(r, c_options_set_threads(self_c, threads_c))
    call finish(r, "knotfit_options_set_threads", stat, errmsg)
  end subroutine

  subroutine options_set_domain(self, a, b, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in) :: a
    real(c_double), intent(in) :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_domain(self_c, a, b))
    call finish(r, "knotfit_options_set_domain", stat, errmsg)
  end subroutine

  subroutine options_set_trend(self, trend, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in), target :: trend(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: trend_c
    self_c = writable(r, self%held, options_kind)
    call lend(r, "trend", trend, trend_c)
    if (ok(r)) call check(r, c_options_set_trend(self_c, trend_c%address, trend_c%length))
    call finish(r, "knotfit_options_set_trend", stat, errmsg)
  end subroutine

  subroutine options_set_undetermined(self, undetermined, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: undetermined
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_undetermined(self_c, int(undetermined, c_int32_t)))
    call finish(r, "knotfit_options_set_undetermined", stat, errmsg)
  end subroutine

  recursive function knotfit_lsq(x, y, knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    call lend(r, "knots", knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_lsq(x_c%address, y_c%address, w_c%address, x_c%length, &
        knots_c%address, knots_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_lsq", stat, errmsg)
  end function

  recursive function knotfit_fit_new(x, y, knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_fit) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    call lend(r, "knots", knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_fit_new(x_c%address, y_c%address, w_c%address, x_c%length, &
        knots_c%address, knots_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, fit_kind, made)
    call finish(r, "knotfit_fit_new", stat, errmsg)
  end function

  recursive function knotfit_fit_new_feasible(x, y, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_fit) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_fit_new_feasible(x_c%address, y_c%address, w_c%address, x_c%length, &
        options_c, made))
    if (ok(r)) call adopt(r, res%held, fit_kind, made)
    call finish(r, "knotfit_fit_new_feasible", stat, errmsg)
  end function

  function fit_options(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_options) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, fit_kind)
    if (ok(r)) call check(r, c_fit_options(self_c, made))
    if (ok(r)) call adopt(r, res%held, options_kind, made)
    call finish(r, "knotfit_fit_options", stat, errmsg)
  end function

  recursive subroutine fit_set_options(self, options, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    type(knotfit_options), intent(in) :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: options_c
    self_c = writable(r, self%held, fit_kind)
    options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_fit_set_options(self_c, options_c))
    call finish(r, "knotfit_fit_set_options", stat, errmsg)
  end subroutine

  recursive subroutine fit_set_knots(self, knots, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    real(c_double), intent(in), target :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: knots_c
    self_c = writable(r, self%held, fit_kind)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_fit_set_knots(self_c, knots_c%address, knots_c%length))
    call finish(r, "knotfit_fit_set_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_add_knots(self, knots, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    real(c_double), intent(in), target :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: knots_c
    self_c = writable(r, self%held, fit_kind)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_fit_add_knots(self_c, knots_c%address, knots_c%length))
    call finish(r, "knotfit_fit_add_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_remove_last_knots(self, count, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    integer, intent(in) :: count
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: count_c
    self_c = writable(r, self%held, fit_kind)
    count_c = to_size(r, "count", count, 0)
    if (ok(r)) call check(r, c_fit_remove_last_knots(self_c, count_c))
    call finish(r, "knotfit_fit_remove_last_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_vary_last_knot(self, position, rss, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    real(c_double), intent(in) :: position
    real(c_double), intent(out), optional :: rss
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: rss_c
    self_c = writable(r, self%held, fit_kind)
    rss_c = 0
    if (ok(r)) call check(r, c_fit_vary_last_knot(self_c, position, rss_c))
    if (present(rss)) rss = rss_c
    call finish(r, "knotfit_fit_vary_last_knot", stat, errmsg)
  end subroutine

  recursive subroutine fit_vary_knot(self, index, position, rss, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    integer, intent(in) :: index
    real(c_double), intent(in) :: position
    real(c_double), intent(out), optional :: rss
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: index_c
    real(c_double) :: rss_c
    self_c = writable(r, self%held, fit_kind)
    index_c = to_size(r, "index", index, 1)
    rss_c = 0
    if (ok(r)) call check(r, c_fit_vary_knot(self_c, index_c, position, rss_c))
    if (present(rss)) rss = rss_c
    call finish(r, "knotfit_fit_vary_knot", stat, errmsg)
  end subroutine

  function fit_rss(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: rss_c
    self_c = readable(r, self%held, fit_kind)
    rss_c = 0
    if (ok(r)) call check(r, c_fit_rss(self_c, rss_c))
    res = rss_c
    call finish(r, "knotfit_fit_rss", stat, errmsg)
  end function

  function fit_knots(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_knots(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_knots(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_knots", stat, errmsg)
  end function

  function fit_spline(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, fit_kind)
    if (ok(r)) call check(r, c_fit_spline(self_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_fit_spline", stat, errmsg)
  end function

  function fit_rank(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: rank_c
    self_c = readable(r, self%held, fit_kind)
    rank_c = 0
    if (ok(r)) call check(r, c_fit_rank(self_c, rank_c))
    res = from_size(r, "rank", rank_c, 0)
    call finish(r, "knotfit_fit_rank", stat, errmsg)
  end function

  function fit_fitted_values(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_fitted_values(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_fitted_values(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_fitted_values", stat, errmsg)
  end function

  function fit_residuals(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_residuals(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_residuals(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_residuals", stat, errmsg)
  end function

  subroutine fit_errors(self, mean, largest, index, x, stat, errmsg)
    class(knotfit_fit), intent(in) :: self
    real(c_double), intent(out), optional :: mean
    real(c_double), intent(out), optional :: largest
    integer, intent(out), optional :: index
    real(c_double), intent(out), optional :: x
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: mean_c
    real(c_double) :: largest_c
    integer(c_size_t) :: index_c
    real(c_double) :: x_c
    self_c = readable(r, self%held, fit_kind)
    mean_c = 0
    largest_c = 0
    index_c = 0
    x_c = 0
    if (ok(r)) call check(r, c_fit_errors(self_c, mean_c, largest_c, index_c, x_c))
    if (present(mean)) mean = mean_c
    if (present(largest)) largest = largest_c
    if (present(index)) index = from_size(r, "index", index_c, 1)
    if (present(x)) x = x_c
    call finish(r, "knotfit_fit_errors", stat, errmsg)
  end subroutine

  subroutine options_set_budget(self, trials, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: trials
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: trials_c
    self_c = writable(r, self%held, options_kind)
    trials_c = to_size(r, "trials", trials, 0)
    if (ok(r)) call check(r, c_options_set_budget(self_c, trials_c))
    call finish(r, "knotfit_options_set_budget", stat, errmsg)
  end subroutine

  subroutine options_set_max_multiplicity(self, multiplicity, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: multiplicity
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: multiplicity_c
    self_c = writable(r, self%held, options_kind)
    multiplicity_c = to_size(r, "multiplicity", multiplicity, 0)
    if (ok(r)) call check(r, c_options_set_max_multiplicity(self_c, multiplicity_c))
    call finish(r, "knotfit_options_set_max_multiplicity", stat, errmsg)
  end subroutine

  subroutine options_set_min_gap(self, gap, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in) :: gap
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_min_gap(self_c, gap))
    call finish(r, "knotfit_options_set_min_gap", stat, errmsg)
  end subroutine

  subroutine options_set_pinned_knots(self, knots, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in), target :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: knots_c
    self_c = writable(r, self%held, options_kind)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_options_set_pinned_knots(self_c, knots_c%address, knots_c%length))
    call finish(r, "knotfit_options_set_pinned_knots", stat, errmsg)
  end subroutine

  subroutine options_set_max_knots(self, count, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in), optional :: count
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: count_c
    self_c = writable(r, self%held, options_kind)
    count_c = size_max
    if (present(count)) count_c = to_size(r, "count", count, 0)
    if (ok(r)) call check(r, c_options_set_max_knots(self_c, count_c))
    call finish(r, "knotfit_options_set_max_knots", stat, errmsg)
  end subroutine

  subroutine options_set_effort(self, effort, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in) :: effort
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_effort(self_c, effort))
    call finish(r, "knotfit_options_set_effort", stat, errmsg)
  end subroutine

  subroutine options_set_target(self, target, error, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: target
    real(c_double), intent(in), optional :: error
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_target(self_c, int(target, c_int32_t), given(error, &
        0.0_c_double)))
    call finish(r, "knotfit_options_set_target", stat, errmsg)
  end subroutine

  subroutine options_set_scheme(self, scheme, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: scheme
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_scheme(self_c, int(scheme, c_int32_t)))
    call finish(r, "knotfit_options_set_scheme", stat, errmsg)
  end subroutine

  recursive subroutine fit_sweep_knots(self, accuracy, max_sweeps, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    real(c_double), intent(in) :: accuracy
    integer, intent(in) :: max_sweeps
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: max_sweeps_c
    self_c = writable(r, self%held, fit_kind)
    max_sweeps_c = to_size(r, "max_sweeps", max_sweeps, 0)
    if (ok(r)) call check(r, c_fit_sweep_knots(self_c, accuracy, max_sweeps_c))
    call finish(r, "knotfit_fit_sweep_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_refine_knots(self, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, fit_kind)
    if (ok(r)) call check(r, c_fit_refine_knots(self_c))
    call finish(r, "knotfit_fit_refine_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_place_knots(self, n_knots, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    integer, intent(in) :: n_knots
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: n_knots_c
    self_c = writable(r, self%held, fit_kind)
    n_knots_c = to_size(r, "n_knots", n_knots, 0)
    if (ok(r)) call check(r, c_fit_place_knots(self_c, n_knots_c))
    call finish(r, "knotfit_fit_place_knots", stat, errmsg)
  end subroutine

  recursive subroutine fit_select_knots(self, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, fit_kind)
    if (ok(r)) call check(r, c_fit_select_knots(self_c))
    call finish(r, "knotfit_fit_select_knots", stat, errmsg)
  end subroutine

  function fit_stop_reason(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: reason_c
    self_c = readable(r, self%held, fit_kind)
    reason_c = 0
    if (ok(r)) call check(r, c_fit_stop_reason(self_c, reason_c))
    res = reason_c
    call finish(r, "knotfit_fit_stop_reason", stat, errmsg)
  end function

  recursive function knotfit_spline_new(order, knot_vector, coefficients, stat, errmsg) result(res)
    integer, intent(in) :: order
    real(c_double), intent(in), target :: knot_vector(:)
    real(c_double), intent(in), target :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    integer(c_size_t) :: order_c
    type(c_array), target :: knot_vector_c
    type(c_array), target :: coefficients_c
    type(c_ptr) :: made
    order_c = to_size(r, "order", order, 0)
    call lend(r, "knot_vector", knot_vector, knot_vector_c)
    call lend(r, "coefficients", coefficients, coefficients_c)
    if (ok(r)) call check(r, c_spline_new(order_c, knot_vector_c%address, knot_vector_c%length, &
        coefficients_c%address, coefficients_c%length, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_new", stat, errmsg)
  end function

  recursive function knotfit_spline_from_polynomial(order, knot_vector, origin, powers, stat, &
      errmsg) result(res)
    integer, intent(in) :: order
    real(c_double), intent(in), target :: knot_vector(:)
    real(c_double), intent(in) :: origin
    real(c_double), intent(in), target :: powers(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    integer(c_size_t) :: order_c
    type(c_array), target :: knot_vector_c
    type(c_array), target :: powers_c
    type(c_ptr) :: made
    order_c = to_size(r, "order", order, 0)
    call lend(r, "knot_vector", knot_vector, knot_vector_c)
    call lend(r, "powers", powers, powers_c)
    if (ok(r)) call check(r, c_spline_from_polynomial(order_c, knot_vector_c%address, &
        knot_vector_c%length, origin, powers_c%address, powers_c%length, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_from_polynomial", stat, errmsg)
  end function

  function spline_with_extrapolation(self, extrapolation, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in) :: extrapolation
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, spline_kind)
    if (ok(r)) call check(r, c_spline_with_extrapolation(self_c, int(extrapolation, c_int32_t), &
        made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_with_extrapolation", stat, errmsg)
  end function

  function spline_eval(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    type(c_array), target :: x_c
    self_c = readable(r, self%held, spline_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    call lend(r, "x", x, x_c)
    call reserve(r, res, x_c%length)
    if (ok(r)) call check(r, c_spline_eval(self_c, derivative_c, x_c%address, x_c%length, &
        address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_eval", stat, errmsg)
  end function

  function spline_eval_limits(self, side, x, derivative, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in) :: side
    real(c_double), intent(in), target :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    type(c_array), target :: x_c
    self_c = readable(r, self%held, spline_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    call lend(r, "x", x, x_c)
    call reserve(r, res, x_c%length)
    if (ok(r)) call check(r, c_spline_eval_limits(self_c, derivative_c, int(side, c_int32_t), &
        x_c%address, x_c%length, address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_eval_limits", stat, errmsg)
  end function

  function spline_eval_limits_at(self, side, x, derivative, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in) :: side
    real(c_double), intent(in), target :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = readable(r, self%held, spline_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_spline_eval_limits(self_c, derivative_c, int(side, c_int32_t), &
        c_loc(x), 1_c_size_t, c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_eval_limits", stat, errmsg)
  end function

  function spline_basis_values(self, x, derivative, first, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in) :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: first
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    integer(c_size_t) :: first_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    first_c = 0
    length = 0
    if (ok(r)) call check(r, c_spline_basis_values(self_c, derivative_c, x, first_c, c_null_ptr, &
        0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_spline_basis_values(self_c, derivative_c, x, &
        first_c, c_loc(res), size(res, kind=c_size_t), length))
    if (present(first)) first = from_size(r, "first", first_c, 1)
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_basis_values", stat, errmsg)
  end function

  function spline_extrapolation(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: extrapolation_c
    self_c = readable(r, self%held, spline_kind)
    extrapolation_c = 0
    if (ok(r)) call check(r, c_spline_extrapolation(self_c, extrapolation_c))
    res = extrapolation_c
    call finish(r, "knotfit_spline_extrapolation", stat, errmsg)
  end function

  function spline_order(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: order_c
    self_c = readable(r, self%held, spline_kind)
    order_c = 0
    if (ok(r)) call check(r, c_spline_order(self_c, order_c))
    res = from_size(r, "order", order_c, 0)
    call finish(r, "knotfit_spline_order", stat, errmsg)
  end function

  subroutine spline_domain(self, a, b, stat, errmsg)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(out), optional :: a
    real(c_double), intent(out), optional :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: a_c
    real(c_double) :: b_c
    self_c = readable(r, self%held, spline_kind)
    a_c = 0
    b_c = 0
    if (ok(r)) call check(r, c_spline_domain(self_c, a_c, b_c))
    if (present(a)) a = a_c
    if (present(b)) b = b_c
    call finish(r, "knotfit_spline_domain", stat, errmsg)
  end subroutine

  function spline_knot_vector(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    length = 0
    if (ok(r)) call check(r, c_spline_knot_vector(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_spline_knot_vector(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_knot_vector", stat, errmsg)
  end function

  function spline_coefficients(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    length = 0
    if (ok(r)) call check(r, c_spline_coefficients(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_spline_coefficients(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_coefficients", stat, errmsg)
  end function

  function spline_breaks(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    length = 0
    if (ok(r)) call check(r, c_spline_breaks(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_spline_breaks(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_breaks", stat, errmsg)
  end function

  function spline_pieces(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    length = 0
    if (ok(r)) call check(r, c_spline_pieces(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve_matrix(r, res, length, spline_rows(r, self_c))
    if (ok(r) .and. length > 0) call check(r, c_spline_pieces(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_pieces", stat, errmsg)
  end function

  function spline_chebyshev_pieces(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    length = 0
    if (ok(r)) call check(r, c_spline_chebyshev_pieces(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve_matrix(r, res, length, spline_rows(r, self_c))
    if (ok(r) .and. length > 0) call check(r, c_spline_chebyshev_pieces(self_c, c_loc(res), &
        size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_chebyshev_pieces", stat, errmsg)
  end function

  function spline_derivative(self, times, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in), optional :: times
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: times_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, spline_kind)
    times_c = 1
    if (present(times)) times_c = to_size(r, "times", times, 0)
    if (ok(r)) call check(r, c_spline_derivative(self_c, times_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_derivative", stat, errmsg)
  end function

  function spline_antiderivative(self, times, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in), optional :: times
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: times_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, spline_kind)
    times_c = 1
    if (present(times)) times_c = to_size(r, "times", times, 0)
    if (ok(r)) call check(r, c_spline_antiderivative(self_c, times_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_antiderivative", stat, errmsg)
  end function

  function spline_integral(self, a, b, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in) :: a
    real(c_double), intent(in) :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: integral_c
    self_c = readable(r, self%held, spline_kind)
    integral_c = 0
    if (ok(r)) call check(r, c_spline_integral(self_c, a, b, integral_c))
    res = integral_c
    call finish(r, "knotfit_spline_integral", stat, errmsg)
  end function

  function spline_roots(self, derivative, level, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(in), optional :: derivative
    real(c_double), intent(in), optional :: level
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    length = 0
    if (ok(r)) call check(r, c_spline_roots(self_c, derivative_c, given(level, 0.0_c_double), &
        c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_spline_roots(self_c, derivative_c, given(level, &
        0.0_c_double), c_loc(res), size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_spline_roots", stat, errmsg)
  end function

  function spline_insert_knots(self, knots, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in), target :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: knots_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, spline_kind)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_spline_insert_knots(self_c, knots_c%address, knots_c%length, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_spline_insert_knots", stat, errmsg)
  end function

  subroutine options_set_end(self, side, condition, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: side
    integer, intent(in) :: condition
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_end(self_c, int(side, c_int32_t), int(condition, &
        c_int32_t)))
    call finish(r, "knotfit_options_set_end", stat, errmsg)
  end subroutine

  subroutine options_set_end_derivative(self, side, derivative, value, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: side
    integer, intent(in) :: derivative
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = writable(r, self%held, options_kind)
    derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_options_set_end_derivative(self_c, int(side, c_int32_t), &
        derivative_c, value))
    call finish(r, "knotfit_options_set_end_derivative", stat, errmsg)
  end subroutine

  subroutine options_set_periodic(self, periodic, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    logical, intent(in) :: periodic
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_periodic(self_c, merge(1_c_int32_t, 0_c_int32_t, &
        periodic)))
    call finish(r, "knotfit_options_set_periodic", stat, errmsg)
  end subroutine

  recursive function knotfit_interpolate(x, y, knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "knots", knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_interpolate(x_c%address, y_c%address, x_c%length, knots_c%address, &
        knots_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_interpolate", stat, errmsg)
  end function

  recursive function knotfit_interpolate_hermite(x, y, method, slopes, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    integer, intent(in) :: method
    real(c_double), intent(in), target, optional :: slopes(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: slopes_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "slopes", slopes, slopes_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, slopes_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_interpolate_hermite(x_c%address, y_c%address, slopes_c%address, &
        x_c%length, int(method, c_int32_t), options_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_interpolate_hermite", stat, errmsg)
  end function

  subroutine options_set_smoothing(self, rule, value, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: rule
    real(c_double), intent(in), optional :: value
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_smoothing(self_c, int(rule, c_int32_t), given(value, &
        0.0_c_double)))
    call finish(r, "knotfit_options_set_smoothing", stat, errmsg)
  end subroutine

  subroutine options_set_penalty_derivative(self, derivative, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = writable(r, self%held, options_kind)
    derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_options_set_penalty_derivative(self_c, derivative_c))
    call finish(r, "knotfit_options_set_penalty_derivative", stat, errmsg)
  end subroutine

  recursive function knotfit_smooth(x, y, w, options, amount, parameters, rss, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    real(c_double), intent(out), optional :: amount
    real(c_double), intent(out), optional :: parameters
    real(c_double), intent(out), optional :: rss
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_ptr) :: options_c
    real(c_double) :: amount_c
    real(c_double) :: parameters_c
    real(c_double) :: rss_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    amount_c = 0
    parameters_c = 0
    rss_c = 0
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_smooth(x_c%address, y_c%address, w_c%address, x_c%length, &
        options_c, amount_c, parameters_c, rss_c, made))
    if (present(amount)) amount = amount_c
    if (present(parameters)) parameters = parameters_c
    if (present(rss)) rss = rss_c
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_smooth", stat, errmsg)
  end function

  function fit_smoothing_amount(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: amount_c
    self_c = readable(r, self%held, fit_kind)
    amount_c = 0
    if (ok(r)) call check(r, c_fit_smoothing_amount(self_c, amount_c))
    res = amount_c
    call finish(r, "knotfit_fit_smoothing_amount", stat, errmsg)
  end function

  function fit_parameters(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: parameters_c
    self_c = readable(r, self%held, fit_kind)
    parameters_c = 0
    if (ok(r)) call check(r, c_fit_parameters(self_c, parameters_c))
    res = parameters_c
    call finish(r, "knotfit_fit_parameters", stat, errmsg)
  end function

  function fit_degrees_of_freedom(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: degrees_c
    self_c = readable(r, self%held, fit_kind)
    degrees_c = 0
    if (ok(r)) call check(r, c_fit_degrees_of_freedom(self_c, degrees_c))
    res = degrees_c
    call finish(r, "knotfit_fit_degrees_of_freedom", stat, errmsg)
  end function

  function fit_variance(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: variance_c
    self_c = readable(r, self%held, fit_kind)
    variance_c = 0
    if (ok(r)) call check(r, c_fit_variance(self_c, variance_c))
    res = variance_c
    call finish(r, "knotfit_fit_variance", stat, errmsg)
  end function

  function fit_covariance(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_covariance(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve_matrix(r, res, length, nint(sqrt(real(length, c_double)), c_size_t))
    if (ok(r) .and. length > 0) call check(r, c_fit_covariance(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_covariance", stat, errmsg)
  end function

  function fit_standard_errors(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    type(c_array), target :: x_c
    self_c = readable(r, self%held, fit_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    call lend(r, "x", x, x_c)
    call reserve(r, res, x_c%length)
    if (ok(r)) call check(r, c_fit_standard_errors(self_c, derivative_c, x_c%address, x_c%length, &
        address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_standard_errors", stat, errmsg)
  end function

  function fit_standard_errors_at(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    real(c_double), intent(in), target :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = readable(r, self%held, fit_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_fit_standard_errors(self_c, derivative_c, c_loc(x), 1_c_size_t, &
        c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_standard_errors", stat, errmsg)
  end function

  function fit_free_knot_standard_errors(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    type(c_array), target :: x_c
    self_c = readable(r, self%held, fit_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    call lend(r, "x", x, x_c)
    call reserve(r, res, x_c%length)
    if (ok(r)) call check(r, c_fit_free_knot_standard_errors(self_c, derivative_c, x_c%address, &
        x_c%length, address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_free_knot_standard_errors", stat, errmsg)
  end function

  function fit_free_knot_standard_errors_at(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    real(c_double), intent(in), target :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = readable(r, self%held, fit_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_fit_free_knot_standard_errors(self_c, derivative_c, c_loc(x), &
        1_c_size_t, c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_free_knot_standard_errors", stat, errmsg)
  end function

  function fit_knot_errors(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_knot_errors(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_knot_errors(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_knot_errors", stat, errmsg)
  end function

  function fit_condition_number(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: condition_c
    self_c = readable(r, self%held, fit_kind)
    condition_c = 0
    if (ok(r)) call check(r, c_fit_condition_number(self_c, condition_c))
    res = condition_c
    call finish(r, "knotfit_fit_condition_number", stat, errmsg)
  end function

  function spline_condition_number(self, x, w, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target, optional :: w(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: x_c
    type(c_array), target :: w_c
    real(c_double) :: condition_c
    self_c = readable(r, self%held, spline_kind)
    call lend(r, "x", x, x_c)
    call lend(r, "w", w, w_c)
    condition_c = 0
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_spline_condition_number(self_c, x_c%address, w_c%address, &
        x_c%length, condition_c))
    res = condition_c
    call finish(r, "knotfit_spline_condition_number", stat, errmsg)
  end function

  subroutine options_add_point_constraint(self, derivative, x, lower, upper, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: derivative
    real(c_double), intent(in) :: x
    real(c_double), intent(in), optional :: lower
    real(c_double), intent(in), optional :: upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = writable(r, self%held, options_kind)
    derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_options_add_point_constraint(self_c, derivative_c, x, given(lower, &
        -infinity()), given(upper, infinity())))
    call finish(r, "knotfit_options_add_point_constraint", stat, errmsg)
  end subroutine

  subroutine options_add_linear_constraint(self, derivatives, x, factors, lower, upper, stat, &
      errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: derivatives(:)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: factors(:)
    real(c_double), intent(in), optional :: lower
    real(c_double), intent(in), optional :: upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: derivatives_c
    type(c_array), target :: x_c
    type(c_array), target :: factors_c
    self_c = writable(r, self%held, options_kind)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    call lend(r, "x", x, x_c)
    call lend(r, "factors", factors, factors_c)
    call expect(r, x_c, derivatives_c%length, "size(derivatives)")
    call expect(r, factors_c, derivatives_c%length, "size(derivatives)")
    if (ok(r)) call check(r, c_options_add_linear_constraint(self_c, derivatives_c%address, &
        x_c%address, factors_c%address, derivatives_c%length, given(lower, -infinity()), &
            given(upper, infinity())))
    call finish(r, "knotfit_options_add_linear_constraint", stat, errmsg)
  end subroutine

  subroutine options_add_integral_constraint(self, a, b, lower, upper, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in), optional :: a
    real(c_double), intent(in), optional :: b
    real(c_double), intent(in), optional :: lower
    real(c_double), intent(in), optional :: upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_add_integral_constraint(self_c, given(a, -infinity()), &
        given(b, infinity()), given(lower, -infinity()), given(upper, infinity())))
    call finish(r, "knotfit_options_add_integral_constraint", stat, errmsg)
  end subroutine

  subroutine options_add_interval_constraint(self, derivative, a, b, lower, upper, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: derivative
    real(c_double), intent(in), optional :: a
    real(c_double), intent(in), optional :: b
    real(c_double), intent(in), optional :: lower
    real(c_double), intent(in), optional :: upper
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = writable(r, self%held, options_kind)
    derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_options_add_interval_constraint(self_c, derivative_c, given(a, &
        -infinity()), given(b, infinity()), given(lower, -infinity()), given(upper, infinity())))
    call finish(r, "knotfit_options_add_interval_constraint", stat, errmsg)
  end subroutine

  subroutine options_add_shape_constraint(self, shape, a, b, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: shape
    real(c_double), intent(in), optional :: a
    real(c_double), intent(in), optional :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_add_shape_constraint(self_c, int(shape, c_int32_t), &
        given(a, -infinity()), given(b, infinity())))
    call finish(r, "knotfit_options_add_shape_constraint", stat, errmsg)
  end subroutine

  subroutine options_clear_constraints(self, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_clear_constraints(self_c))
    call finish(r, "knotfit_options_clear_constraints", stat, errmsg)
  end subroutine

  subroutine options_set_norm(self, norm, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: norm
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_norm(self_c, int(norm, c_int32_t)))
    call finish(r, "knotfit_options_set_norm", stat, errmsg)
  end subroutine

  subroutine options_set_quantile(self, quantile, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in) :: quantile
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_quantile(self_c, quantile))
    call finish(r, "knotfit_options_set_quantile", stat, errmsg)
  end subroutine

  function fit_residual_norm(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: norm_c
    self_c = readable(r, self%held, fit_kind)
    norm_c = 0
    if (ok(r)) call check(r, c_fit_residual_norm(self_c, norm_c))
    res = norm_c
    call finish(r, "knotfit_fit_residual_norm", stat, errmsg)
  end function

  recursive function knotfit_fit_new_ichida(x, y, n_intervals, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    integer, intent(in) :: n_intervals
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_fit) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    integer(c_size_t) :: n_intervals_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    n_intervals_c = to_size(r, "n_intervals", n_intervals, 0)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_fit_new_ichida(x_c%address, y_c%address, w_c%address, x_c%length, &
        n_intervals_c, options_c, made))
    if (ok(r)) call adopt(r, res%held, fit_kind, made)
    call finish(r, "knotfit_fit_new_ichida", stat, errmsg)
  end function

  recursive subroutine fit_scan_intervals(self, significance, max_intervals, stat, errmsg)
    class(knotfit_fit), intent(inout) :: self
    real(c_double), intent(in) :: significance
    integer, intent(in) :: max_intervals
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: max_intervals_c
    self_c = writable(r, self%held, fit_kind)
    max_intervals_c = to_size(r, "max_intervals", max_intervals, 0)
    if (ok(r)) call check(r, c_fit_scan_intervals(self_c, significance, max_intervals_c))
    call finish(r, "knotfit_fit_scan_intervals", stat, errmsg)
  end subroutine

  function fit_knot_values(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_knot_values(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_knot_values(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_knot_values", stat, errmsg)
  end function

  function fit_knot_covariance(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:, :)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_knot_covariance(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve_matrix(r, res, length, nint(sqrt(real(length, c_double)), c_size_t))
    if (ok(r) .and. length > 0) call check(r, c_fit_knot_covariance(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_knot_covariance", stat, errmsg)
  end function

  recursive function knotfit_stream_new(a, b, knots, options, stat, errmsg) result(res)
    real(c_double), intent(in) :: a
    real(c_double), intent(in) :: b
    real(c_double), intent(in), target, optional :: knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_stream) :: res
    type(outcome) :: r
    type(c_array), target :: knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "knots", knots, knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_stream_new(a, b, knots_c%address, knots_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, stream_kind, made)
    call finish(r, "knotfit_stream_new", stat, errmsg)
  end function

  subroutine stream_add(self, x, y, w, stat, errmsg)
    class(knotfit_stream), intent(inout) :: self
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    self_c = writable(r, self%held, stream_kind)
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_stream_add(self_c, x_c%address, y_c%address, w_c%address, &
        x_c%length))
    call finish(r, "knotfit_stream_add", stat, errmsg)
  end subroutine

  subroutine stream_merge(self, other, stat, errmsg)
    class(knotfit_stream), intent(inout) :: self
    type(knotfit_stream), intent(in) :: other
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: other_c
    self_c = writable(r, self%held, stream_kind)
    other_c = readable(r, other%held, stream_kind)
    if (ok(r)) call check(r, c_stream_merge(self_c, other_c))
    call finish(r, "knotfit_stream_merge", stat, errmsg)
  end subroutine

  function stream_knots(self, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, stream_kind)
    length = 0
    if (ok(r)) call check(r, c_stream_knots(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_stream_knots(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_stream_knots", stat, errmsg)
  end function

  function stream_count(self, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: n_c
    self_c = readable(r, self%held, stream_kind)
    n_c = 0
    if (ok(r)) call check(r, c_stream_count(self_c, n_c))
    res = n_c
    call finish(r, "knotfit_stream_count", stat, errmsg)
  end function

  function stream_fit(self, knots, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_fit) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: knots_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, stream_kind)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_stream_fit(self_c, knots_c%address, knots_c%length, made))
    if (ok(r)) call adopt(r, res%held, fit_kind, made)
    call finish(r, "knotfit_stream_fit", stat, errmsg)
  end function

  function stream_fit_feasible(self, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_fit) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, stream_kind)
    if (ok(r)) call check(r, c_stream_fit_feasible(self_c, made))
    if (ok(r)) call adopt(r, res%held, fit_kind, made)
    call finish(r, "knotfit_stream_fit_feasible", stat, errmsg)
  end function

  function stream_export(self, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, stream_kind)
    length = 0
    if (ok(r)) call check(r, c_stream_export(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_stream_export(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_stream_export", stat, errmsg)
  end function

  recursive function knotfit_stream_import(state, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: state(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_stream) :: res
    type(outcome) :: r
    type(c_array), target :: state_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "state", state, state_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_stream_import(state_c%address, state_c%length, options_c, made))
    if (ok(r)) call adopt(r, res%held, stream_kind, made)
    call finish(r, "knotfit_stream_import", stat, errmsg)
  end function

  subroutine options_set_noise(self, kinds, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: kinds
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_set_noise(self_c, int(kinds, c_int32_t)))
    call finish(r, "knotfit_options_set_noise", stat, errmsg)
  end subroutine

  function fit_weights(self, stat, errmsg) result(res)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    length = 0
    if (ok(r)) call check(r, c_fit_weights(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_fit_weights(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_fit_weights", stat, errmsg)
  end function

  recursive function knotfit_smooth_weights(x, y, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_ptr) :: options_c
    integer(c_size_t) :: length
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    length = 0
    if (ok(r)) call check(r, c_smooth_weights(x_c%address, y_c%address, w_c%address, x_c%length, &
        options_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_smooth_weights(x_c%address, y_c%address, &
        w_c%address, x_c%length, options_c, c_loc(res), size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_smooth_weights", stat, errmsg)
  end function

  subroutine options_set_seed(self, seed, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: seed
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: seed_c
    self_c = writable(r, self%held, options_kind)
    seed_c = to_size(r, "seed", seed, 0)
    if (ok(r)) call check(r, c_options_set_seed(self_c, seed_c))
    call finish(r, "knotfit_options_set_seed", stat, errmsg)
  end subroutine

  recursive function knotfit_estimate_new(x, y, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_estimate) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_estimate_new(x_c%address, y_c%address, w_c%address, x_c%length, &
        options_c, made))
    if (ok(r)) call adopt(r, res%held, estimate_kind, made)
    call finish(r, "knotfit_estimate_new", stat, errmsg)
  end function

  function stream_estimate(self, options, stat, errmsg) result(res)
    class(knotfit_stream), intent(in) :: self
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_estimate) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, stream_kind)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    if (ok(r)) call check(r, c_stream_estimate(self_c, options_c, made))
    if (ok(r)) call adopt(r, res%held, estimate_kind, made)
    call finish(r, "knotfit_stream_estimate", stat, errmsg)
  end function

  function estimate_spline(self, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, estimate_kind)
    if (ok(r)) call check(r, c_estimate_spline(self_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_estimate_spline", stat, errmsg)
  end function

  function estimate_standard_errors(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    type(c_array), target :: x_c
    self_c = readable(r, self%held, estimate_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    call lend(r, "x", x, x_c)
    call reserve(r, res, x_c%length)
    if (ok(r)) call check(r, c_estimate_standard_errors(self_c, derivative_c, x_c%address, &
        x_c%length, address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_estimate_standard_errors", stat, errmsg)
  end function

  function estimate_standard_errors_at(self, x, derivative, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    real(c_double), intent(in), target :: x
    integer, intent(in), optional :: derivative
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), target :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: derivative_c
    self_c = readable(r, self%held, estimate_kind)
    derivative_c = 0
    if (present(derivative)) derivative_c = to_size(r, "derivative", derivative, 0)
    if (ok(r)) call check(r, c_estimate_standard_errors(self_c, derivative_c, c_loc(x), &
        1_c_size_t, c_loc(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_estimate_standard_errors", stat, errmsg)
  end function

  function estimate_knot_counts(self, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, estimate_kind)
    length = 0
    if (ok(r)) call check(r, c_estimate_knot_counts(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_estimate_knot_counts(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_estimate_knot_counts", stat, errmsg)
  end function

  function estimate_knot_density(self, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, estimate_kind)
    if (ok(r)) call check(r, c_estimate_knot_density(self_c, made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
    call finish(r, "knotfit_estimate_knot_density", stat, errmsg)
  end function

  function estimate_weights(self, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, estimate_kind)
    length = 0
    if (ok(r)) call check(r, c_estimate_weights(self_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_estimate_weights(self_c, c_loc(res), size(res, &
        kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_estimate_weights", stat, errmsg)
  end function

  function estimate_stop_reason(self, stat, errmsg) result(res)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: reason_c
    self_c = readable(r, self%held, estimate_kind)
    reason_c = 0
    if (ok(r)) call check(r, c_estimate_stop_reason(self_c, reason_c))
    res = reason_c
    call finish(r, "knotfit_estimate_stop_reason", stat, errmsg)
  end function

  recursive function knotfit_surface_new(orders, knot_vectors, n_knot_vectors, coefficients, stat, &
      errmsg) result(res)
    integer, intent(in) :: orders(:)
    real(c_double), intent(in), target :: knot_vectors(:)
    integer, intent(in) :: n_knot_vectors(:)
    real(c_double), intent(in), target :: coefficients(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: orders_c
    type(c_array), target :: knot_vectors_c
    type(c_array), target :: n_knot_vectors_c
    type(c_array), target :: coefficients_c
    type(c_ptr) :: made
    call lend_sizes(r, "orders", orders, orders_c)
    call lend(r, "knot_vectors", knot_vectors, knot_vectors_c)
    call lend_sizes(r, "n_knot_vectors", n_knot_vectors, n_knot_vectors_c)
    call lend(r, "coefficients", coefficients, coefficients_c)
    call expect(r, orders_c, orders_c%length, "the number of axes")
    call expect(r, knot_vectors_c, total(n_knot_vectors_c), "sum(n_knot_vectors)")
    call expect(r, n_knot_vectors_c, orders_c%length, "the number of axes")
    if (ok(r)) call check(r, c_surface_new(orders_c%length, KNOTFIT_LAYOUT_FORTRAN, &
        orders_c%address, knot_vectors_c%address, n_knot_vectors_c%address, &
            coefficients_c%address, coefficients_c%length, made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_new", stat, errmsg)
  end function

  function surface_with_extrapolation(self, extrapolation, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(in) :: extrapolation
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_ptr) :: made
    self_c = readable(r, self%held, surface_kind)
    if (ok(r)) call check(r, c_surface_with_extrapolation(self_c, int(extrapolation, c_int32_t), &
        made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_with_extrapolation", stat, errmsg)
  end function

  function surface_extrapolation(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: extrapolation_c
    self_c = readable(r, self%held, surface_kind)
    extrapolation_c = 0
    if (ok(r)) call check(r, c_surface_extrapolation(self_c, extrapolation_c))
    res = extrapolation_c
    call finish(r, "knotfit_surface_extrapolation", stat, errmsg)
  end function

  function surface_dimensions(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: dimensions_c
    self_c = readable(r, self%held, surface_kind)
    dimensions_c = 0
    if (ok(r)) call check(r, c_surface_dimensions(self_c, dimensions_c))
    res = from_size(r, "dimensions", dimensions_c, 0)
    call finish(r, "knotfit_surface_dimensions", stat, errmsg)
  end function

  function surface_order(self, axis, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    integer(c_size_t) :: order_c
    self_c = readable(r, self%held, surface_kind)
    axis_c = to_size(r, "axis", axis, 1)
    order_c = 0
    if (ok(r)) call check(r, c_surface_order(self_c, axis_c, order_c))
    res = from_size(r, "order", order_c, 0)
    call finish(r, "knotfit_surface_order", stat, errmsg)
  end function

  subroutine surface_domain(self, axis, a, b, stat, errmsg)
    class(knotfit_surface), intent(in) :: self
    integer, intent(in) :: axis
    real(c_double), intent(out), optional :: a
    real(c_double), intent(out), optional :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    real(c_double) :: a_c
    real(c_double) :: b_c
    self_c = readable(r, self%held, surface_kind)
    axis_c = to_size(r, "axis", axis, 1)
    a_c = 0
    b_c = 0
    if (ok(r)) call check(r, c_surface_domain(self_c, axis_c, a_c, b_c))
    if (present(a)) a = a_c
    if (present(b)) b = b_c
    call finish(r, "knotfit_surface_domain", stat, errmsg)
  end subroutine

  function surface_knots(self, axis, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, surface_kind)
    axis_c = to_size(r, "axis", axis, 1)
    length = 0
    if (ok(r)) call check(r, c_surface_knots(self_c, axis_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_surface_knots(self_c, axis_c, c_loc(res), &
        size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_knots", stat, errmsg)
  end function

  function surface_knot_vector(self, axis, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, surface_kind)
    axis_c = to_size(r, "axis", axis, 1)
    length = 0
    if (ok(r)) call check(r, c_surface_knot_vector(self_c, axis_c, c_null_ptr, 0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_surface_knot_vector(self_c, axis_c, c_loc(res), &
        size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_knot_vector", stat, errmsg)
  end function

  function surface_coefficients(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, surface_kind)
    length = 0
    if (ok(r)) call check(r, c_surface_coefficients(self_c, KNOTFIT_LAYOUT_FORTRAN, c_null_ptr, &
        0_c_size_t, length))
    call reserve(r, res, length)
    if (ok(r) .and. length > 0) call check(r, c_surface_coefficients(self_c, &
        KNOTFIT_LAYOUT_FORTRAN, c_loc(res), size(res, kind=c_size_t), length))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_coefficients", stat, errmsg)
  end function

  function surface_rss(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: rss_c
    self_c = readable(r, self%held, surface_kind)
    rss_c = 0
    if (ok(r)) call check(r, c_surface_rss(self_c, rss_c))
    res = rss_c
    call finish(r, "knotfit_surface_rss", stat, errmsg)
  end function

  function surface_rank(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: rank_c
    self_c = readable(r, self%held, surface_kind)
    rank_c = 0
    if (ok(r)) call check(r, c_surface_rank(self_c, rank_c))
    res = from_size(r, "rank", rank_c, 0)
    call finish(r, "knotfit_surface_rank", stat, errmsg)
  end function

  function surface_smoothing_amount(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    real(c_double) :: amount_c
    self_c = readable(r, self%held, surface_kind)
    amount_c = 0
    if (ok(r)) call check(r, c_surface_smoothing_amount(self_c, amount_c))
    res = amount_c
    call finish(r, "knotfit_surface_smoothing_amount", stat, errmsg)
  end function

  function surface_eval(self, points, derivatives, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in), target :: points(:, :)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: derivatives_c
    integer(c_size_t) :: axes
    type(c_array), target :: points_c
    self_c = readable(r, self%held, surface_kind)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    axes = surface_axes(r, self_c)
    call lend_matrix(r, "points", points, points_c)
    call expect(r, derivatives_c, axes, "the number of axes")
    call agree(r, "size(points, 2)", size(points, 2, c_size_t), axes, "the number of axes")
    call reserve(r, res, size(points, 1, c_size_t))
    if (ok(r)) call check(r, c_surface_eval(self_c, derivatives_c%address, KNOTFIT_LAYOUT_FORTRAN, &
        points_c%address, size(points, 1, c_size_t), address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_eval", stat, errmsg)
  end function

  function surface_eval_grid(self, x, n_x, derivatives, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double), allocatable, target :: res(:)
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: derivatives_c
    integer(c_size_t) :: axes
    type(c_array), target :: x_c
    type(c_array), target :: n_x_c
    self_c = readable(r, self%held, surface_kind)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    axes = surface_axes(r, self_c)
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call expect(r, derivatives_c, axes, "the number of axes")
    call expect(r, x_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_x_c, axes, "the number of axes")
    call reserve(r, res, nodes(n_x_c))
    if (ok(r)) call check(r, c_surface_eval_grid(self_c, derivatives_c%address, &
        KNOTFIT_LAYOUT_FORTRAN, x_c%address, n_x_c%address, address(res)))
    if (.not. ok(r)) res = 0
    call finish(r, "knotfit_surface_eval_grid", stat, errmsg)
  end function

  function surface_integral(self, lower, upper, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in), target :: lower(:)
    real(c_double), intent(in), target :: upper(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(c_double) :: res
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: lower_c
    integer(c_size_t) :: axes
    type(c_array), target :: upper_c
    real(c_double) :: integral_c
    self_c = readable(r, self%held, surface_kind)
    call lend(r, "lower", lower, lower_c)
    axes = surface_axes(r, self_c)
    call lend(r, "upper", upper, upper_c)
    integral_c = 0
    call expect(r, lower_c, axes, "the number of axes")
    call expect(r, upper_c, axes, "the number of axes")
    if (ok(r)) call check(r, c_surface_integral(self_c, lower_c%address, upper_c%address, &
        integral_c))
    res = integral_c
    call finish(r, "knotfit_surface_integral", stat, errmsg)
  end function

  recursive function knotfit_surface_lsq(points, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: points(:, :)
    real(c_double), intent(in), target :: z(:)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: points_c
    type(c_array), target :: z_c
    type(c_array), target :: w_c
    type(c_array), target :: knots_c
    type(c_array), target :: n_knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend_matrix(r, "points", points, points_c)
    call lend(r, "z", z, z_c)
    call lend(r, "w", w, w_c)
    call lend(r, "knots", knots, knots_c)
    call lend_sizes(r, "n_knots", n_knots, n_knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, z_c, size(points, 1, c_size_t), "size(points, 1)")
    call expect(r, w_c, size(points, 1, c_size_t), "size(points, 1)")
    call expect(r, knots_c, total(n_knots_c), "sum(n_knots)")
    call expect(r, n_knots_c, size(points, 2, c_size_t), "the number of axes")
    if (ok(r)) call check(r, c_surface_lsq(size(points, 2, c_size_t), KNOTFIT_LAYOUT_FORTRAN, &
        points_c%address, z_c%address, w_c%address, size(points, 1, c_size_t), knots_c%address, &
            n_knots_c%address, options_c, made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_lsq", stat, errmsg)
  end function

  recursive function knotfit_surface_lsq_grid(x, n_x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    real(c_double), intent(in), target :: z(:)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: n_x_c
    type(c_array), target :: z_c
    type(c_array), target :: w_c
    type(c_array), target :: knots_c
    type(c_array), target :: n_knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call lend(r, "z", z, z_c)
    call lend(r, "w", w, w_c)
    call lend(r, "knots", knots, knots_c)
    call lend_sizes(r, "n_knots", n_knots, n_knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, x_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_x_c, n_x_c%length, "the number of axes")
    call expect(r, z_c, nodes(n_x_c), "the number of nodes")
    call expect(r, w_c, total(n_x_c), "sum(n_x)")
    call expect(r, knots_c, total(n_knots_c), "sum(n_knots)")
    call expect(r, n_knots_c, n_x_c%length, "the number of axes")
    if (ok(r)) call check(r, c_surface_lsq_grid(n_x_c%length, KNOTFIT_LAYOUT_FORTRAN, x_c%address, &
        n_x_c%address, z_c%address, w_c%address, knots_c%address, n_knots_c%address, options_c, &
            made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_lsq_grid", stat, errmsg)
  end function

  recursive function surface_lsq_grid_2d(x, z, knots, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1)), flat, shape_c)
      res = knotfit_surface_lsq_grid(x, shape(z), flat, knots, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_lsq_grid(x, shape(z), reshape(z, shape_c), knots, n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_lsq_grid_3d(x, z, knots, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1)), flat, shape_c)
      res = knotfit_surface_lsq_grid(x, shape(z), flat, knots, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_lsq_grid(x, shape(z), reshape(z, shape_c), knots, n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_lsq_grid_4d(x, z, knots, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_lsq_grid(x, shape(z), flat, knots, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_lsq_grid(x, shape(z), reshape(z, shape_c), knots, n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_lsq_grid_5d(x, z, knots, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_lsq_grid(x, shape(z), flat, knots, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_lsq_grid(x, shape(z), reshape(z, shape_c), knots, n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_lsq_grid_6d(x, z, knots, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_lsq_grid(x, shape(z), flat, knots, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_lsq_grid(x, shape(z), reshape(z, shape_c), knots, n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function knotfit_surface_interpolate(x, n_x, z, knots, n_knots, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    real(c_double), intent(in), target :: z(:)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: n_x_c
    type(c_array), target :: z_c
    type(c_array), target :: knots_c
    type(c_array), target :: n_knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call lend(r, "z", z, z_c)
    call lend(r, "knots", knots, knots_c)
    call lend_sizes(r, "n_knots", n_knots, n_knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, x_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_x_c, n_x_c%length, "the number of axes")
    call expect(r, z_c, nodes(n_x_c), "the number of nodes")
    call expect(r, knots_c, total(n_knots_c), "sum(n_knots)")
    call expect(r, n_knots_c, n_x_c%length, "the number of axes")
    if (ok(r)) call check(r, c_surface_interpolate(n_x_c%length, KNOTFIT_LAYOUT_FORTRAN, &
        x_c%address, n_x_c%address, z_c%address, knots_c%address, n_knots_c%address, options_c, &
            made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_interpolate", stat, errmsg)
  end function

  recursive function surface_interpolate_2d(x, z, knots, n_knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1)), flat, shape_c)
      res = knotfit_surface_interpolate(x, shape(z), flat, knots, n_knots, options, stat, errmsg)
    else
      res = knotfit_surface_interpolate(x, shape(z), reshape(z, shape_c), knots, n_knots, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_interpolate_3d(x, z, knots, n_knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1)), flat, shape_c)
      res = knotfit_surface_interpolate(x, shape(z), flat, knots, n_knots, options, stat, errmsg)
    else
      res = knotfit_surface_interpolate(x, shape(z), reshape(z, shape_c), knots, n_knots, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_interpolate_4d(x, z, knots, n_knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_interpolate(x, shape(z), flat, knots, n_knots, options, stat, errmsg)
    else
      res = knotfit_surface_interpolate(x, shape(z), reshape(z, shape_c), knots, n_knots, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_interpolate_5d(x, z, knots, n_knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_interpolate(x, shape(z), flat, knots, n_knots, options, stat, errmsg)
    else
      res = knotfit_surface_interpolate(x, shape(z), reshape(z, shape_c), knots, n_knots, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_interpolate_6d(x, z, knots, n_knots, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :, :)
    real(c_double), intent(in), target, optional :: knots(:)
    integer, intent(in), optional :: n_knots(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_interpolate(x, shape(z), flat, knots, n_knots, options, stat, errmsg)
    else
      res = knotfit_surface_interpolate(x, shape(z), reshape(z, shape_c), knots, n_knots, options, &
          stat, errmsg)
    end if
  end function

  recursive function knotfit_surface_place_knots(x, n_x, z, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    real(c_double), intent(in), target :: z(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: n_x_c
    type(c_array), target :: z_c
    type(c_array), target :: w_c
    type(c_array), target :: n_knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call lend(r, "z", z, z_c)
    call lend(r, "w", w, w_c)
    call lend_sizes(r, "n_knots", n_knots, n_knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, x_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_x_c, n_x_c%length, "the number of axes")
    call expect(r, z_c, nodes(n_x_c), "the number of nodes")
    call expect(r, w_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_knots_c, n_x_c%length, "the number of axes")
    if (ok(r)) call check(r, c_surface_place_knots(n_x_c%length, KNOTFIT_LAYOUT_FORTRAN, &
        x_c%address, n_x_c%address, z_c%address, w_c%address, n_knots_c%address, options_c, made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_place_knots", stat, errmsg)
  end function

  recursive function surface_place_knots_2d(x, z, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1)), flat, shape_c)
      res = knotfit_surface_place_knots(x, shape(z), flat, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_place_knots(x, shape(z), reshape(z, shape_c), n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_place_knots_3d(x, z, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1)), flat, shape_c)
      res = knotfit_surface_place_knots(x, shape(z), flat, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_place_knots(x, shape(z), reshape(z, shape_c), n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_place_knots_4d(x, z, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_place_knots(x, shape(z), flat, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_place_knots(x, shape(z), reshape(z, shape_c), n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_place_knots_5d(x, z, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_place_knots(x, shape(z), flat, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_place_knots(x, shape(z), reshape(z, shape_c), n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function surface_place_knots_6d(x, z, n_knots, w, options, stat, errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :, :)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_place_knots(x, shape(z), flat, n_knots, w, options, stat, errmsg)
    else
      res = knotfit_surface_place_knots(x, shape(z), reshape(z, shape_c), n_knots, w, options, &
          stat, errmsg)
    end if
  end function

  recursive function knotfit_surface_refine_knots(x, n_x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    integer, intent(in) :: n_x(:)
    real(c_double), intent(in), target :: z(:)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    type(c_array), target :: x_c
    type(c_array), target :: n_x_c
    type(c_array), target :: z_c
    type(c_array), target :: w_c
    type(c_array), target :: knots_c
    type(c_array), target :: n_knots_c
    type(c_ptr) :: options_c
    type(c_ptr) :: made
    call lend(r, "x", x, x_c)
    call lend_sizes(r, "n_x", n_x, n_x_c)
    call lend(r, "z", z, z_c)
    call lend(r, "w", w, w_c)
    call lend(r, "knots", knots, knots_c)
    call lend_sizes(r, "n_knots", n_knots, n_knots_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    call expect(r, x_c, total(n_x_c), "sum(n_x)")
    call expect(r, n_x_c, n_x_c%length, "the number of axes")
    call expect(r, z_c, nodes(n_x_c), "the number of nodes")
    call expect(r, w_c, total(n_x_c), "sum(n_x)")
    call expect(r, knots_c, total(n_knots_c), "sum(n_knots)")
    call expect(r, n_knots_c, n_x_c%length, "the number of axes")
    if (ok(r)) call check(r, c_surface_refine_knots(n_x_c%length, KNOTFIT_LAYOUT_FORTRAN, &
        x_c%address, n_x_c%address, z_c%address, w_c%address, knots_c%address, n_knots_c%address, &
            options_c, made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
    call finish(r, "knotfit_surface_refine_knots", stat, errmsg)
  end function

  recursive function surface_refine_knots_2d(x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1)), flat, shape_c)
      res = knotfit_surface_refine_knots(x, shape(z), flat, knots, n_knots, w, options, stat, &
          errmsg)
    else
      res = knotfit_surface_refine_knots(x, shape(z), reshape(z, shape_c), knots, n_knots, w, &
          options, stat, errmsg)
    end if
  end function

  recursive function surface_refine_knots_3d(x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1)), flat, shape_c)
      res = knotfit_surface_refine_knots(x, shape(z), flat, knots, n_knots, w, options, stat, &
          errmsg)
    else
      res = knotfit_surface_refine_knots(x, shape(z), reshape(z, shape_c), knots, n_knots, w, &
          options, stat, errmsg)
    end if
  end function

  recursive function surface_refine_knots_4d(x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_refine_knots(x, shape(z), flat, knots, n_knots, w, options, stat, &
          errmsg)
    else
      res = knotfit_surface_refine_knots(x, shape(z), reshape(z, shape_c), knots, n_knots, w, &
          options, stat, errmsg)
    end if
  end function

  recursive function surface_refine_knots_5d(x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_refine_knots(x, shape(z), flat, knots, n_knots, w, options, stat, &
          errmsg)
    else
      res = knotfit_surface_refine_knots(x, shape(z), reshape(z, shape_c), knots, n_knots, w, &
          options, stat, errmsg)
    end if
  end function

  recursive function surface_refine_knots_6d(x, z, knots, n_knots, w, options, stat, &
      errmsg) result(res)
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: z(:, :, :, :, :, :)
    real(c_double), intent(in), target :: knots(:)
    integer, intent(in) :: n_knots(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    real(c_double), pointer :: flat(:)
    integer(c_size_t) :: shape_c(1)
    shape_c = size(z, kind=c_size_t)
    if (is_contiguous(z) .and. all(shape(z) > 0)) then
      call c_f_pointer(c_loc(z(1, 1, 1, 1, 1, 1)), flat, shape_c)
      res = knotfit_surface_refine_knots(x, shape(z), flat, knots, n_knots, w, options, stat, &
          errmsg)
    else
      res = knotfit_surface_refine_knots(x, shape(z), reshape(z, shape_c), knots, n_knots, w, &
          options, stat, errmsg)
    end if
  end function

  subroutine options_set_axis_order(self, axis, order, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: axis
    integer, intent(in) :: order
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    integer(c_size_t) :: order_c
    self_c = writable(r, self%held, options_kind)
    axis_c = to_size(r, "axis", axis, 1)
    order_c = to_size(r, "order", order, 0)
    if (ok(r)) call check(r, c_options_set_axis_order(self_c, axis_c, order_c))
    call finish(r, "knotfit_options_set_axis_order", stat, errmsg)
  end subroutine

  subroutine options_set_axis_domain(self, axis, a, b, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: a
    real(c_double), intent(in) :: b
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    self_c = writable(r, self%held, options_kind)
    axis_c = to_size(r, "axis", axis, 1)
    if (ok(r)) call check(r, c_options_set_axis_domain(self_c, axis_c, a, b))
    call finish(r, "knotfit_options_set_axis_domain", stat, errmsg)
  end subroutine

  subroutine options_set_axis_pinned_knots(self, axis, knots, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(in) :: axis
    real(c_double), intent(in), target :: knots(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_size_t) :: axis_c
    type(c_array), target :: knots_c
    self_c = writable(r, self%held, options_kind)
    axis_c = to_size(r, "axis", axis, 1)
    call lend(r, "knots", knots, knots_c)
    if (ok(r)) call check(r, c_options_set_axis_pinned_knots(self_c, axis_c, knots_c%address, &
        knots_c%length))
    call finish(r, "knotfit_options_set_axis_pinned_knots", stat, errmsg)
  end subroutine

  subroutine options_add_surface_point_constraint(self, point, value, derivatives, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in), target :: point(:)
    real(c_double), intent(in) :: value
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: derivatives_c
    type(c_array), target :: point_c
    self_c = writable(r, self%held, options_kind)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    call lend(r, "point", point, point_c)
    call expect(r, derivatives_c, point_c%length, "the number of axes")
    call expect(r, point_c, point_c%length, "the number of axes")
    if (ok(r)) call check(r, c_options_add_surface_point_constraint(self_c, point_c%length, &
        derivatives_c%address, point_c%address, value))
    call finish(r, "knotfit_options_add_surface_point_constraint", stat, errmsg)
  end subroutine

  subroutine options_add_surface_line_constraint(self, point, axis, derivatives, curve, stat, &
      errmsg)
    class(knotfit_options), intent(inout) :: self
    real(c_double), intent(in), target :: point(:)
    integer, intent(in) :: axis
    integer, intent(in), optional :: derivatives(:)
    type(knotfit_spline), intent(in), optional :: curve
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: derivatives_c
    type(c_array), target :: point_c
    integer(c_size_t) :: axis_c
    type(c_ptr) :: curve_c
    self_c = writable(r, self%held, options_kind)
    call lend_sizes(r, "derivatives", derivatives, derivatives_c)
    call lend(r, "point", point, point_c)
    axis_c = to_size(r, "axis", axis, 1)
    curve_c = c_null_ptr
    if (present(curve)) curve_c = readable(r, curve%held, spline_kind)
    call expect(r, derivatives_c, point_c%length, "the number of axes")
    call expect(r, point_c, point_c%length, "the number of axes")
    if (ok(r)) call check(r, c_options_add_surface_line_constraint(self_c, point_c%length, &
        derivatives_c%address, point_c%address, axis_c, curve_c))
    call finish(r, "knotfit_options_add_surface_line_constraint", stat, errmsg)
  end subroutine

  subroutine options_clear_surface_constraints(self, stat, errmsg)
    class(knotfit_options), intent(inout) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    self_c = writable(r, self%held, options_kind)
    if (ok(r)) call check(r, c_options_clear_surface_constraints(self_c))
    call finish(r, "knotfit_options_clear_surface_constraints", stat, errmsg)
  end subroutine

  subroutine fit_doubts(self, flags, text, stat, errmsg)
    class(knotfit_fit), intent(in) :: self
    integer, intent(out), optional :: flags
    character(:), allocatable, intent(out), optional :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: flags_c
    character(kind=c_char), target :: letters(text_room)
    type(c_ptr) :: text_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, fit_kind)
    flags_c = 0
    length = 0
    letters(1) = c_null_char
    text_c = c_loc(letters)
    if (ok(r)) call check(r, c_fit_doubts(self_c, flags_c, text_c, text_room, length))
    if (present(flags)) flags = flags_c
    if (present(text)) call read_lines(text_c, text)
    call finish(r, "knotfit_fit_doubts", stat, errmsg)
  end subroutine

  subroutine estimate_doubts(self, flags, text, stat, errmsg)
    class(knotfit_estimate), intent(in) :: self
    integer, intent(out), optional :: flags
    character(:), allocatable, intent(out), optional :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    integer(c_int32_t) :: flags_c
    character(kind=c_char), target :: letters(text_room)
    type(c_ptr) :: text_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, estimate_kind)
    flags_c = 0
    length = 0
    letters(1) = c_null_char
    text_c = c_loc(letters)
    if (ok(r)) call check(r, c_estimate_doubts(self_c, flags_c, text_c, text_room, length))
    if (present(flags)) flags = flags_c
    if (present(text)) call read_lines(text_c, text)
    call finish(r, "knotfit_estimate_doubts", stat, errmsg)
  end subroutine

  subroutine spline_doubts(self, x, y, w, options, flags, text, stat, errmsg)
    class(knotfit_spline), intent(in) :: self
    real(c_double), intent(in), target :: x(:)
    real(c_double), intent(in), target :: y(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: flags
    character(:), allocatable, intent(out), optional :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: x_c
    type(c_array), target :: y_c
    type(c_array), target :: w_c
    type(c_ptr) :: options_c
    integer(c_int32_t) :: flags_c
    character(kind=c_char), target :: letters(text_room)
    type(c_ptr) :: text_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, spline_kind)
    call lend(r, "x", x, x_c)
    call lend(r, "y", y, y_c)
    call lend(r, "w", w, w_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    flags_c = 0
    length = 0
    letters(1) = c_null_char
    text_c = c_loc(letters)
    call expect(r, y_c, x_c%length, "size(x)")
    call expect(r, w_c, x_c%length, "size(x)")
    if (ok(r)) call check(r, c_spline_doubts(self_c, x_c%address, y_c%address, w_c%address, &
        x_c%length, options_c, flags_c, text_c, text_room, length))
    if (present(flags)) flags = flags_c
    if (present(text)) call read_lines(text_c, text)
    call finish(r, "knotfit_spline_doubts", stat, errmsg)
  end subroutine

  subroutine surface_doubts(self, points, z, w, options, flags, text, stat, errmsg)
    class(knotfit_surface), intent(in) :: self
    real(c_double), intent(in), target :: points(:, :)
    real(c_double), intent(in), target :: z(:)
    real(c_double), intent(in), target, optional :: w(:)
    type(knotfit_options), intent(in), optional :: options
    integer, intent(out), optional :: flags
    character(:), allocatable, intent(out), optional :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(outcome) :: r
    type(c_ptr) :: self_c
    type(c_array), target :: points_c
    type(c_array), target :: z_c
    type(c_array), target :: w_c
    integer(c_size_t) :: axes
    type(c_ptr) :: options_c
    integer(c_int32_t) :: flags_c
    character(kind=c_char), target :: letters(text_room)
    type(c_ptr) :: text_c
    integer(c_size_t) :: length
    self_c = readable(r, self%held, surface_kind)
    call lend_matrix(r, "points", points, points_c)
    call lend(r, "z", z, z_c)
    call lend(r, "w", w, w_c)
    axes = surface_axes(r, self_c)
    options_c = c_null_ptr
    if (present(options)) options_c = readable(r, options%held, options_kind)
    flags_c = 0
    length = 0
    letters(1) = c_null_char
    text_c = c_loc(letters)
    call agree(r, "size(points, 2)", size(points, 2, c_size_t), axes, "the number of axes")
    call expect(r, z_c, size(points, 1, c_size_t), "size(points, 1)")
    call expect(r, w_c, size(points, 1, c_size_t), "size(points, 1)")
    if (ok(r)) call check(r, c_surface_doubts(self_c, KNOTFIT_LAYOUT_FORTRAN, points_c%address, &
        z_c%address, w_c%address, size(points, 1, c_size_t), options_c, flags_c, text_c, &
            text_room, length))
    if (present(flags)) flags = flags_c
    if (present(text)) call read_lines(text_c, text)
    call finish(r, "knotfit_surface_doubts", stat, errmsg)
  end subroutine
