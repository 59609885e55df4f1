! Without `stat` an error stops the program, even inside an output statement.
program fatal
  use checks
  implicit none
  type(knotfit_fit) :: fit
  write (error_unit, *) fit%rss()
  print *, "went on"
end program
