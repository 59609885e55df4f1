! Handles behave as values. Valgrind finds any leak or double free.
program handles
  use checks
  implicit none

  type :: model
    integer :: label = 0
    type(knotfit_fit) :: fit
    type(knotfit_spline) :: curve
  end type
  type :: ensemble
    type(knotfit_fit) :: fits(2)
    type(model) :: best, others(2)
    type(knotfit_spline) :: curves(2)
  end type
  type :: library
    type(knotfit_spline), allocatable :: curves(:)
    type(knotfit_surface), allocatable :: table
    type(knotfit_fit), allocatable :: fit
  end type
  integer :: round

  call scalars()
  call arrays()
  call components()
  call views_of_mutable_handles()
  call views_of_splines_and_surfaces()
  call options_and_streams()
  call polymorphic_containers()
  call reuse()
  ! What these leave behind must not add up.
  do round = 1, 100
    call abandon()
  end do

contains

  subroutine scalars()
    type(knotfit_fit), target :: a, b, empty
    type(knotfit_fit), pointer :: alias
    call require("starts empty", .not. a%is_valid())
    a = level(1)
    b = a
    call a%add_knots([0.5_dp])
    call require("independent", all([size(a%knots()), size(b%knots())] == [1, 0]))
    a = a
    alias => a
    alias = a
    call require("self-assignment", size(a%knots()) == 1)
    a = level(2)
    call require("replaced", all([height(a), height(b), height(level(3))] == [2, 1, 3]))
    call reset(a)
    call require("intent(out)", .not. a%is_valid())
    block
      type(knotfit_fit) :: inner
      inner = level(4)
      a = inner
    end block
    call b%free()
    call b%free()
    call require("outlives a block", height(a) == 4)
    a = empty
    call require("emptied", .not. a%is_valid())
  end subroutine

  subroutine reset(fit)
    type(knotfit_fit), intent(out) :: fit
    call require("empty on entry", .not. fit%is_valid())
  end subroutine

  subroutine arrays()
    type(knotfit_fit) :: v(3)
    type(knotfit_fit), allocatable :: w(:), moved(:)
    integer :: i
    allocate (w(3), moved(0))
    do i = 1, 3
      w(i) = level(i)
    end do
    v = w
    call w%free()
    call require("array", all(height(v) == [1, 2, 3]))
    v = v
    v(1) = v(2)
    call require("between elements", all(height(v) == [2, 2, 3]))
    v(1) = level(1)
    do i = 1, 3
      v = v(3:1:-1)
    end do
    call require("reversed", all(height(v) == [3, 2, 1]))
    v = v([3, 2, 1])
    w = v
    w(2:3) = w(1:2)
    call require("shifted", all(height(w) == [1, 1, 2]))
    w = w(3)
    call require("filled from itself", all(height(w) == 2))
    w = v(3)
    call move_alloc(w, moved)
    call v(3)%free()
    call require("filled", all([height(moved), height(v(:2))] == [3, 3, 3, 1, 2]))
  end subroutine

  type(model) function model_of(c)
    integer, intent(in) :: c
    model_of%label = c
    model_of%fit = level(c)
    model_of%curve = model_of%fit%spline()
  end function

  ! Everything but the arguments is gone on return.
  subroutine build(one, several, nested)
    type(model), intent(inout) :: one, several(2)
    type(ensemble), intent(inout) :: nested
    type(model) :: local(2)
    type(ensemble) :: group
    local(1) = model_of(1)
    local(2) = model_of(2)
    one = local(2)
    several = local
    group%fits = level(3)
    group%best = model_of(5)
    group%others(2) = model_of(6)
    group%curves(2) = one%curve
    nested = group
  end subroutine

  subroutine components()
    type(model) :: one, several(2), copies(2)
    type(ensemble) :: nested
    call build(one, several, nested)
    call build(one, several, nested)
    one = one
    call require("component", height(one%fit) == 2 .and. one%label == 2)
    call near("spline component", one%curve%eval(0.5_dp), 2.0_dp)
    call require("array component", all(height(nested%fits) == 3))
    nested = nested
    call near("splines in array components", &
        [nested%curves(2)%eval(0.5_dp), nested%others(2)%curve%eval(0.5_dp)], [2.0_dp, 6.0_dp])
    call require("nested", height(nested%best%fit) == 5)
    copies = several
    call several(1)%fit%free()
    call require("array of containers", height(copies(1)%fit) + height(copies(2)%fit) == 3)
  end subroutine

  subroutine views_of_mutable_handles()
    type(knotfit_fit) :: original, kept
    type(knotfit_fit), allocatable :: view, changed
    type(library) :: first, second
    original = level(1)
    allocate (view, changed, source=original)
    call changed%add_knots([0.5_dp])
    kept = view
    call require("a view reads", all([height(view), size(original%knots())] == [1, 0]))
    call original%add_knots([0.3_dp, 0.6_dp])
    call view%add_knots([0.5_dp], stat, errmsg)
    call refused(KNOTFIT_ERROR_NULL_POINTER, "was not made by assignment")
    deallocate (view)
    allocate (view, source=original)
    call original%free()
    original = level(2)
    call require("a view lapses", .not. view%is_valid())
    call require("copies last", all([size(changed%knots()), height(kept)] == 1))

    allocate (first%fit)
    first%fit = level(3)
    second = first
    call require("allocatable component", height(second%fit) == 3)
    deallocate (second%fit)
    call require("a view frees nothing", height(first%fit) == 3)
  end subroutine

  subroutine stock(shelf)
    type(library), intent(out) :: shelf
    type(library) :: local
    type(knotfit_spline) :: line
    integer :: i
    allocate (local%curves(0), local%table)
    do i = 1, 3
      line = knotfit_lsq(grid(9), i * grid(9))
      line = line%with_extrapolation(KNOTFIT_EXTRAPOLATION_CONSTANT)
      local%curves = [local%curves, line]
    end do
    local%table = knotfit_surface_new([2, 1], [0, 0, 1, 1, 0, 1, 2] * 1.0_dp, [4, 3], &
        [1, 2, 3, 4] * 1.0_dp)
    shelf = local
  end subroutine

  subroutine views_of_splines_and_surfaces()
    type(library) :: shelf
    type(knotfit_spline) :: kept
    type(knotfit_spline), allocatable :: view
    integer :: i
    call stock(shelf)
    shelf%curves = shelf%curves(3:1:-1)
    shelf%curves(2:3) = shelf%curves(2:1:-1)
    shelf%curves(1) = knotfit_lsq(grid(9), grid(9))
    shelf%curves(1) = shelf%curves(1)%with_extrapolation(KNOTFIT_EXTRAPOLATION_CONSTANT)
    do i = 1, 3
      call near("spline", shelf%curves(i)%eval([0.5_dp, 7.0_dp]), i * [0.5_dp, 1.0_dp])
      call near("surface", shelf%table%eval([0.5_dp, 1.5_dp]), 3.5_dp)
      kept = shelf%curves(i)
    end do
    allocate (view, source=kept)
    call kept%free()
    view = view
    call near("source=", view%eval(0.5_dp), 1.5_dp)
  end subroutine

  subroutine options_and_streams()
    type(knotfit_options) :: linear, quadratic
    type(knotfit_stream) :: a, b
    type(knotfit_fit) :: fit
    call linear%set_order(2)
    quadratic = linear
    call quadratic%set_order(3)
    a = knotfit_stream_new(0.0_dp, 1.0_dp, options=linear)
    call a%add(grid(5), grid(5))
    b = a
    call b%add(grid(5), grid(5))
    fit = a%fit()
    call require("copies", all([a%count(), b%count()] == [5, 10]))
    call require("order", fit%rank() == 2)
  end subroutine

  subroutine polymorphic_containers()
    class(ensemble), allocatable :: a, b
    allocate (a)
    a%fits = level(1)
    a%curves(2) = a%fits(1)%spline()
    a%fits(1) = a%fits(1)
    a%curves(2) = a%curves(2)
    call require("self-assignment in a class", height(a%fits(1)) == 1)
    allocate (b, source=a)
    deallocate (a)
    call near("copy of a class", b%curves(2)%eval(0.5_dp), 1.0_dp)
  end subroutine

  ! A variable that held a surface of more axes keeps nothing of it.
  subroutine reuse()
    type(knotfit_surface) :: s
    type(knotfit_surface), allocatable :: view
    s = knotfit_surface_new([1, 1], [0, 1, 0, 1] * 1.0_dp, [2, 2], [1.0_dp])
    s = knotfit_surface_new([1], [0.0_dp, 1.0_dp], [2], [2.0_dp])
    allocate (view, source=s)
    call s%free()
    call near("reused", view%eval([0.5_dp]), 2.0_dp)
  end subroutine

  subroutine abandon()
    type(model) :: a, b
    type(knotfit_spline), allocatable :: view
    a = model_of(1)
    b = a
    allocate (view, source=b%curve)
  end subroutine

end program
