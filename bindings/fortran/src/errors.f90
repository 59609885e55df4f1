! The outcome of a call, and how it reaches the caller.
module knotfit_errors
  use knotfit_c
  implicit none
  private
  public :: outcome, ok, fail, check, finish, decimal, read_string, read_lines, text_room

  ! Several times the longest text of doubts. Asking for its length would examine the points twice.
  integer(c_size_t), parameter :: text_room = 5000

  ! The first failure of a call. The steps after it do nothing.
  type :: outcome
    integer :: status = KNOTFIT_OK
    character(:), allocatable :: message
  end type

  ! The words after which the library's messages have an index, besides "name[".
  character(*), parameter :: before_index(*) = [character(18) :: "axis", "axis is", "index is", &
      "constraint", "column", "at point", "numbered from", "numbered from 1 to"]

  interface
    function strlen(string) bind(c, name="strlen")
      import
      type(c_ptr), value :: string
      integer(c_size_t) :: strlen
    end function
    function write_bytes(descriptor, bytes, n) bind(c, name="write")
      import
      integer(c_int), value :: descriptor
      character(kind=c_char), intent(in) :: bytes(*)
      integer(c_size_t), value :: n
      integer(c_size_t) :: write_bytes
    end function
  end interface

contains

  pure logical function ok(r)
    type(outcome), intent(in) :: r
    ok = r%status == KNOTFIT_OK
  end function

  subroutine fail(r, status, message)
    type(outcome), intent(inout) :: r
    integer(c_int32_t), intent(in) :: status
    character(*), intent(in) :: message
    if (.not. ok(r)) return
    r%status = status
    r%message = message
  end subroutine

  ! Records the status of a C function.
  subroutine check(r, status)
    type(outcome), intent(inout) :: r
    integer(c_int32_t), intent(in) :: status
    if (status == KNOTFIT_OK .or. .not. ok(r)) return
    r%status = status
    call read_lines(c_last_error(), r%message)
  end subroutine

  ! A text of the library's, with indices that start at 1.
  subroutine read_lines(string, text)
    type(c_ptr), intent(in) :: string
    character(:), allocatable, intent(out) :: text
    character(:), allocatable :: message
    call read_string(string, message)
    if (index(message, "is not JSON") > 0) then
      text = message ! Its lines and columns start at 1 already.
    else
      call count_from_one(message, text)
    end if
  end subroutine

  ! Ends a call as an intrinsic statement ends: `errmsg` changes only on failure, which is fatal
  ! without `stat`.
  subroutine finish(r, name, stat, errmsg)
    type(outcome), intent(in) :: r
    character(*), intent(in) :: name
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int), parameter :: standard_error = 2
    character(:), allocatable :: line
    integer(c_size_t) :: written
    if (present(stat)) stat = r%status
    if (ok(r)) return
    if (present(errmsg)) errmsg = r%message
    if (present(stat)) return
    ! A Fortran write would hang if the failed function stood in the list of another.
    line = name // ": " // r%message // new_line("")
    written = write_bytes(standard_error, line, len(line, c_size_t))
    error stop 1
  end subroutine

  ! Turns "points[0][1]" into "points(1, 2)", and "axis 0" into "axis 1".
  subroutine count_from_one(message, text)
    character(*), intent(in) :: message
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: number
    integer :: i, last, unreadable
    text = ""
    i = 1
    do while (i <= len(message))
      last = i + verify(message(i:) // " ", "0123456789") - 2
      unreadable = 1
      if (last >= i) read (message(i:last), *, iostat=unreadable) number
      last = max(i, last)
      if (unreadable /= 0) then
        text = text // message(i:last)
      else if (ends_with(text, "[") .and. index(message(last + 1:), "]") == 1) then
        if (ends_with(text, ")[")) then
          text = text(:len(text) - 2) // ", " // trim(decimal(number + 1)) // ")"
        else
          text = text(:len(text) - 1) // "(" // trim(decimal(number + 1)) // ")"
        end if
        last = last + 1
      else if (ends_with(text, " ") .and. any(ends_with(trim(text), before_index))) then
        text = text // trim(decimal(number + 1))
      else
        text = text // message(i:last)
      end if
      i = last + 1
    end do
  end subroutine

  ! Blanks that pad a word in `ending` do not count.
  elemental logical function ends_with(text, ending)
    character(*), intent(in) :: text, ending
    ends_with = text(max(1, len(text) - max(1, len_trim(ending)) + 1):) == ending
  end function

  function decimal(number)
    integer(c_size_t), intent(in) :: number
    character(20) :: decimal
    write (decimal, "(i0)") number
  end function

  subroutine read_string(string, text)
    type(c_ptr), intent(in) :: string
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(string, letters, [strlen(string)])
    allocate (character(size(letters)) :: text)
    do i = 1, size(letters)
      text(i:i) = letters(i)
    end do
  end subroutine

end module
