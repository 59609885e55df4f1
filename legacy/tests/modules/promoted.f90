! Reals that stay at 4 bytes while REAL is promoted.
program test
  use csint_int
  real(selected_real_kind(6)) :: x(2) = [1, 2], b(2), c(4, 2)
  call csint(x, x, b, c)
end program
