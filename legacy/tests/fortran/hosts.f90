! Messages to unit 9 from a program with threads, child processes or its own output procedures.
module warnings
  implicit none
  type :: noisy
  contains
    procedure :: formatted, unformatted
    generic :: write(formatted) => formatted
    generic :: write(unformatted) => unformatted
  end type
contains
  integer function warn()
    real, external :: bsitg
    call umach(-3, 9)
    warn = 1 + nint(bsitg(0., 0., 1, [0., 1.], 1, [0.]))
  end function

  subroutine formatted(self, unit, kind, widths, status, message)
    class(noisy), intent(in) :: self
    integer, intent(in) :: unit, widths(:)
    character(*), intent(in) :: kind
    integer, intent(out) :: status
    character(*), intent(inout) :: message
    write (unit, *, iostat=status, iomsg=message) warn(), kind, widths, storage_size(self)
  end subroutine

  subroutine unformatted(self, unit, status, message)
    class(noisy), intent(in) :: self
    integer, intent(in) :: unit
    integer, intent(out) :: status
    character(*), intent(inout) :: message
    write (unit, iostat=status, iomsg=message) warn(), storage_size(self)
  end subroutine
end module

program hosts
  use, intrinsic :: iso_c_binding, only: c_int
  use warnings
  implicit none
  interface
    integer(c_int) function fork() bind(c)
      import
    end function
    integer(c_int) function wait(status) bind(c)
      import
      integer(c_int) :: status
    end function
    integer(c_int) function usleep(microseconds) bind(c)
      import
      integer(c_int), value :: microseconds
    end function
  end interface
  character(8) :: which, text
  integer :: i, status
  type(noisy) :: item

  call get_command_argument(1, which)
  open (9, file='nine.txt', status='replace')
  open (10, status='scratch', form='unformatted')
  select case (which)
  case ('threads')
    !$omp parallel do num_threads(4) private(status, text)
    do i = 1, 400
      status = warn()
      write (9, '(i1)') warn()
      write (6, '(i1)') warn()
      write (10) warn()
      write (text, '(i1)') warn()
    end do
#ifdef HAS_FORK
  case ('fork')
    ! At each fork a probe has just been let through to the unit.
    do i = 1, 100
      status = warn()
      write (9, '(i1)') warn()
      flush (9)
      if (fork() == 0) then
        status = warn() + warn()
        stop
      end if
      if (wait(status) < 0) error stop 'no child'
      if (status /= 0) error stop 'the child failed'
      close (9)
      open (9, file='nine.txt', position='append')
    end do
#endif
  case ('idle')
    do i = 1, 2
      status = warn()
      do while (threads() > 1)
        status = usleep(10000)
      end do
    end do
  case ('derived')
    write (9, *) item
    close (9)
    open (9, status='scratch', form='unformatted')
    write (9) item
  end select
contains
  integer function threads()
    character(80) :: line
    open (11, file='/proc/self/status', action='read')
    line = ''
    do while (line(:8) /= 'Threads:')
      read (11, '(a)') line
    end do
    read (line(9:), *) threads
    close (11)
  end function
end program
