! A generic, and then a Fortran 77 form.
program client
  use csint_int
  use numerical_libraries, only: csval
  implicit none
  real :: x(3) = [1, 2, 3], b(3), c(4, 3)
  call csint(x, x**2, b, c)
  write (*, '(f4.2)') csval(2.5, 2, b, c)
end program
