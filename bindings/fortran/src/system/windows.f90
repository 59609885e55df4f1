! What files need of Windows. Paths end in a zero, except that of follow_links.
module knotfit_system
  use knotfit_c
  implicit none
  private
  public :: fopen, file_access, fileno, sync_file, follow_links, new_file, renamed

  interface
    type(c_ptr) function fopen(path, mode) bind(c, name="fopen")
      import
      character(kind=c_char), intent(in) :: path(*), mode(*)
    end function
    integer(c_int) function file_access(path, mode) bind(c, name="_access")
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: mode
    end function
    integer(c_int) function fileno(stream) bind(c, name="_fileno")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_int) function sync_file(descriptor) bind(c, name="_commit")
      import
      integer(c_int), value :: descriptor
    end function
    integer(c_int) function open_file(path, flags, rights) bind(c, name="_open")
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: flags, rights
    end function
    type(c_ptr) function fdopen(descriptor, mode) bind(c, name="_fdopen")
      import
      integer(c_int), value :: descriptor
      character(kind=c_char), intent(in) :: mode(*)
    end function
    integer(c_int) function move_file(from, to, flags) bind(c, name="MoveFileExA")
      import
      character(kind=c_char), intent(in) :: from(*), to(*)
      integer(c_int), value :: flags
    end function
  end interface

contains

  ! Here a link is replaced like any other file.
  subroutine follow_links(path)
    character(:), allocatable, intent(inout) :: path
    path = trim(path)
  end subroutine

  ! A stream to a file that did not exist, or null. MinGW's fopen has no "x".
  type(c_ptr) function new_file(path)
    character(*), intent(in) :: path
    integer(c_int), parameter :: write_only = 1, create = 256, exclusive = 1024, binary = 32768
    integer(c_int), parameter :: read_and_write = 384
    integer(c_int) :: descriptor
    descriptor = open_file(path, write_only + create + exclusive + binary, read_and_write)
    new_file = c_null_ptr
    if (descriptor >= 0) new_file = fdopen(descriptor, "wb" // c_null_char)
  end function

  ! C's rename would refuse to replace a file.
  logical function renamed(from, to)
    character(*), intent(in) :: from, to
    integer(c_int), parameter :: replace_existing = 1
    renamed = move_file(from, to, replace_existing) /= 0
  end function

end module
