! Strings and files: what is saved comes back to the bit.
program texts
  use checks
  implicit none
  call round_trips()

contains

  subroutine round_trips()
    type(knotfit_spline) :: plain, spline, back
    type(knotfit_spline), allocatable :: pair(:), found(:)
    type(knotfit_surface) :: surface, other
    character(:), allocatable :: text
    character(40) :: path
    real(dp) :: x(400), corner(2)

    ! The file is longer than the reader's first buffer, and its name is padded.
    x = grid(400)
    path = "spline.json"
    plain = knotfit_interpolate(x, exp(x))
    spline = plain%with_extrapolation(KNOTFIT_EXTRAPOLATION_LINEAR)
    call spline%save(path)
    call knotfit_load(path, back)
    call near("file", back%coefficients(), spline%coefficients(), 0.0_dp)
    call require("rule", back%extrapolation() == KNOTFIT_EXTRAPOLATION_LINEAR)
    text = spline%to_json()
    back = knotfit_spline_from_json(text // "   ")
    call near("string", back%knot_vector(), spline%knot_vector(), 0.0_dp)

    pair = knotfit_lsq_columns(x, reshape([x, x**2], [400, 2]), [0.5_dp])
    call knotfit_save(pair, path)
    call knotfit_load(path, found)
    call near("components", [found(1)%eval(0.3_dp), found(2)%eval(0.3_dp)], [0.3_dp, 0.09_dp])
    text = knotfit_components_to_json(pair)
    found = knotfit_components_from_json(text)
    call require("two components", size(found) == 2)
    call knotfit_load(path, back, stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_FORMAT, "2 components")
    call near("a failure changes nothing", back%eval(0.5_dp), exp(0.5_dp))

    other = knotfit_surface_new([2, 2], [0, 0, 1, 1, 0, 0, 2, 2] * 1.0_dp, [4, 4], x(:4))
    surface = other%with_extrapolation(KNOTFIT_EXTRAPOLATION_ERROR)
    call surface%save(path)
    call knotfit_load(path, other)
    call require("a surface's rule", other%extrapolation() == KNOTFIT_EXTRAPOLATION_ERROR)
    text = other%to_json()
    other = knotfit_surface_from_json(text)
    corner = [1, 0]
    call near("surface", other%eval(corner), x(2), 0.0_dp)

    call knotfit_load(path, found, stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_FORMAT, "surface")
    call knotfit_load("absent.json", back, stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, 'cannot read "absent.json"')
    call spline%save("absent/spline.json", stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "cannot write")
    back = knotfit_spline_from_json("", stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_FORMAT, "empty")
    back = knotfit_spline_from_json('{"a":?}', stat, errmsg)
    call refused(KNOTFIT_ERROR_INVALID_FORMAT, "line 1 column 6")

    ! Windows has no such pipes.
    call get_environment_variable("WINDIR", status=stat)
    if (stat /= 0) call into_a_pipe(spline)

    text = spline%to_c("gain  ", KNOTFIT_PRECISION_FLOAT)
    call require("C", index(text, "float gain(float x)") > 0 .and. index(text, achar(0)) == 0)
    text = spline%to_c("2x", stat=stat, errmsg=errmsg)
    call refused(KNOTFIT_ERROR_INVALID_ARGUMENT, "identifier")
    call require("status", knotfit_status_text(KNOTFIT_ERROR_OUT_OF_MEMORY) == "out of memory")
  end subroutine

  subroutine into_a_pipe(spline)
    type(knotfit_spline), intent(in) :: spline
    call execute_command_line("rm -f pipe; mkfifo pipe; timeout 60 cat pipe > piped.json &")
    call spline%save("pipe")
    call execute_command_line("test -p pipe", exitstat=stat)
    call require("a pipe stays one", stat == 0)
  end subroutine

end program
