  ! The procedures that take or give text, and the files that hold it.

  function knotfit_status_text(status) result(text)
    integer, intent(in) :: status
    character(:), allocatable :: text
    call read_string(c_status_text(int(status, c_int32_t)), text)
  end function

  ! Fetches a string from the library: its length, and then its letters. The string is the C source
  ! of a spline if there is a `name`, and otherwise the JSON of whichever is present.
  subroutine fetch_text(r, text, spline, components, surface, name, precision)
    type(outcome), intent(inout) :: r
    character(:), allocatable, intent(out) :: text
    class(knotfit_spline), intent(in), optional :: spline
    type(knotfit_spline), intent(in), optional :: components(:)
    class(knotfit_surface), intent(in), optional :: surface
    character(*), intent(in), target, optional :: name
    integer, intent(in), optional :: precision
    character(:), allocatable, target :: letters
    type(c_ptr), allocatable, target :: handles(:)
    type(c_ptr) :: out
    integer(c_size_t) :: room, length
    integer :: pass
    if (present(components)) then
      allocate (handles(size(components) + 1))
      call lend_splines(r, components, handles)
    else
      allocate (handles(1))
      if (present(spline)) handles(1) = readable(r, spline%held, spline_kind)
      if (present(surface)) handles(1) = readable(r, surface%held, surface_kind)
    end if
    length = 0
    do pass = 1, 2
      room = length
      call reserve_text(r, letters, room)
      if (.not. ok(r)) exit
      out = text_address(letters)
      if (present(name)) then
        call check(r, c_spline_to_c(handles(1), text_address(name), int(precision, c_int32_t), &
            out, room, length))
      else if (present(spline)) then
        call check(r, c_spline_to_json(handles(1), out, room, length))
      else if (present(surface)) then
        call check(r, c_surface_to_json(handles(1), out, room, length))
      else
        call check(r, c_components_to_json(c_loc(handles), size(handles, kind=c_size_t) - 1, &
            out, room, length))
      end if
    end do
    call reserve_text(r, text, length - 1)
    if (ok(r)) text(:) = letters(:length - 1)
  end subroutine

  function spline_to_c(self, name, precision, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    character(*), intent(in) :: name
    integer, intent(in), optional :: precision
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: res
    type(outcome) :: r
    integer :: chosen
    chosen = KNOTFIT_PRECISION_DOUBLE
    if (present(precision)) chosen = precision
    call fetch_text(r, res, self, name=trim(name) // c_null_char, precision=chosen)
    call finish(r, "knotfit_spline_to_c", stat, errmsg)
  end function

  function spline_to_json(self, stat, errmsg) result(res)
    class(knotfit_spline), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: res
    type(outcome) :: r
    call fetch_text(r, res, spline=self)
    call finish(r, "knotfit_spline_to_json", stat, errmsg)
  end function

  subroutine spline_save(self, path, stat, errmsg)
    class(knotfit_spline), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(outcome) :: r
    call fetch_text(r, text, spline=self)
    call write_file(r, path, text)
    call finish(r, "knotfit_save", stat, errmsg)
  end subroutine

  subroutine parse_spline(r, text, res)
    type(outcome), intent(inout) :: r
    character(*), intent(in), target :: text
    type(knotfit_spline), intent(inout) :: res
    type(c_ptr) :: made
    if (ok(r)) call check(r, c_spline_from_json(text_address(text), len(text, c_size_t), made))
    if (ok(r)) call adopt(r, res%held, spline_kind, made)
  end subroutine

  function knotfit_spline_from_json(text, stat, errmsg) result(res)
    character(*), intent(in) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline) :: res
    type(outcome) :: r
    call parse_spline(r, text, res)
    call finish(r, "knotfit_spline_from_json", stat, errmsg)
  end function

  subroutine spline_load(path, spline, stat, errmsg)
    character(*), intent(in) :: path
    type(knotfit_spline), intent(inout) :: spline
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(knotfit_spline) :: loaded
    type(outcome) :: r
    call read_file(r, path, text)
    call parse_spline(r, text, loaded)
    if (ok(r)) spline = loaded
    call finish(r, "knotfit_load", stat, errmsg)
  end subroutine

  function knotfit_components_to_json(components, stat, errmsg) result(res)
    type(knotfit_spline), intent(in) :: components(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: res
    type(outcome) :: r
    call fetch_text(r, res, components=components)
    call finish(r, "knotfit_components_to_json", stat, errmsg)
  end function

  subroutine components_save(components, path, stat, errmsg)
    type(knotfit_spline), intent(in) :: components(:)
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(outcome) :: r
    call fetch_text(r, text, components=components)
    call write_file(r, path, text)
    call finish(r, "knotfit_save", stat, errmsg)
  end subroutine

  subroutine parse_components(r, text, res)
    type(outcome), intent(inout) :: r
    character(*), intent(in), target :: text
    type(knotfit_spline), allocatable, intent(inout) :: res(:)
    type(c_ptr), allocatable :: made(:)
    integer(c_size_t) :: j, n
    integer :: failed
    ! Where there is no room, the library says how much it needs.
    allocate (made(1), res(0))
    n = 0
    if (.not. ok(r)) return
    call check(r, c_components_from_json(text_address(text), len(text, c_size_t), made, &
        0_c_size_t, n))
    if (r%status /= KNOTFIT_ERROR_BUFFER_TOO_SMALL) return
    r = outcome()
    deallocate (made, res)
    allocate (made(n), res(n), stat=failed)
    call check_allocation(r, failed, n)
    if (.not. allocated(res)) allocate (res(0))
    if (ok(r)) call check(r, c_components_from_json(text_address(text), len(text, c_size_t), made, &
        size(made, kind=c_size_t), n))
    do j = 1, merge(n, 0_c_size_t, ok(r))
      call adopt(r, res(j)%held, spline_kind, made(j))
    end do
  end subroutine

  function knotfit_components_from_json(text, stat, errmsg) result(res)
    character(*), intent(in) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_spline), allocatable :: res(:)
    type(outcome) :: r
    call parse_components(r, text, res)
    call finish(r, "knotfit_components_from_json", stat, errmsg)
  end function

  subroutine components_load(path, components, stat, errmsg)
    character(*), intent(in) :: path
    type(knotfit_spline), allocatable, intent(inout) :: components(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(knotfit_spline), allocatable :: loaded(:)
    type(outcome) :: r
    call read_file(r, path, text)
    call parse_components(r, text, loaded)
    if (ok(r)) call move_alloc(loaded, components)
    call finish(r, "knotfit_load", stat, errmsg)
  end subroutine

  function surface_to_json(self, stat, errmsg) result(res)
    class(knotfit_surface), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: res
    type(outcome) :: r
    call fetch_text(r, res, surface=self)
    call finish(r, "knotfit_surface_to_json", stat, errmsg)
  end function

  subroutine surface_save(self, path, stat, errmsg)
    class(knotfit_surface), intent(in) :: self
    character(*), intent(in) :: path
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(outcome) :: r
    call fetch_text(r, text, surface=self)
    call write_file(r, path, text)
    call finish(r, "knotfit_save", stat, errmsg)
  end subroutine

  subroutine parse_surface(r, text, res)
    type(outcome), intent(inout) :: r
    character(*), intent(in), target :: text
    type(knotfit_surface), intent(inout) :: res
    type(c_ptr) :: made
    if (ok(r)) call check(r, c_surface_from_json(text_address(text), len(text, c_size_t), made))
    if (ok(r)) call adopt(r, res%held, surface_kind, made)
  end subroutine

  function knotfit_surface_from_json(text, stat, errmsg) result(res)
    character(*), intent(in) :: text
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(knotfit_surface) :: res
    type(outcome) :: r
    call parse_surface(r, text, res)
    call finish(r, "knotfit_surface_from_json", stat, errmsg)
  end function

  subroutine surface_load(path, surface, stat, errmsg)
    character(*), intent(in) :: path
    type(knotfit_surface), intent(inout) :: surface
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: text
    type(knotfit_surface) :: loaded
    type(outcome) :: r
    call read_file(r, path, text)
    call parse_surface(r, text, loaded)
    if (ok(r)) surface = loaded
    call finish(r, "knotfit_load", stat, errmsg)
  end subroutine
