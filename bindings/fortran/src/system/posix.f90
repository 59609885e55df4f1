! What files need of a POSIX system. Paths end in a zero, except that of follow_links.
module knotfit_system
  use knotfit_c
  use knotfit_errors
  implicit none
  private
  public :: fopen, file_access, fileno, sync_file, follow_links, new_file, renamed

  interface
    type(c_ptr) function fopen(path, mode) bind(c, name="fopen")
      import
      character(kind=c_char), intent(in) :: path(*), mode(*)
    end function
    integer(c_int) function file_access(path, mode) bind(c, name="access")
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int), value :: mode
    end function
    integer(c_int) function fileno(stream) bind(c, name="fileno")
      import
      type(c_ptr), value :: stream
    end function
    integer(c_int) function sync_file(descriptor) bind(c, name="fsync")
      import
      integer(c_int), value :: descriptor
    end function
    integer(c_int) function rename_file(from, to) bind(c, name="rename")
      import
      character(kind=c_char), intent(in) :: from(*), to(*)
    end function
    type(c_ptr) function realpath(path, resolved) bind(c, name="realpath")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), value :: resolved
    end function
    subroutine free_memory(memory) bind(c, name="free")
      import
      type(c_ptr), value :: memory
    end subroutine
  end interface

contains

  subroutine follow_links(path)
    character(:), allocatable, intent(inout) :: path
    type(c_ptr) :: resolved
    resolved = realpath(path // c_null_char, c_null_ptr)
    if (c_associated(resolved)) call read_string(resolved, path)
    call free_memory(resolved)
  end subroutine

  ! A stream to a file that did not exist, or null.
  type(c_ptr) function new_file(path)
    character(*), intent(in) :: path
    new_file = fopen(path, "wbx" // c_null_char)
  end function

  logical function renamed(from, to)
    character(*), intent(in) :: from, to
    renamed = rename_file(from, to) == 0
  end function

end module
