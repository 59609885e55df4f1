! Turns Fortran's arrays and integers into C's, and makes room for results.
module knotfit_arguments
  use knotfit_c
  use knotfit_errors
  implicit none
  private
  public :: c_array, lend, lend_matrix, lend_sizes, expect, agree, total, nodes
  public :: to_size, from_size, size_max, given, infinity
  public :: reserve, reserve_matrix, address, check_allocation

  ! Fortran has no unsigned integers; these are the bits of SIZE_MAX.
  integer(c_size_t), parameter :: size_max = -1

  ! An array as C sees it: the caller's own memory if that is contiguous, or else a copy. An
  ! absent or empty array is null.
  type :: c_array
    character(16) :: name
    logical :: is_present = .false.
    type(c_ptr) :: address = c_null_ptr
    integer(c_size_t) :: length = 0
    real(c_double), allocatable :: copy(:)
    integer(c_size_t), allocatable :: sizes(:)
  end type

contains

  subroutine lend(r, name, values, array)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name
    real(c_double), intent(in), target, optional :: values(:)
    type(c_array), intent(inout), target :: array
    array%name = name
    array%is_present = present(values)
    if (present(values)) array%length = size(values, kind=c_size_t)
    if (array%length == 0) return
    if (is_contiguous(values)) then
      array%address = c_loc(values(1))
    else
      call reserve(r, array%copy, array%length)
      if (ok(r)) array%copy(:) = values
      array%address = address(array%copy)
    end if
  end subroutine

  subroutine lend_matrix(r, name, values, array)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name
    real(c_double), intent(in), target :: values(:, :)
    type(c_array), intent(inout), target :: array
    integer(c_size_t) :: j, rows
    array%name = name
    array%is_present = .true.
    array%length = size(values, kind=c_size_t)
    if (array%length == 0) return
    if (is_contiguous(values)) then
      array%address = c_loc(values(1, 1))
    else
      call reserve(r, array%copy, array%length)
      if (.not. ok(r)) return
      rows = size(values, 1, c_size_t)
      do j = 1, size(values, 2, c_size_t)
        array%copy((j - 1) * rows + 1:j * rows) = values(:, j)
      end do
      array%address = address(array%copy)
    end if
  end subroutine

  subroutine lend_sizes(r, name, values, array)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name
    integer, intent(in), optional :: values(:)
    type(c_array), intent(inout), target :: array
    integer(c_size_t) :: i
    integer :: stat
    array%name = name
    array%is_present = present(values)
    if (present(values)) array%length = size(values, kind=c_size_t)
    if (array%length == 0) return
    allocate (array%sizes(array%length), stat=stat)
    call check_allocation(r, stat, array%length)
    if (stat /= 0) return
    array%sizes(:) = values
    array%address = c_loc(array%sizes)
    i = minloc(values, 1)
    if (values(i) >= 0) return
    array%sizes(i) = to_size(r, name // "(" // trim(decimal(i)) // ")", values(i), 0)
    array%sizes(:) = 0
  end subroutine

  ! Requires an array, if it is present, to have this length.
  subroutine expect(r, array, length, source)
    type(outcome), intent(inout) :: r
    type(c_array), intent(in) :: array
    integer(c_size_t), intent(in) :: length
    character(*), intent(in) :: source
    if (.not. array%is_present .or. array%length == length) return
    call agree(r, "size(" // trim(array%name) // ")", array%length, length, source)
  end subroutine

  subroutine agree(r, name, length, expected, source)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name, source
    integer(c_size_t), intent(in) :: length, expected
    if (length == expected) return
    call fail(r, KNOTFIT_ERROR_INVALID_ARGUMENT, name // " is " // trim(decimal(length)) // &
        ", but " // source // " is " // trim(decimal(expected)) // "; they must be equal")
  end subroutine

  pure integer(c_size_t) function total(counts)
    type(c_array), intent(in) :: counts
    total = 0
    if (allocated(counts%sizes)) total = sum(counts%sizes)
  end function

  ! The product of the counts, or the largest integer if it would overflow.
  pure integer(c_size_t) function nodes(counts)
    type(c_array), intent(in) :: counts
    integer :: i
    nodes = 0
    if (.not. allocated(counts%sizes)) return
    nodes = 1
    do i = 1, size(counts%sizes)
      if (nodes > huge(nodes) / max(1_c_size_t, counts%sizes(i))) then
        nodes = huge(nodes)
      else
        nodes = nodes * counts%sizes(i)
      end if
    end do
  end function

  ! C's form of a count (base 0) or an index (base 1).
  integer(c_size_t) function to_size(r, name, number, base)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name
    integer, intent(in) :: number, base
    to_size = max(number, base) - base
    if (number >= base) return
    call fail(r, KNOTFIT_ERROR_INVALID_ARGUMENT, name // " is " // &
        trim(decimal(int(number, c_size_t))) // "; it must " // &
        trim(merge("be at least 1  ", "not be negative", base == 1)))
  end function

  integer function from_size(r, name, number, base)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: name
    integer(c_size_t), intent(in) :: number
    integer, intent(in) :: base
    if (number > huge(0) - base) call fail(r, KNOTFIT_ERROR_NUMERICAL, name // " is " // &
        trim(decimal(number + base)) // ", which is too large for a default integer")
    from_size = 0
    if (ok(r)) from_size = int(number) + base
  end function

  pure real(c_double) function given(number, default)
    real(c_double), intent(in), optional :: number
    real(c_double), intent(in) :: default
    given = default
    if (present(number)) given = number
  end function

  ! From its bits, since using ieee_arithmetic makes procedures save and restore the flags.
  pure real(c_double) function infinity()
    infinity = transfer(ishft(2047_c_int64_t, 52), infinity)
  end function

  ! Allocates a result; an empty one if memory has run out.
  subroutine reserve(r, values, length)
    type(outcome), intent(inout) :: r
    real(c_double), allocatable, intent(out) :: values(:)
    integer(c_size_t), intent(in) :: length
    integer :: stat
    allocate (values(length), stat=stat)
    call check_allocation(r, stat, length)
    if (stat /= 0) allocate (values(0))
  end subroutine

  subroutine reserve_matrix(r, values, length, rows)
    type(outcome), intent(inout) :: r
    real(c_double), allocatable, intent(out) :: values(:, :)
    integer(c_size_t), intent(in) :: length, rows
    integer :: stat
    allocate (values(rows, length / max(1_c_size_t, rows)), stat=stat)
    call check_allocation(r, stat, length)
    if (stat /= 0) allocate (values(0, 0))
  end subroutine

  subroutine check_allocation(r, stat, length)
    type(outcome), intent(inout) :: r
    integer, intent(in) :: stat
    integer(c_size_t), intent(in) :: length
    if (stat /= 0) call fail(r, KNOTFIT_ERROR_OUT_OF_MEMORY, &
        "out of memory: could not allocate " // trim(decimal(length)) // " entries")
  end subroutine

  type(c_ptr) function address(values)
    real(c_double), allocatable, intent(in), target :: values(:)
    address = c_null_ptr
    if (size(values, kind=c_size_t) > 0) address = c_loc(values)
  end function

end module
