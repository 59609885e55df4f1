! Reads and writes whole files. It uses C's streams, since a Fortran statement would hang in the list
! of another, and a Fortran `close` may not tell of a full disk.
module knotfit_files
  use knotfit_c
  use knotfit_errors
  use knotfit_arguments
  use knotfit_system
  implicit none
  private
  public :: read_file, write_file, reserve_text, text_address

  ! The drafts that may lie beside one file, from other writers or from ones that were killed.
  integer(c_size_t), parameter :: most_drafts = 1000

  interface
    integer(c_size_t) function fread(bytes, width, n, stream) bind(c, name="fread")
      import
      type(c_ptr), value :: bytes, stream
      integer(c_size_t), value :: width, n
    end function
    integer(c_size_t) function fwrite(bytes, width, n, stream) bind(c, name="fwrite")
      import
      type(c_ptr), value :: bytes, stream
      integer(c_size_t), value :: width, n
    end function
    integer(c_int) function ferror(stream) bind(c, name="ferror")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_int) function fflush(stream) bind(c, name="fflush")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_long) function position(stream) bind(c, name="ftell")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_int) function fclose(stream) bind(c, name="fclose")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_int) function remove_file(path) bind(c, name="remove")
      import
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface

contains

  ! Room for so many letters, or none after a failure.
  subroutine reserve_text(r, text, length)
    type(outcome), intent(inout) :: r
    character(:), allocatable, intent(out) :: text
    integer(c_size_t), intent(in) :: length
    integer :: failed
    failed = 0
    if (ok(r)) allocate (character(length) :: text, stat=failed)
    call check_allocation(r, failed, length)
    if (.not. allocated(text)) text = ""
  end subroutine

  ! Given c_loc of a string in a call, gfortran 12 would pass a hidden length too.
  type(c_ptr) function text_address(text)
    character(*), intent(in), target :: text
    text_address = c_null_ptr
    if (len(text, c_size_t) > 0) text_address = c_loc(text(1:1))
  end function

  subroutine read_file(r, path, text)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: path
    character(:), allocatable, intent(out) :: text
    character(:), allocatable, target :: larger
    type(c_ptr) :: stream
    integer(c_size_t) :: n
    logical :: failed
    text = ""
    stream = fopen(trim(path) // c_null_char, "rb" // c_null_char)
    failed = .not. c_associated(stream)
    if (.not. failed) then
      n = 0
      do while (n == len(text, c_size_t))
        call reserve_text(r, larger, 2 * n + 4096)
        if (.not. ok(r)) exit
        larger(:n) = text
        n = n + fread(text_address(larger(n + 1:)), 1_c_size_t, len(larger, c_size_t) - n, stream)
        call move_alloc(larger, text)
      end do
      call reserve_text(r, larger, n)
      if (ok(r)) larger(:) = text(:n)
      call move_alloc(larger, text)
      failed = ferror(stream) /= 0
      if (fclose(stream) /= 0) failed = .true.
    end if
    if (failed) call fail(r, KNOTFIT_ERROR_INVALID_ARGUMENT, &
        'cannot read "' // trim(path) // '"; is it a file, and may you read it?')
  end subroutine

  subroutine write_file(r, path, text)
    type(outcome), intent(inout) :: r
    character(*), intent(in) :: path, text
    integer(c_int), parameter :: exists = 0
    type(c_ptr) :: stream
    logical :: done, is_file
    if (.not. ok(r)) return
    done = .true.
    is_file = .true.
    if (file_access(trim(path) // c_null_char, exists) == 0) then
      ! This changes nothing, but fails if the file is protected.
      stream = fopen(trim(path) // c_null_char, "ab" // c_null_char)
      done = c_associated(stream)
      if (done) then
        ! A pipe or a device must stay one. It has no length, and cannot be synchronised.
        if (position(stream) <= 0) is_file = sync_file(fileno(stream)) == 0
        if (.not. is_file) done = written(stream, text)
        if (fclose(stream) /= 0) done = .false.
      end if
    end if
    if (done .and. is_file) done = replaced(trim(path), text)
    if (.not. done) call fail(r, KNOTFIT_ERROR_INVALID_ARGUMENT, 'cannot write "' // trim(path) // &
        '"; does its folder exist and have room, and may you write there?')
  end subroutine

  logical function written(stream, text)
    type(c_ptr), intent(in) :: stream
    character(*), intent(in), target :: text
    integer(c_size_t) :: n
    n = len(text, c_size_t)
    written = fwrite(text_address(text), 1_c_size_t, n, stream) == n
    if (fflush(stream) /= 0) written = .false.
  end function

  ! Writes a draft beside the file, which takes its place only when it is whole.
  logical function replaced(path, text)
    character(*), intent(in) :: path, text
    character(:), allocatable :: place, draft
    type(c_ptr) :: stream
    integer(c_size_t) :: i
    place = path
    call follow_links(place)
    draft = ""
    do i = 1, most_drafts
      draft = place // "." // trim(decimal(i)) // ".tmp" // c_null_char
      stream = new_file(draft)
      if (c_associated(stream)) exit
    end do
    replaced = c_associated(stream)
    if (.not. replaced) return
    replaced = written(stream, text)
    if (sync_file(fileno(stream)) /= 0) replaced = .false.
    if (fclose(stream) /= 0) replaced = .false.
    if (replaced) replaced = renamed(draft, place // c_null_char)
    if (.not. replaced) i = remove_file(draft)
  end function

end module
