! The Fortran 90 generics, in both kinds.
module kinds
  integer, parameter :: default_kind = kind(1.0), double_kind = kind(1d0)
end module

program test
  call default_real
  call double_precision
  call specific_names
  call finish
end program

subroutine default_real
  use kinds, only: wp => default_kind
  include 'generics.inc'
end subroutine

subroutine double_precision
  use kinds, only: wp => double_kind
  include 'generics.inc'
end subroutine

subroutine specific_names
  use csint_int
  use csval_int, only: s_csval, d_csval
  implicit none
  real :: x(2) = [1.0, 2.0], b(2), c(4, 2)
  double precision :: dx(2) = [1d0, 2d0], db(2), dc(4, 2)
  call s_csint(x, x, b, c)
  call equal('S_CSVAL', s_csval(5.0, b, c), 5.0)
  call d_csint(dx, dx, db, dc, ndata=2)
  call check('D_CSVAL', abs(d_csval(0.1d0, db, dc) - 0.1d0) < 1d-14)
end subroutine
