! knotfit: the modules of IMSL MATH/LIBRARY, for the spline routines of the legacy libraries.
! SPDX-License-Identifier: MIT OR Apache-2.0
!
! Generated from legacy/src by `make legacy-header`; do not edit.
!
! Compile this file before the program and with the same flags, and link -lknotfit_legacy_r4, or
! -lknotfit_legacy_r8 if REAL has 8 bytes. docs/legacy.md describes the modules.

! What the generics share. It is not for programs.
module knotfit_imsl_support
  implicit none
  integer, parameter :: sp = selected_real_kind(6), dp = selected_real_kind(15)
  integer(merge(kind(0), -1, bit_size(0) == 32)), parameter :: integers_must_have_4_bytes = 0
contains
  integer function given(argument, default)
    integer, intent(in), optional :: argument
    integer, intent(in) :: default
    given = default
    if (present(argument)) given = argument
  end function

  function weights_sp(argument, n) result(weights)
    real(sp), intent(in), optional :: argument(:)
    integer, intent(in) :: n
    real(sp), allocatable :: weights(:)
    if (present(argument)) then
      allocate (weights(size(argument)))
      weights(:) = argument
    else
      allocate (weights(n))
      weights(:) = 1
    end if
  end function

  function weights_dp(argument, n) result(weights)
    real(dp), intent(in), optional :: argument(:)
    integer, intent(in) :: n
    real(dp), allocatable :: weights(:)
    if (present(argument)) then
      allocate (weights(size(argument)))
      weights(:) = argument
    else
      allocate (weights(n))
      weights(:) = 1
    end if
  end function

  ! The plain names take REAL, so there is nothing for 4-byte reals to call once that is promoted.
  subroutine require_sp()
    if (kind(1.0) /= sp) error stop "4-byte reals need knotfit_imsl.f90 compiled with a 4-byte REAL"
  end subroutine
end module

module numerical_libraries
  implicit none
  interface
    subroutine bslsq(ndata, xdata, fdata, weight, korder, xknot, ncoef, bscoef)
      integer, intent(in) :: ndata, korder, ncoef
      real, intent(in) :: xdata(*), fdata(*), weight(*), xknot(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbslsq(ndata, xdata, fdata, weight, korder, xknot, ncoef, bscoef)
      integer, intent(in) :: ndata, korder, ncoef
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), weight(*), xknot(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine bsvls(ndata, xdata, fdata, weight, korder, ncoef, xguess, xknot, bscoef, ssq)
      integer, intent(in) :: ndata, korder, ncoef
      real, intent(in) :: xdata(*), fdata(*), weight(*), xguess(*)
      real :: xknot(*), bscoef(*), ssq
    end subroutine
    subroutine dbsvls(ndata, xdata, fdata, weight, korder, ncoef, xguess, xknot, bscoef, ssq)
      integer, intent(in) :: ndata, korder, ncoef
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), weight(*), xguess(*)
      real(selected_real_kind(15)) :: xknot(*), bscoef(*), ssq
    end subroutine
    subroutine bsls2(nxdata, xdata, nydata, ydata, fdata, ldf, kxord, kyord, xknot, yknot, nxcoef, &
        nycoef, xweigh, yweigh, bscoef)
      integer, intent(in) :: nxdata, nydata, ldf, kxord, kyord, nxcoef, nycoef
      real, intent(in) :: xdata(*), ydata(*), fdata(*), xknot(*), yknot(*), xweigh(*), yweigh(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbsls2(nxdata, xdata, nydata, ydata, fdata, ldf, kxord, kyord, xknot, yknot, &
        nxcoef, nycoef, xweigh, yweigh, bscoef)
      integer, intent(in) :: nxdata, nydata, ldf, kxord, kyord, nxcoef, nycoef
      real(selected_real_kind(15)), intent(in) :: xdata(*), ydata(*), fdata(*), xknot(*), &
          yknot(*), xweigh(*), yweigh(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine bsls3(nxdata, xdata, nydata, ydata, nzdata, zdata, fdata, ldfdat, mdfdat, kxord, &
        kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, xweigh, yweigh, zweigh, bscoef)
      integer, intent(in) :: nxdata, nydata, nzdata, ldfdat, mdfdat, kxord, kyord, kzord, nxcoef, &
          nycoef, nzcoef
      real, intent(in) :: xdata(*), ydata(*), zdata(*), fdata(*), xknot(*), yknot(*), zknot(*), &
          xweigh(*), yweigh(*), zweigh(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbsls3(nxdata, xdata, nydata, ydata, nzdata, zdata, fdata, ldfdat, mdfdat, kxord, &
        kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, xweigh, yweigh, zweigh, bscoef)
      integer, intent(in) :: nxdata, nydata, nzdata, ldfdat, mdfdat, kxord, kyord, kzord, nxcoef, &
          nycoef, nzcoef
      real(selected_real_kind(15)), intent(in) :: xdata(*), ydata(*), zdata(*), fdata(*), &
          xknot(*), yknot(*), zknot(*), xweigh(*), yweigh(*), zweigh(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine conft(ndata, xdata, fdata, weight, nxval, xval, nhard, ider, itype, bl, bu, korder, &
        xknot, ncoef, bscoef)
      integer, intent(in) :: ndata, nxval, nhard, ider(*), itype(*), korder, ncoef
      real, intent(in) :: xdata(*), fdata(*), weight(*), xval(*), bl(*), bu(*), xknot(*)
      real :: bscoef(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xval, ider, itype, bl, bu
    end subroutine
    subroutine dconft(ndata, xdata, fdata, weight, nxval, xval, nhard, ider, itype, bl, bu, &
        korder, xknot, ncoef, bscoef)
      integer, intent(in) :: ndata, nxval, nhard, ider(*), itype(*), korder, ncoef
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), weight(*), xval(*), bl(*), &
          bu(*), xknot(*)
      real(selected_real_kind(15)) :: bscoef(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xval, ider, itype, bl, bu
    end subroutine
    subroutine bsint(ndata, xdata, fdata, korder, xknot, bscoef)
      integer, intent(in) :: ndata, korder
      real, intent(in) :: xdata(*), fdata(*), xknot(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbsint(ndata, xdata, fdata, korder, xknot, bscoef)
      integer, intent(in) :: ndata, korder
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), xknot(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine bs2in(nxdata, xdata, nydata, ydata, fdata, ldf, kxord, kyord, xknot, yknot, bscoef)
      integer, intent(in) :: nxdata, nydata, ldf, kxord, kyord
      real, intent(in) :: xdata(*), ydata(*), fdata(*), xknot(*), yknot(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbs2in(nxdata, xdata, nydata, ydata, fdata, ldf, kxord, kyord, xknot, yknot, &
        bscoef)
      integer, intent(in) :: nxdata, nydata, ldf, kxord, kyord
      real(selected_real_kind(15)), intent(in) :: xdata(*), ydata(*), fdata(*), xknot(*), yknot(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine bs3in(nxdata, xdata, nydata, ydata, nzdata, zdata, fdata, ldf, mdf, kxord, kyord, &
        kzord, xknot, yknot, zknot, bscoef)
      integer, intent(in) :: nxdata, nydata, nzdata, ldf, mdf, kxord, kyord, kzord
      real, intent(in) :: xdata(*), ydata(*), zdata(*), fdata(*), xknot(*), yknot(*), zknot(*)
      real :: bscoef(*)
    end subroutine
    subroutine dbs3in(nxdata, xdata, nydata, ydata, nzdata, zdata, fdata, ldf, mdf, kxord, kyord, &
        kzord, xknot, yknot, zknot, bscoef)
      integer, intent(in) :: nxdata, nydata, nzdata, ldf, mdf, kxord, kyord, kzord
      real(selected_real_kind(15)), intent(in) :: xdata(*), ydata(*), zdata(*), fdata(*), &
          xknot(*), yknot(*), zknot(*)
      real(selected_real_kind(15)) :: bscoef(*)
    end subroutine
    subroutine bsnak(ndata, xdata, korder, xknot)
      integer, intent(in) :: ndata, korder
      real, intent(in) :: xdata(*)
      real :: xknot(*)
    end subroutine
    subroutine dbsnak(ndata, xdata, korder, xknot)
      integer, intent(in) :: ndata, korder
      real(selected_real_kind(15)), intent(in) :: xdata(*)
      real(selected_real_kind(15)) :: xknot(*)
    end subroutine
    subroutine bsopk(ndata, xdata, korder, xknot)
      integer, intent(in) :: ndata, korder
      real, intent(in) :: xdata(*)
      real :: xknot(*)
    end subroutine
    subroutine dbsopk(ndata, xdata, korder, xknot)
      integer, intent(in) :: ndata, korder
      real(selected_real_kind(15)), intent(in) :: xdata(*)
      real(selected_real_kind(15)) :: xknot(*)
    end subroutine
    subroutine csiez(ndata, xdata, fdata, n, xvec, value)
      integer, intent(in) :: ndata, n
      real, intent(in) :: xdata(*), fdata(*), xvec(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine dcsiez(ndata, xdata, fdata, n, xvec, value)
      integer, intent(in) :: ndata, n
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), xvec(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine csint(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real, intent(in) :: xdata(*), fdata(*)
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcsint(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*)
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    subroutine csdec(ndata, xdata, fdata, ileft, dleft, iright, dright, break, cscoef)
      integer, intent(in) :: ndata, ileft, iright
      real, intent(in) :: xdata(*), fdata(*), dleft, dright
      real :: break(*), cscoef(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: dleft, dright
    end subroutine
    subroutine dcsdec(ndata, xdata, fdata, ileft, dleft, iright, dright, break, cscoef)
      integer, intent(in) :: ndata, ileft, iright
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), dleft, dright
      real(selected_real_kind(15)) :: break(*), cscoef(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: dleft, dright
    end subroutine
    subroutine csper(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real, intent(in) :: xdata(*), fdata(*)
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcsper(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*)
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    subroutine csakm(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real, intent(in) :: xdata(*), fdata(*)
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcsakm(ndata, xdata, fdata, break, cscoef)
      integer, intent(in) :: ndata
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*)
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    subroutine csher(ndata, xdata, fdata, dfdata, break, cscoef)
      integer, intent(in) :: ndata
      real, intent(in) :: xdata(*), fdata(*), dfdata(*)
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcsher(ndata, xdata, fdata, dfdata, break, cscoef)
      integer, intent(in) :: ndata
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), dfdata(*)
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    subroutine cssmh(ndata, xdata, fdata, weight, smpar, break, cscoef)
      integer, intent(in) :: ndata
      real, intent(in) :: xdata(*), fdata(*), weight(*), smpar
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcssmh(ndata, xdata, fdata, weight, smpar, break, cscoef)
      integer, intent(in) :: ndata
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*), weight(*), smpar
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    subroutine csscv(ndata, xdata, fdata, iequal, break, cscoef)
      integer, intent(in) :: ndata, iequal
      real, intent(in) :: xdata(*), fdata(*)
      real :: break(*), cscoef(*)
    end subroutine
    subroutine dcsscv(ndata, xdata, fdata, iequal, break, cscoef)
      integer, intent(in) :: ndata, iequal
      real(selected_real_kind(15)), intent(in) :: xdata(*), fdata(*)
      real(selected_real_kind(15)) :: break(*), cscoef(*)
    end subroutine
    real function bsval(x, korder, xknot, ncoef, bscoef)
      real, intent(in) :: x, xknot(*), bscoef(*)
      integer, intent(in) :: korder, ncoef
    end function
    real(selected_real_kind(15)) function dbsval(x, korder, xknot, ncoef, bscoef)
      real(selected_real_kind(15)), intent(in) :: x, xknot(*), bscoef(*)
      integer, intent(in) :: korder, ncoef
    end function
    real function bsder(ideriv, x, korder, xknot, ncoef, bscoef)
      integer, intent(in) :: ideriv, korder, ncoef
      real, intent(in) :: x, xknot(*), bscoef(*)
    end function
    real(selected_real_kind(15)) function dbsder(ideriv, x, korder, xknot, ncoef, bscoef)
      integer, intent(in) :: ideriv, korder, ncoef
      real(selected_real_kind(15)), intent(in) :: x, xknot(*), bscoef(*)
    end function
    subroutine bs1gd(ideriv, n, xvec, korder, xknot, ncoef, bscoef, value)
      integer, intent(in) :: ideriv, n, korder, ncoef
      real, intent(in) :: xvec(*), xknot(*), bscoef(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine dbs1gd(ideriv, n, xvec, korder, xknot, ncoef, bscoef, value)
      integer, intent(in) :: ideriv, n, korder, ncoef
      real(selected_real_kind(15)), intent(in) :: xvec(*), xknot(*), bscoef(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine bscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
      integer, intent(in) :: korder, ncoef
      real, intent(in) :: xknot(*), bscoef(*)
      integer :: nppcf
      real :: break(*), ppcoef(*)
    end subroutine
    subroutine dbscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
      integer, intent(in) :: korder, ncoef
      real(selected_real_kind(15)), intent(in) :: xknot(*), bscoef(*)
      integer :: nppcf
      real(selected_real_kind(15)) :: break(*), ppcoef(*)
    end subroutine
    real function ppval(x, korder, nintv, break, ppcoef)
      real, intent(in) :: x, break(*), ppcoef(*)
      integer, intent(in) :: korder, nintv
    end function
    real(selected_real_kind(15)) function dppval(x, korder, nintv, break, ppcoef)
      real(selected_real_kind(15)), intent(in) :: x, break(*), ppcoef(*)
      integer, intent(in) :: korder, nintv
    end function
    real function ppder(ideriv, x, korder, nintv, break, ppcoef)
      integer, intent(in) :: ideriv, korder, nintv
      real, intent(in) :: x, break(*), ppcoef(*)
    end function
    real(selected_real_kind(15)) function dppder(ideriv, x, korder, nintv, break, ppcoef)
      integer, intent(in) :: ideriv, korder, nintv
      real(selected_real_kind(15)), intent(in) :: x, break(*), ppcoef(*)
    end function
    subroutine pp1gd(ideriv, n, xvec, korder, nintv, break, ppcoef, value)
      integer, intent(in) :: ideriv, n, korder, nintv
      real, intent(in) :: xvec(*), break(*), ppcoef(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine dpp1gd(ideriv, n, xvec, korder, nintv, break, ppcoef, value)
      integer, intent(in) :: ideriv, n, korder, nintv
      real(selected_real_kind(15)), intent(in) :: xvec(*), break(*), ppcoef(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    real function ppitg(a, b, korder, nintv, break, ppcoef)
      real, intent(in) :: a, b, break(*), ppcoef(*)
      integer, intent(in) :: korder, nintv
    end function
    real(selected_real_kind(15)) function dppitg(a, b, korder, nintv, break, ppcoef)
      real(selected_real_kind(15)), intent(in) :: a, b, break(*), ppcoef(*)
      integer, intent(in) :: korder, nintv
    end function
    real function csval(x, nintv, break, cscoef)
      real, intent(in) :: x, break(*), cscoef(*)
      integer, intent(in) :: nintv
    end function
    real(selected_real_kind(15)) function dcsval(x, nintv, break, cscoef)
      real(selected_real_kind(15)), intent(in) :: x, break(*), cscoef(*)
      integer, intent(in) :: nintv
    end function
    real function csder(ideriv, x, nintv, break, cscoef)
      integer, intent(in) :: ideriv, nintv
      real, intent(in) :: x, break(*), cscoef(*)
    end function
    real(selected_real_kind(15)) function dcsder(ideriv, x, nintv, break, cscoef)
      integer, intent(in) :: ideriv, nintv
      real(selected_real_kind(15)), intent(in) :: x, break(*), cscoef(*)
    end function
    subroutine cs1gd(ideriv, n, xvec, nintv, break, cscoef, value)
      integer, intent(in) :: ideriv, n, nintv
      real, intent(in) :: xvec(*), break(*), cscoef(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    subroutine dcs1gd(ideriv, n, xvec, nintv, break, cscoef, value)
      integer, intent(in) :: ideriv, n, nintv
      real(selected_real_kind(15)), intent(in) :: xvec(*), break(*), cscoef(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, value
    end subroutine
    real function csitg(a, b, nintv, break, cscoef)
      real, intent(in) :: a, b, break(*), cscoef(*)
      integer, intent(in) :: nintv
    end function
    real(selected_real_kind(15)) function dcsitg(a, b, nintv, break, cscoef)
      real(selected_real_kind(15)), intent(in) :: a, b, break(*), cscoef(*)
      integer, intent(in) :: nintv
    end function
    real function bs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
      real, intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    end function
    real(selected_real_kind(15)) function dbs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
        bscoef)
      real(selected_real_kind(15)), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    end function
    real function bs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
      integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
      real, intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    end function
    real(selected_real_kind(15)) function dbs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, &
        nxcoef, nycoef, bscoef)
      integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
      real(selected_real_kind(15)), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    end function
    subroutine bs2gd(ixder, iyder, nx, xvec, ny, yvec, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
        bscoef, value, ldvalu)
      integer, intent(in) :: ixder, iyder, nx, ny, kxord, kyord, nxcoef, nycoef, ldvalu
      real, intent(in) :: xvec(*), yvec(*), xknot(*), yknot(*), bscoef(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, yvec, value
    end subroutine
    subroutine dbs2gd(ixder, iyder, nx, xvec, ny, yvec, kxord, kyord, xknot, yknot, nxcoef, &
        nycoef, bscoef, value, ldvalu)
      integer, intent(in) :: ixder, iyder, nx, ny, kxord, kyord, nxcoef, nycoef, ldvalu
      real(selected_real_kind(15)), intent(in) :: xvec(*), yvec(*), xknot(*), yknot(*), bscoef(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, yvec, value
    end subroutine
    real function bs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, &
        bscoef)
      real, intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    end function
    real(selected_real_kind(15)) function dbs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, &
        zknot, nxcoef, nycoef, nzcoef, bscoef)
      real(selected_real_kind(15)), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    end function
    real function bs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, &
        nxcoef, nycoef, nzcoef, bscoef)
      integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
      real, intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    end function
    real(selected_real_kind(15)) function dbs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, &
        kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, bscoef)
      integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
      real(selected_real_kind(15)), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    end function
    subroutine bs3gd(ixder, iyder, izder, nx, xvec, ny, yvec, nz, zvec, kxord, kyord, kzord, &
        xknot, yknot, zknot, nxcoef, nycoef, nzcoef, bscoef, value, ldvalu, mdvalu)
      integer, intent(in) :: ixder, iyder, izder, nx, ny, nz, kxord, kyord, kzord, nxcoef, nycoef, &
          nzcoef, ldvalu, mdvalu
      real, intent(in) :: xvec(*), yvec(*), zvec(*), xknot(*), yknot(*), zknot(*), bscoef(*)
      real :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, yvec, zvec, value
    end subroutine
    subroutine dbs3gd(ixder, iyder, izder, nx, xvec, ny, yvec, nz, zvec, kxord, kyord, kzord, &
        xknot, yknot, zknot, nxcoef, nycoef, nzcoef, bscoef, value, ldvalu, mdvalu)
      integer, intent(in) :: ixder, iyder, izder, nx, ny, nz, kxord, kyord, kzord, nxcoef, nycoef, &
          nzcoef, ldvalu, mdvalu
      real(selected_real_kind(15)), intent(in) :: xvec(*), yvec(*), zvec(*), xknot(*), yknot(*), &
          zknot(*), bscoef(*)
      real(selected_real_kind(15)) :: value(*)
      !GCC$ ATTRIBUTES NO_ARG_CHECK :: xvec, yvec, zvec, value
    end subroutine
    real function bsitg(a, b, korder, xknot, ncoef, bscoef)
      real, intent(in) :: a, b, xknot(*), bscoef(*)
      integer, intent(in) :: korder, ncoef
    end function
    real(selected_real_kind(15)) function dbsitg(a, b, korder, xknot, ncoef, bscoef)
      real(selected_real_kind(15)), intent(in) :: a, b, xknot(*), bscoef(*)
      integer, intent(in) :: korder, ncoef
    end function
    real function bs2ig(a, b, c, d, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
      real, intent(in) :: a, b, c, d, xknot(*), yknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    end function
    real(selected_real_kind(15)) function dbs2ig(a, b, c, d, kxord, kyord, xknot, yknot, nxcoef, &
        nycoef, bscoef)
      real(selected_real_kind(15)), intent(in) :: a, b, c, d, xknot(*), yknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    end function
    real function bs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
        nycoef, nzcoef, bscoef)
      real, intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), bscoef(*)
      integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    end function
    real(selected_real_kind(15)) function dbs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, &
        yknot, zknot, nxcoef, nycoef, nzcoef, bscoef)
      real(selected_real_kind(15)), intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), &
          bscoef(*)
      integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    end function
    subroutine erset(iersvr, ipact, isact)
      integer, intent(in) :: iersvr, ipact, isact
    end subroutine
    integer function iercd()
    end function
    integer function n1rty(iopt)
      integer, intent(in) :: iopt
    end function
    subroutine umach(n, nunit)
      integer, intent(in) :: n
      integer :: nunit
    end subroutine
    subroutine iwkin(nsu)
      integer, intent(in) :: nsu
    end subroutine
  end interface
end module

module imsl
  use numerical_libraries
end module

module msimsl
  use numerical_libraries
end module

module msimslmd
  use numerical_libraries
end module

module dfimsl
  use numerical_libraries
end module

module bslsq_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bslsq, s_bslsq, d_bslsq
  interface bslsq
    module procedure sp_bslsq, dp_bslsq, sp_bslsq_f77, dp_bslsq_f77
  end interface
  interface s_bslsq
    module procedure sp_bslsq, dp_bslsq
  end interface
  interface d_bslsq
    module procedure dp_bslsq
  end interface
contains
  subroutine sp_bslsq(xdata, fdata, korder, xknot, ncoef, bscoef, ndata, weight)
    real(sp), intent(in) :: xdata(:), fdata(*), xknot(*)
    integer, intent(in) :: korder, ncoef
    real(sp) :: bscoef(*)
    integer, intent(in), optional :: ndata
    real(sp), intent(in), optional :: weight(:)
    external :: bslsq
    call require_sp()
    call bslsq(given(ndata, size(xdata)), xdata, fdata, weights_sp(weight, given(ndata, &
        size(xdata))), korder, xknot, ncoef, bscoef)
  end subroutine
  subroutine dp_bslsq(xdata, fdata, korder, xknot, ncoef, bscoef, ndata, weight)
    real(dp), intent(in) :: xdata(:), fdata(*), xknot(*)
    integer, intent(in) :: korder, ncoef
    real(dp) :: bscoef(*)
    integer, intent(in), optional :: ndata
    real(dp), intent(in), optional :: weight(:)
    external :: dbslsq
    call dbslsq(given(ndata, size(xdata)), xdata, fdata, weights_dp(weight, given(ndata, &
        size(xdata))), korder, xknot, ncoef, bscoef)
  end subroutine
  subroutine sp_bslsq_f77(ndata_, xdata_, fdata_, weight_, korder_, xknot_, ncoef_, bscoef_)
    integer, intent(in) :: ndata_, korder_, ncoef_
    real(sp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xknot_(*)
    real(sp) :: bscoef_(*)
    external :: bslsq
    call require_sp()
    call bslsq(ndata_, xdata_, fdata_, weight_, korder_, xknot_, ncoef_, bscoef_)
  end subroutine
  subroutine dp_bslsq_f77(ndata_, xdata_, fdata_, weight_, korder_, xknot_, ncoef_, bscoef_)
    integer, intent(in) :: ndata_, korder_, ncoef_
    real(dp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xknot_(*)
    real(dp) :: bscoef_(*)
    external :: dbslsq
    call dbslsq(ndata_, xdata_, fdata_, weight_, korder_, xknot_, ncoef_, bscoef_)
  end subroutine
end module

module bsvls_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsvls, s_bsvls, d_bsvls
  interface bsvls
    module procedure sp_bsvls, dp_bsvls, sp_bsvls_f77, dp_bsvls_f77
  end interface
  interface s_bsvls
    module procedure sp_bsvls, dp_bsvls
  end interface
  interface d_bsvls
    module procedure dp_bsvls
  end interface
contains
  subroutine sp_bsvls(xdata, fdata, korder, ncoef, xguess, xknot, bscoef, ssq, ndata, weight)
    real(sp), intent(in) :: xdata(:), fdata(*), xguess(*)
    integer, intent(in) :: korder, ncoef
    real(sp) :: xknot(*), bscoef(*), ssq
    integer, intent(in), optional :: ndata
    real(sp), intent(in), optional :: weight(:)
    external :: bsvls
    call require_sp()
    call bsvls(given(ndata, size(xdata)), xdata, fdata, weights_sp(weight, given(ndata, &
        size(xdata))), korder, ncoef, xguess, xknot, bscoef, ssq)
  end subroutine
  subroutine dp_bsvls(xdata, fdata, korder, ncoef, xguess, xknot, bscoef, ssq, ndata, weight)
    real(dp), intent(in) :: xdata(:), fdata(*), xguess(*)
    integer, intent(in) :: korder, ncoef
    real(dp) :: xknot(*), bscoef(*), ssq
    integer, intent(in), optional :: ndata
    real(dp), intent(in), optional :: weight(:)
    external :: dbsvls
    call dbsvls(given(ndata, size(xdata)), xdata, fdata, weights_dp(weight, given(ndata, &
        size(xdata))), korder, ncoef, xguess, xknot, bscoef, ssq)
  end subroutine
  subroutine sp_bsvls_f77(ndata_, xdata_, fdata_, weight_, korder_, ncoef_, xguess_, xknot_, &
      bscoef_, ssq_)
    integer, intent(in) :: ndata_, korder_, ncoef_
    real(sp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xguess_(*)
    real(sp) :: xknot_(*), bscoef_(*), ssq_
    external :: bsvls
    call require_sp()
    call bsvls(ndata_, xdata_, fdata_, weight_, korder_, ncoef_, xguess_, xknot_, bscoef_, ssq_)
  end subroutine
  subroutine dp_bsvls_f77(ndata_, xdata_, fdata_, weight_, korder_, ncoef_, xguess_, xknot_, &
      bscoef_, ssq_)
    integer, intent(in) :: ndata_, korder_, ncoef_
    real(dp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xguess_(*)
    real(dp) :: xknot_(*), bscoef_(*), ssq_
    external :: dbsvls
    call dbsvls(ndata_, xdata_, fdata_, weight_, korder_, ncoef_, xguess_, xknot_, bscoef_, ssq_)
  end subroutine
end module

module bsls2_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsls2, s_bsls2, d_bsls2
  interface bsls2
    module procedure sp_bsls2, dp_bsls2, sp_bsls2_packed, dp_bsls2_packed, sp_bsls2_f77, &
        dp_bsls2_f77
  end interface
  interface s_bsls2
    module procedure sp_bsls2, dp_bsls2, sp_bsls2_packed, dp_bsls2_packed
  end interface
  interface d_bsls2
    module procedure dp_bsls2, dp_bsls2_packed
  end interface
contains
  subroutine sp_bsls2(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, nydata, &
      ldf, nxcoef, nycoef, xweigh, yweigh)
    real(sp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(:), yknot(:)
    integer, intent(in) :: kxord, kyord
    real(sp) :: bscoef(1,*)
    integer, intent(in), optional :: nxdata, nydata, ldf, nxcoef, nycoef
    real(sp), intent(in), optional :: xweigh(:), yweigh(:)
    external :: bsls2
    call require_sp()
    call bsls2(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), weights_sp(xweigh, given(nxdata, &
        size(xdata))), weights_sp(yweigh, given(nydata, size(ydata))), bscoef)
  end subroutine
  subroutine dp_bsls2(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, nydata, &
      ldf, nxcoef, nycoef, xweigh, yweigh)
    real(dp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(:), yknot(:)
    integer, intent(in) :: kxord, kyord
    real(dp) :: bscoef(1,*)
    integer, intent(in), optional :: nxdata, nydata, ldf, nxcoef, nycoef
    real(dp), intent(in), optional :: xweigh(:), yweigh(:)
    external :: dbsls2
    call dbsls2(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), weights_dp(xweigh, given(nxdata, &
        size(xdata))), weights_dp(yweigh, given(nydata, size(ydata))), bscoef)
  end subroutine
  subroutine sp_bsls2_packed(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, &
      nydata, ldf, nxcoef, nycoef, xweigh, yweigh)
    real(sp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(:), yknot(:)
    integer, intent(in) :: kxord, kyord
    real(sp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, ldf, nxcoef, nycoef
    real(sp), intent(in), optional :: xweigh(:), yweigh(:)
    external :: bsls2
    call require_sp()
    call bsls2(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), weights_sp(xweigh, given(nxdata, &
        size(xdata))), weights_sp(yweigh, given(nydata, size(ydata))), bscoef)
  end subroutine
  subroutine dp_bsls2_packed(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, &
      nydata, ldf, nxcoef, nycoef, xweigh, yweigh)
    real(dp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(:), yknot(:)
    integer, intent(in) :: kxord, kyord
    real(dp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, ldf, nxcoef, nycoef
    real(dp), intent(in), optional :: xweigh(:), yweigh(:)
    external :: dbsls2
    call dbsls2(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), weights_dp(xweigh, given(nxdata, &
        size(xdata))), weights_dp(yweigh, given(nydata, size(ydata))), bscoef)
  end subroutine
  subroutine sp_bsls2_f77(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, &
      yknot_, nxcoef_, nycoef_, xweigh_, yweigh_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, ldf_, kxord_, kyord_, nxcoef_, nycoef_
    real(sp), intent(in) :: xdata_(*), ydata_(*), fdata_(1,*), xknot_(*), yknot_(*), xweigh_(*), &
        yweigh_(*)
    real(sp) :: bscoef_(1,*)
    external :: bsls2
    call require_sp()
    call bsls2(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, yknot_, &
        nxcoef_, nycoef_, xweigh_, yweigh_, bscoef_)
  end subroutine
  subroutine dp_bsls2_f77(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, &
      yknot_, nxcoef_, nycoef_, xweigh_, yweigh_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, ldf_, kxord_, kyord_, nxcoef_, nycoef_
    real(dp), intent(in) :: xdata_(*), ydata_(*), fdata_(1,*), xknot_(*), yknot_(*), xweigh_(*), &
        yweigh_(*)
    real(dp) :: bscoef_(1,*)
    external :: dbsls2
    call dbsls2(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, yknot_, &
        nxcoef_, nycoef_, xweigh_, yweigh_, bscoef_)
  end subroutine
end module

module bsls3_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsls3, s_bsls3, d_bsls3
  interface bsls3
    module procedure sp_bsls3, dp_bsls3, sp_bsls3_packed, dp_bsls3_packed, sp_bsls3_f77, &
        dp_bsls3_f77
  end interface
  interface s_bsls3
    module procedure sp_bsls3, dp_bsls3, sp_bsls3_packed, dp_bsls3_packed
  end interface
  interface d_bsls3
    module procedure dp_bsls3, dp_bsls3_packed
  end interface
contains
  subroutine sp_bsls3(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, nzcoef, xweigh, yweigh, &
      zweigh)
    real(sp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(:), yknot(:), &
        zknot(:)
    integer, intent(in) :: kxord, kyord, kzord
    real(sp) :: bscoef(1,1,*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, &
        nzcoef
    real(sp), intent(in), optional :: xweigh(:), yweigh(:), zweigh(:)
    external :: bsls3
    call require_sp()
    call bsls3(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, given(nzdata, &
        size(zdata)), zdata, fdata, given(ldfdat, size(fdata, 1)), given(mdfdat, size(fdata, 2)), &
        kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, size(xknot) - kxord), &
        given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - kzord), weights_sp(xweigh, &
        given(nxdata, size(xdata))), weights_sp(yweigh, given(nydata, size(ydata))), &
        weights_sp(zweigh, given(nzdata, size(zdata))), bscoef)
  end subroutine
  subroutine dp_bsls3(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, nzcoef, xweigh, yweigh, &
      zweigh)
    real(dp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(:), yknot(:), &
        zknot(:)
    integer, intent(in) :: kxord, kyord, kzord
    real(dp) :: bscoef(1,1,*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, &
        nzcoef
    real(dp), intent(in), optional :: xweigh(:), yweigh(:), zweigh(:)
    external :: dbsls3
    call dbsls3(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, &
        given(nzdata, size(zdata)), zdata, fdata, given(ldfdat, size(fdata, 1)), given(mdfdat, &
        size(fdata, 2)), kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - kzord), &
        weights_dp(xweigh, given(nxdata, size(xdata))), weights_dp(yweigh, given(nydata, &
        size(ydata))), weights_dp(zweigh, given(nzdata, size(zdata))), bscoef)
  end subroutine
  subroutine sp_bsls3_packed(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, nzcoef, xweigh, yweigh, &
      zweigh)
    real(sp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(:), yknot(:), &
        zknot(:)
    integer, intent(in) :: kxord, kyord, kzord
    real(sp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, &
        nzcoef
    real(sp), intent(in), optional :: xweigh(:), yweigh(:), zweigh(:)
    external :: bsls3
    call require_sp()
    call bsls3(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, given(nzdata, &
        size(zdata)), zdata, fdata, given(ldfdat, size(fdata, 1)), given(mdfdat, size(fdata, 2)), &
        kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, size(xknot) - kxord), &
        given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - kzord), weights_sp(xweigh, &
        given(nxdata, size(xdata))), weights_sp(yweigh, given(nydata, size(ydata))), &
        weights_sp(zweigh, given(nzdata, size(zdata))), bscoef)
  end subroutine
  subroutine dp_bsls3_packed(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, nzcoef, xweigh, yweigh, &
      zweigh)
    real(dp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(:), yknot(:), &
        zknot(:)
    integer, intent(in) :: kxord, kyord, kzord
    real(dp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldfdat, mdfdat, nxcoef, nycoef, &
        nzcoef
    real(dp), intent(in), optional :: xweigh(:), yweigh(:), zweigh(:)
    external :: dbsls3
    call dbsls3(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, &
        given(nzdata, size(zdata)), zdata, fdata, given(ldfdat, size(fdata, 1)), given(mdfdat, &
        size(fdata, 2)), kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - kzord), &
        weights_dp(xweigh, given(nxdata, size(xdata))), weights_dp(yweigh, given(nydata, &
        size(ydata))), weights_dp(zweigh, given(nzdata, size(zdata))), bscoef)
  end subroutine
  subroutine sp_bsls3_f77(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldfdat_, &
      mdfdat_, kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, xweigh_, &
      yweigh_, zweigh_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, nzdata_, ldfdat_, mdfdat_, kxord_, kyord_, kzord_, &
        nxcoef_, nycoef_, nzcoef_
    real(sp), intent(in) :: xdata_(*), ydata_(*), zdata_(*), fdata_(1,1,*), xknot_(*), yknot_(*), &
        zknot_(*), xweigh_(*), yweigh_(*), zweigh_(*)
    real(sp) :: bscoef_(1,1,*)
    external :: bsls3
    call require_sp()
    call bsls3(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldfdat_, mdfdat_, &
        kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, xweigh_, &
        yweigh_, zweigh_, bscoef_)
  end subroutine
  subroutine dp_bsls3_f77(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldfdat_, &
      mdfdat_, kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, xweigh_, &
      yweigh_, zweigh_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, nzdata_, ldfdat_, mdfdat_, kxord_, kyord_, kzord_, &
        nxcoef_, nycoef_, nzcoef_
    real(dp), intent(in) :: xdata_(*), ydata_(*), zdata_(*), fdata_(1,1,*), xknot_(*), yknot_(*), &
        zknot_(*), xweigh_(*), yweigh_(*), zweigh_(*)
    real(dp) :: bscoef_(1,1,*)
    external :: dbsls3
    call dbsls3(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldfdat_, mdfdat_, &
        kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, xweigh_, &
        yweigh_, zweigh_, bscoef_)
  end subroutine
end module

module conft_int
  use knotfit_imsl_support
  implicit none
  private
  public :: conft, s_conft, d_conft
  interface conft
    module procedure sp_conft, dp_conft, sp_conft_f77, dp_conft_f77
  end interface
  interface s_conft
    module procedure sp_conft, dp_conft
  end interface
  interface d_conft
    module procedure dp_conft
  end interface
contains
  subroutine sp_conft(xdata, fdata, xval, nhard, ider, itype, bl, bu, korder, xknot, bscoef, &
      ndata, weight, nxval, ncoef)
    real(sp), intent(in) :: xdata(:), fdata(*), xval(:), bl(*), bu(*), xknot(*)
    integer, intent(in) :: nhard, ider(*), itype(*), korder
    real(sp) :: bscoef(:)
    integer, intent(in), optional :: ndata, nxval, ncoef
    real(sp), intent(in), optional :: weight(:)
    external :: conft
    call require_sp()
    call conft(given(ndata, size(xdata)), xdata, fdata, weights_sp(weight, given(ndata, &
        size(xdata))), given(nxval, size(xval)), xval, nhard, ider, itype, bl, bu, korder, xknot, &
        given(ncoef, size(bscoef)), bscoef)
  end subroutine
  subroutine dp_conft(xdata, fdata, xval, nhard, ider, itype, bl, bu, korder, xknot, bscoef, &
      ndata, weight, nxval, ncoef)
    real(dp), intent(in) :: xdata(:), fdata(*), xval(:), bl(*), bu(*), xknot(*)
    integer, intent(in) :: nhard, ider(*), itype(*), korder
    real(dp) :: bscoef(:)
    integer, intent(in), optional :: ndata, nxval, ncoef
    real(dp), intent(in), optional :: weight(:)
    external :: dconft
    call dconft(given(ndata, size(xdata)), xdata, fdata, weights_dp(weight, given(ndata, &
        size(xdata))), given(nxval, size(xval)), xval, nhard, ider, itype, bl, bu, korder, xknot, &
        given(ncoef, size(bscoef)), bscoef)
  end subroutine
  subroutine sp_conft_f77(ndata_, xdata_, fdata_, weight_, nxval_, xval_, nhard_, ider_, itype_, &
      bl_, bu_, korder_, xknot_, ncoef_, bscoef_)
    integer, intent(in) :: ndata_, nxval_, nhard_, ider_(*), itype_(*), korder_, ncoef_
    real(sp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xval_(*), bl_(*), bu_(*), xknot_(*)
    real(sp) :: bscoef_(*)
    external :: conft
    call require_sp()
    call conft(ndata_, xdata_, fdata_, weight_, nxval_, xval_, nhard_, ider_, itype_, bl_, bu_, &
        korder_, xknot_, ncoef_, bscoef_)
  end subroutine
  subroutine dp_conft_f77(ndata_, xdata_, fdata_, weight_, nxval_, xval_, nhard_, ider_, itype_, &
      bl_, bu_, korder_, xknot_, ncoef_, bscoef_)
    integer, intent(in) :: ndata_, nxval_, nhard_, ider_(*), itype_(*), korder_, ncoef_
    real(dp), intent(in) :: xdata_(*), fdata_(*), weight_(*), xval_(*), bl_(*), bu_(*), xknot_(*)
    real(dp) :: bscoef_(*)
    external :: dconft
    call dconft(ndata_, xdata_, fdata_, weight_, nxval_, xval_, nhard_, ider_, itype_, bl_, bu_, &
        korder_, xknot_, ncoef_, bscoef_)
  end subroutine
end module

module bsint_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsint, s_bsint, d_bsint
  interface bsint
    module procedure sp_bsint, dp_bsint
  end interface
  interface s_bsint
    module procedure sp_bsint, dp_bsint
  end interface
  interface d_bsint
    module procedure dp_bsint
  end interface
contains
  subroutine sp_bsint(ndata, xdata, fdata, korder, xknot, bscoef)
    integer, intent(in) :: ndata, korder
    real(sp), intent(in) :: xdata(*), fdata(*), xknot(*)
    real(sp) :: bscoef(*)
    external :: bsint
    call require_sp()
    call bsint(ndata, xdata, fdata, korder, xknot, bscoef)
  end subroutine
  subroutine dp_bsint(ndata, xdata, fdata, korder, xknot, bscoef)
    integer, intent(in) :: ndata, korder
    real(dp), intent(in) :: xdata(*), fdata(*), xknot(*)
    real(dp) :: bscoef(*)
    external :: dbsint
    call dbsint(ndata, xdata, fdata, korder, xknot, bscoef)
  end subroutine
end module

module bs2in_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs2in, s_bs2in, d_bs2in
  interface bs2in
    module procedure sp_bs2in, dp_bs2in, sp_bs2in_packed, dp_bs2in_packed, sp_bs2in_f77, &
        dp_bs2in_f77
  end interface
  interface s_bs2in
    module procedure sp_bs2in, dp_bs2in, sp_bs2in_packed, dp_bs2in_packed
  end interface
  interface d_bs2in
    module procedure dp_bs2in, dp_bs2in_packed
  end interface
contains
  subroutine sp_bs2in(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, nydata, &
      ldf)
    real(sp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(*), yknot(*)
    integer, intent(in) :: kxord, kyord
    real(sp) :: bscoef(1,*)
    integer, intent(in), optional :: nxdata, nydata, ldf
    external :: bs2in
    call require_sp()
    call bs2in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, bscoef)
  end subroutine
  subroutine dp_bs2in(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, nydata, &
      ldf)
    real(dp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(*), yknot(*)
    integer, intent(in) :: kxord, kyord
    real(dp) :: bscoef(1,*)
    integer, intent(in), optional :: nxdata, nydata, ldf
    external :: dbs2in
    call dbs2in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, bscoef)
  end subroutine
  subroutine sp_bs2in_packed(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, &
      nydata, ldf)
    real(sp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(*), yknot(*)
    integer, intent(in) :: kxord, kyord
    real(sp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, ldf
    external :: bs2in
    call require_sp()
    call bs2in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, bscoef)
  end subroutine
  subroutine dp_bs2in_packed(xdata, ydata, fdata, kxord, kyord, xknot, yknot, bscoef, nxdata, &
      nydata, ldf)
    real(dp), intent(in) :: xdata(:), ydata(:), fdata(:,:), xknot(*), yknot(*)
    integer, intent(in) :: kxord, kyord
    real(dp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, ldf
    external :: dbs2in
    call dbs2in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, fdata, &
        given(ldf, size(fdata, 1)), kxord, kyord, xknot, yknot, bscoef)
  end subroutine
  subroutine sp_bs2in_f77(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, &
      yknot_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, ldf_, kxord_, kyord_
    real(sp), intent(in) :: xdata_(*), ydata_(*), fdata_(1,*), xknot_(*), yknot_(*)
    real(sp) :: bscoef_(1,*)
    external :: bs2in
    call require_sp()
    call bs2in(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, yknot_, &
        bscoef_)
  end subroutine
  subroutine dp_bs2in_f77(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, &
      yknot_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, ldf_, kxord_, kyord_
    real(dp), intent(in) :: xdata_(*), ydata_(*), fdata_(1,*), xknot_(*), yknot_(*)
    real(dp) :: bscoef_(1,*)
    external :: dbs2in
    call dbs2in(nxdata_, xdata_, nydata_, ydata_, fdata_, ldf_, kxord_, kyord_, xknot_, yknot_, &
        bscoef_)
  end subroutine
end module

module bs3in_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs3in, s_bs3in, d_bs3in
  interface bs3in
    module procedure sp_bs3in, dp_bs3in, sp_bs3in_packed, dp_bs3in_packed, sp_bs3in_f77, &
        dp_bs3in_f77
  end interface
  interface s_bs3in
    module procedure sp_bs3in, dp_bs3in, sp_bs3in_packed, dp_bs3in_packed
  end interface
  interface d_bs3in
    module procedure dp_bs3in, dp_bs3in_packed
  end interface
contains
  subroutine sp_bs3in(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldf, mdf)
    real(sp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(*), yknot(*), &
        zknot(*)
    integer, intent(in) :: kxord, kyord, kzord
    real(sp) :: bscoef(1,1,*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldf, mdf
    external :: bs3in
    call require_sp()
    call bs3in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, given(nzdata, &
        size(zdata)), zdata, fdata, given(ldf, size(fdata, 1)), given(mdf, size(fdata, 2)), kxord, &
        kyord, kzord, xknot, yknot, zknot, bscoef)
  end subroutine
  subroutine dp_bs3in(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldf, mdf)
    real(dp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(*), yknot(*), &
        zknot(*)
    integer, intent(in) :: kxord, kyord, kzord
    real(dp) :: bscoef(1,1,*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldf, mdf
    external :: dbs3in
    call dbs3in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, &
        given(nzdata, size(zdata)), zdata, fdata, given(ldf, size(fdata, 1)), given(mdf, &
        size(fdata, 2)), kxord, kyord, kzord, xknot, yknot, zknot, bscoef)
  end subroutine
  subroutine sp_bs3in_packed(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldf, mdf)
    real(sp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(*), yknot(*), &
        zknot(*)
    integer, intent(in) :: kxord, kyord, kzord
    real(sp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldf, mdf
    external :: bs3in
    call require_sp()
    call bs3in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, given(nzdata, &
        size(zdata)), zdata, fdata, given(ldf, size(fdata, 1)), given(mdf, size(fdata, 2)), kxord, &
        kyord, kzord, xknot, yknot, zknot, bscoef)
  end subroutine
  subroutine dp_bs3in_packed(xdata, ydata, zdata, fdata, kxord, kyord, kzord, xknot, yknot, zknot, &
      bscoef, nxdata, nydata, nzdata, ldf, mdf)
    real(dp), intent(in) :: xdata(:), ydata(:), zdata(:), fdata(:,:,:), xknot(*), yknot(*), &
        zknot(*)
    integer, intent(in) :: kxord, kyord, kzord
    real(dp) :: bscoef(*)
    integer, intent(in), optional :: nxdata, nydata, nzdata, ldf, mdf
    external :: dbs3in
    call dbs3in(given(nxdata, size(xdata)), xdata, given(nydata, size(ydata)), ydata, &
        given(nzdata, size(zdata)), zdata, fdata, given(ldf, size(fdata, 1)), given(mdf, &
        size(fdata, 2)), kxord, kyord, kzord, xknot, yknot, zknot, bscoef)
  end subroutine
  subroutine sp_bs3in_f77(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldf_, mdf_, &
      kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, nzdata_, ldf_, mdf_, kxord_, kyord_, kzord_
    real(sp), intent(in) :: xdata_(*), ydata_(*), zdata_(*), fdata_(1,1,*), xknot_(*), yknot_(*), &
        zknot_(*)
    real(sp) :: bscoef_(1,1,*)
    external :: bs3in
    call require_sp()
    call bs3in(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldf_, mdf_, kxord_, &
        kyord_, kzord_, xknot_, yknot_, zknot_, bscoef_)
  end subroutine
  subroutine dp_bs3in_f77(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldf_, mdf_, &
      kxord_, kyord_, kzord_, xknot_, yknot_, zknot_, bscoef_)
    integer, intent(in) :: nxdata_, nydata_, nzdata_, ldf_, mdf_, kxord_, kyord_, kzord_
    real(dp), intent(in) :: xdata_(*), ydata_(*), zdata_(*), fdata_(1,1,*), xknot_(*), yknot_(*), &
        zknot_(*)
    real(dp) :: bscoef_(1,1,*)
    external :: dbs3in
    call dbs3in(nxdata_, xdata_, nydata_, ydata_, nzdata_, zdata_, fdata_, ldf_, mdf_, kxord_, &
        kyord_, kzord_, xknot_, yknot_, zknot_, bscoef_)
  end subroutine
end module

module bsnak_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsnak, s_bsnak, d_bsnak
  interface bsnak
    module procedure sp_bsnak, dp_bsnak
  end interface
  interface s_bsnak
    module procedure sp_bsnak, dp_bsnak
  end interface
  interface d_bsnak
    module procedure dp_bsnak
  end interface
contains
  subroutine sp_bsnak(ndata, xdata, korder, xknot)
    integer, intent(in) :: ndata, korder
    real(sp), intent(in) :: xdata(*)
    real(sp) :: xknot(*)
    external :: bsnak
    call require_sp()
    call bsnak(ndata, xdata, korder, xknot)
  end subroutine
  subroutine dp_bsnak(ndata, xdata, korder, xknot)
    integer, intent(in) :: ndata, korder
    real(dp), intent(in) :: xdata(*)
    real(dp) :: xknot(*)
    external :: dbsnak
    call dbsnak(ndata, xdata, korder, xknot)
  end subroutine
end module

module bsopk_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsopk, s_bsopk, d_bsopk
  interface bsopk
    module procedure sp_bsopk, dp_bsopk
  end interface
  interface s_bsopk
    module procedure sp_bsopk, dp_bsopk
  end interface
  interface d_bsopk
    module procedure dp_bsopk
  end interface
contains
  subroutine sp_bsopk(ndata, xdata, korder, xknot)
    integer, intent(in) :: ndata, korder
    real(sp), intent(in) :: xdata(*)
    real(sp) :: xknot(*)
    external :: bsopk
    call require_sp()
    call bsopk(ndata, xdata, korder, xknot)
  end subroutine
  subroutine dp_bsopk(ndata, xdata, korder, xknot)
    integer, intent(in) :: ndata, korder
    real(dp), intent(in) :: xdata(*)
    real(dp) :: xknot(*)
    external :: dbsopk
    call dbsopk(ndata, xdata, korder, xknot)
  end subroutine
end module

module csiez_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csiez, s_csiez, d_csiez
  interface csiez
    module procedure sp_csiez, dp_csiez, sp_csiez_f77, dp_csiez_f77
  end interface
  interface s_csiez
    module procedure sp_csiez, dp_csiez
  end interface
  interface d_csiez
    module procedure dp_csiez
  end interface
contains
  subroutine sp_csiez(xdata, fdata, xvec, value, ndata, n)
    real(sp), intent(in) :: xdata(:), fdata(*), xvec(:)
    real(sp) :: value(*)
    integer, intent(in), optional :: ndata, n
    external :: csiez
    call require_sp()
    call csiez(given(ndata, size(xdata)), xdata, fdata, given(n, size(xvec)), xvec, value)
  end subroutine
  subroutine dp_csiez(xdata, fdata, xvec, value, ndata, n)
    real(dp), intent(in) :: xdata(:), fdata(*), xvec(:)
    real(dp) :: value(*)
    integer, intent(in), optional :: ndata, n
    external :: dcsiez
    call dcsiez(given(ndata, size(xdata)), xdata, fdata, given(n, size(xvec)), xvec, value)
  end subroutine
  subroutine sp_csiez_f77(ndata_, xdata_, fdata_, n_, xvec_, value_)
    integer, intent(in) :: ndata_, n_
    real(sp), intent(in) :: xdata_(*), fdata_(*), xvec_(*)
    real(sp) :: value_(*)
    external :: csiez
    call require_sp()
    call csiez(ndata_, xdata_, fdata_, n_, xvec_, value_)
  end subroutine
  subroutine dp_csiez_f77(ndata_, xdata_, fdata_, n_, xvec_, value_)
    integer, intent(in) :: ndata_, n_
    real(dp), intent(in) :: xdata_(*), fdata_(*), xvec_(*)
    real(dp) :: value_(*)
    external :: dcsiez
    call dcsiez(ndata_, xdata_, fdata_, n_, xvec_, value_)
  end subroutine
end module

module csint_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csint, s_csint, d_csint
  interface csint
    module procedure sp_csint, dp_csint, sp_csint_f77, dp_csint_f77
  end interface
  interface s_csint
    module procedure sp_csint, dp_csint
  end interface
  interface d_csint
    module procedure dp_csint
  end interface
contains
  subroutine sp_csint(xdata, fdata, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*)
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csint
    call require_sp()
    call csint(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine dp_csint(xdata, fdata, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*)
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsint
    call dcsint(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine sp_csint_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(sp), intent(in) :: xdata_(*), fdata_(*)
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csint
    call require_sp()
    call csint(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
  subroutine dp_csint_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(dp), intent(in) :: xdata_(*), fdata_(*)
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsint
    call dcsint(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
end module

module csdec_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csdec, s_csdec, d_csdec
  interface csdec
    module procedure sp_csdec, dp_csdec, sp_csdec_f77, dp_csdec_f77
  end interface
  interface s_csdec
    module procedure sp_csdec, dp_csdec
  end interface
  interface d_csdec
    module procedure dp_csdec
  end interface
contains
  subroutine sp_csdec(xdata, fdata, ileft, dleft, iright, dright, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*), dleft, dright
    integer, intent(in) :: ileft, iright
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csdec
    call require_sp()
    call csdec(given(ndata, size(xdata)), xdata, fdata, ileft, dleft, iright, dright, break, &
        cscoef)
  end subroutine
  subroutine dp_csdec(xdata, fdata, ileft, dleft, iright, dright, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*), dleft, dright
    integer, intent(in) :: ileft, iright
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsdec
    call dcsdec(given(ndata, size(xdata)), xdata, fdata, ileft, dleft, iright, dright, break, &
        cscoef)
  end subroutine
  subroutine sp_csdec_f77(ndata_, xdata_, fdata_, ileft_, dleft_, iright_, dright_, break_, &
      cscoef_)
    integer, intent(in) :: ndata_, ileft_, iright_
    real(sp), intent(in) :: xdata_(*), fdata_(*), dleft_, dright_
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csdec
    call require_sp()
    call csdec(ndata_, xdata_, fdata_, ileft_, dleft_, iright_, dright_, break_, cscoef_)
  end subroutine
  subroutine dp_csdec_f77(ndata_, xdata_, fdata_, ileft_, dleft_, iright_, dright_, break_, &
      cscoef_)
    integer, intent(in) :: ndata_, ileft_, iright_
    real(dp), intent(in) :: xdata_(*), fdata_(*), dleft_, dright_
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsdec
    call dcsdec(ndata_, xdata_, fdata_, ileft_, dleft_, iright_, dright_, break_, cscoef_)
  end subroutine
end module

module csper_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csper, s_csper, d_csper
  interface csper
    module procedure sp_csper, dp_csper, sp_csper_f77, dp_csper_f77
  end interface
  interface s_csper
    module procedure sp_csper, dp_csper
  end interface
  interface d_csper
    module procedure dp_csper
  end interface
contains
  subroutine sp_csper(xdata, fdata, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*)
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csper
    call require_sp()
    call csper(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine dp_csper(xdata, fdata, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*)
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsper
    call dcsper(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine sp_csper_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(sp), intent(in) :: xdata_(*), fdata_(*)
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csper
    call require_sp()
    call csper(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
  subroutine dp_csper_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(dp), intent(in) :: xdata_(*), fdata_(*)
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsper
    call dcsper(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
end module

module csakm_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csakm, s_csakm, d_csakm
  interface csakm
    module procedure sp_csakm, dp_csakm, sp_csakm_f77, dp_csakm_f77
  end interface
  interface s_csakm
    module procedure sp_csakm, dp_csakm
  end interface
  interface d_csakm
    module procedure dp_csakm
  end interface
contains
  subroutine sp_csakm(xdata, fdata, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*)
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csakm
    call require_sp()
    call csakm(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine dp_csakm(xdata, fdata, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*)
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsakm
    call dcsakm(given(ndata, size(xdata)), xdata, fdata, break, cscoef)
  end subroutine
  subroutine sp_csakm_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(sp), intent(in) :: xdata_(*), fdata_(*)
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csakm
    call require_sp()
    call csakm(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
  subroutine dp_csakm_f77(ndata_, xdata_, fdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(dp), intent(in) :: xdata_(*), fdata_(*)
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsakm
    call dcsakm(ndata_, xdata_, fdata_, break_, cscoef_)
  end subroutine
end module

module csher_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csher, s_csher, d_csher
  interface csher
    module procedure sp_csher, dp_csher, sp_csher_f77, dp_csher_f77
  end interface
  interface s_csher
    module procedure sp_csher, dp_csher
  end interface
  interface d_csher
    module procedure dp_csher
  end interface
contains
  subroutine sp_csher(xdata, fdata, dfdata, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*), dfdata(*)
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csher
    call require_sp()
    call csher(given(ndata, size(xdata)), xdata, fdata, dfdata, break, cscoef)
  end subroutine
  subroutine dp_csher(xdata, fdata, dfdata, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*), dfdata(*)
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsher
    call dcsher(given(ndata, size(xdata)), xdata, fdata, dfdata, break, cscoef)
  end subroutine
  subroutine sp_csher_f77(ndata_, xdata_, fdata_, dfdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(sp), intent(in) :: xdata_(*), fdata_(*), dfdata_(*)
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csher
    call require_sp()
    call csher(ndata_, xdata_, fdata_, dfdata_, break_, cscoef_)
  end subroutine
  subroutine dp_csher_f77(ndata_, xdata_, fdata_, dfdata_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(dp), intent(in) :: xdata_(*), fdata_(*), dfdata_(*)
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsher
    call dcsher(ndata_, xdata_, fdata_, dfdata_, break_, cscoef_)
  end subroutine
end module

module cssmh_int
  use knotfit_imsl_support
  implicit none
  private
  public :: cssmh, s_cssmh, d_cssmh
  interface cssmh
    module procedure sp_cssmh, dp_cssmh, sp_cssmh_f77, dp_cssmh_f77
  end interface
  interface s_cssmh
    module procedure sp_cssmh, dp_cssmh
  end interface
  interface d_cssmh
    module procedure dp_cssmh
  end interface
contains
  subroutine sp_cssmh(xdata, fdata, smpar, break, cscoef, ndata, weight)
    real(sp), intent(in) :: xdata(:), fdata(*), smpar
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    real(sp), intent(in), optional :: weight(:)
    external :: cssmh
    call require_sp()
    call cssmh(given(ndata, size(xdata)), xdata, fdata, weights_sp(weight, given(ndata, &
        size(xdata))), smpar, break, cscoef)
  end subroutine
  subroutine dp_cssmh(xdata, fdata, smpar, break, cscoef, ndata, weight)
    real(dp), intent(in) :: xdata(:), fdata(*), smpar
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    real(dp), intent(in), optional :: weight(:)
    external :: dcssmh
    call dcssmh(given(ndata, size(xdata)), xdata, fdata, weights_dp(weight, given(ndata, &
        size(xdata))), smpar, break, cscoef)
  end subroutine
  subroutine sp_cssmh_f77(ndata_, xdata_, fdata_, weight_, smpar_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(sp), intent(in) :: xdata_(*), fdata_(*), weight_(*), smpar_
    real(sp) :: break_(*), cscoef_(1,*)
    external :: cssmh
    call require_sp()
    call cssmh(ndata_, xdata_, fdata_, weight_, smpar_, break_, cscoef_)
  end subroutine
  subroutine dp_cssmh_f77(ndata_, xdata_, fdata_, weight_, smpar_, break_, cscoef_)
    integer, intent(in) :: ndata_
    real(dp), intent(in) :: xdata_(*), fdata_(*), weight_(*), smpar_
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcssmh
    call dcssmh(ndata_, xdata_, fdata_, weight_, smpar_, break_, cscoef_)
  end subroutine
end module

module csscv_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csscv, s_csscv, d_csscv
  interface csscv
    module procedure sp_csscv, dp_csscv, sp_csscv_f77, dp_csscv_f77
  end interface
  interface s_csscv
    module procedure sp_csscv, dp_csscv
  end interface
  interface d_csscv
    module procedure dp_csscv
  end interface
contains
  subroutine sp_csscv(xdata, fdata, iequal, break, cscoef, ndata)
    real(sp), intent(in) :: xdata(:), fdata(*)
    integer, intent(in) :: iequal
    real(sp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: csscv
    call require_sp()
    call csscv(given(ndata, size(xdata)), xdata, fdata, iequal, break, cscoef)
  end subroutine
  subroutine dp_csscv(xdata, fdata, iequal, break, cscoef, ndata)
    real(dp), intent(in) :: xdata(:), fdata(*)
    integer, intent(in) :: iequal
    real(dp) :: break(*), cscoef(1,*)
    integer, intent(in), optional :: ndata
    external :: dcsscv
    call dcsscv(given(ndata, size(xdata)), xdata, fdata, iequal, break, cscoef)
  end subroutine
  subroutine sp_csscv_f77(ndata_, xdata_, fdata_, iequal_, break_, cscoef_)
    integer, intent(in) :: ndata_, iequal_
    real(sp), intent(in) :: xdata_(*), fdata_(*)
    real(sp) :: break_(*), cscoef_(1,*)
    external :: csscv
    call require_sp()
    call csscv(ndata_, xdata_, fdata_, iequal_, break_, cscoef_)
  end subroutine
  subroutine dp_csscv_f77(ndata_, xdata_, fdata_, iequal_, break_, cscoef_)
    integer, intent(in) :: ndata_, iequal_
    real(dp), intent(in) :: xdata_(*), fdata_(*)
    real(dp) :: break_(*), cscoef_(1,*)
    external :: dcsscv
    call dcsscv(ndata_, xdata_, fdata_, iequal_, break_, cscoef_)
  end subroutine
end module

module bsval_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsval, s_bsval, d_bsval
  interface bsval
    module procedure sp_bsval, dp_bsval
  end interface
  interface s_bsval
    module procedure sp_bsval, dp_bsval
  end interface
  interface d_bsval
    module procedure dp_bsval
  end interface
contains
  real(sp) function sp_bsval(x, korder, xknot, ncoef, bscoef)
    real(sp), intent(in) :: x, xknot(*), bscoef(*)
    integer, intent(in) :: korder, ncoef
    real(sp), external :: bsval
    call require_sp()
    sp_bsval = bsval(x, korder, xknot, ncoef, bscoef)
  end function
  real(dp) function dp_bsval(x, korder, xknot, ncoef, bscoef)
    real(dp), intent(in) :: x, xknot(*), bscoef(*)
    integer, intent(in) :: korder, ncoef
    real(dp), external :: dbsval
    dp_bsval = dbsval(x, korder, xknot, ncoef, bscoef)
  end function
end module

module bsder_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsder, s_bsder, d_bsder
  interface bsder
    module procedure sp_bsder, dp_bsder
  end interface
  interface s_bsder
    module procedure sp_bsder, dp_bsder
  end interface
  interface d_bsder
    module procedure dp_bsder
  end interface
contains
  real(sp) function sp_bsder(ideriv, x, korder, xknot, ncoef, bscoef)
    integer, intent(in) :: ideriv, korder, ncoef
    real(sp), intent(in) :: x, xknot(*), bscoef(*)
    real(sp), external :: bsder
    call require_sp()
    sp_bsder = bsder(ideriv, x, korder, xknot, ncoef, bscoef)
  end function
  real(dp) function dp_bsder(ideriv, x, korder, xknot, ncoef, bscoef)
    integer, intent(in) :: ideriv, korder, ncoef
    real(dp), intent(in) :: x, xknot(*), bscoef(*)
    real(dp), external :: dbsder
    dp_bsder = dbsder(ideriv, x, korder, xknot, ncoef, bscoef)
  end function
end module

module bs1gd_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs1gd, s_bs1gd, d_bs1gd
  interface bs1gd
    module procedure sp_bs1gd, dp_bs1gd, sp_bs1gd_f77, dp_bs1gd_f77
  end interface
  interface s_bs1gd
    module procedure sp_bs1gd, dp_bs1gd
  end interface
  interface d_bs1gd
    module procedure dp_bs1gd
  end interface
contains
  subroutine sp_bs1gd(ideriv, xvec, korder, xknot, bscoef, value, n, ncoef)
    integer, intent(in) :: ideriv, korder
    real(sp), intent(in) :: xvec(:), xknot(*), bscoef(:)
    real(sp) :: value(*)
    integer, intent(in), optional :: n, ncoef
    external :: bs1gd
    call require_sp()
    call bs1gd(ideriv, given(n, size(xvec)), xvec, korder, xknot, given(ncoef, size(bscoef)), &
        bscoef, value)
  end subroutine
  subroutine dp_bs1gd(ideriv, xvec, korder, xknot, bscoef, value, n, ncoef)
    integer, intent(in) :: ideriv, korder
    real(dp), intent(in) :: xvec(:), xknot(*), bscoef(:)
    real(dp) :: value(*)
    integer, intent(in), optional :: n, ncoef
    external :: dbs1gd
    call dbs1gd(ideriv, given(n, size(xvec)), xvec, korder, xknot, given(ncoef, size(bscoef)), &
        bscoef, value)
  end subroutine
  subroutine sp_bs1gd_f77(ideriv_, n_, xvec_, korder_, xknot_, ncoef_, bscoef_, value_)
    integer, intent(in) :: ideriv_, n_, korder_, ncoef_
    real(sp), intent(in) :: xvec_(*), xknot_(*), bscoef_(*)
    real(sp) :: value_(*)
    external :: bs1gd
    call require_sp()
    call bs1gd(ideriv_, n_, xvec_, korder_, xknot_, ncoef_, bscoef_, value_)
  end subroutine
  subroutine dp_bs1gd_f77(ideriv_, n_, xvec_, korder_, xknot_, ncoef_, bscoef_, value_)
    integer, intent(in) :: ideriv_, n_, korder_, ncoef_
    real(dp), intent(in) :: xvec_(*), xknot_(*), bscoef_(*)
    real(dp) :: value_(*)
    external :: dbs1gd
    call dbs1gd(ideriv_, n_, xvec_, korder_, xknot_, ncoef_, bscoef_, value_)
  end subroutine
end module

module bscpp_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bscpp, s_bscpp, d_bscpp
  interface bscpp
    module procedure sp_bscpp, dp_bscpp, sp_bscpp_packed, dp_bscpp_packed
  end interface
  interface s_bscpp
    module procedure sp_bscpp, dp_bscpp, sp_bscpp_packed, dp_bscpp_packed
  end interface
  interface d_bscpp
    module procedure dp_bscpp, dp_bscpp_packed
  end interface
contains
  subroutine sp_bscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
    integer, intent(in) :: korder, ncoef
    real(sp), intent(in) :: xknot(*), bscoef(*)
    integer :: nppcf
    real(sp) :: break(*), ppcoef(1,*)
    external :: bscpp
    call require_sp()
    call bscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
  end subroutine
  subroutine dp_bscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
    integer, intent(in) :: korder, ncoef
    real(dp), intent(in) :: xknot(*), bscoef(*)
    integer :: nppcf
    real(dp) :: break(*), ppcoef(1,*)
    external :: dbscpp
    call dbscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
  end subroutine
  subroutine sp_bscpp_packed(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
    integer, intent(in) :: korder, ncoef
    real(sp), intent(in) :: xknot(*), bscoef(*)
    integer :: nppcf
    real(sp) :: break(*), ppcoef(*)
    external :: bscpp
    call require_sp()
    call bscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
  end subroutine
  subroutine dp_bscpp_packed(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
    integer, intent(in) :: korder, ncoef
    real(dp), intent(in) :: xknot(*), bscoef(*)
    integer :: nppcf
    real(dp) :: break(*), ppcoef(*)
    external :: dbscpp
    call dbscpp(korder, xknot, ncoef, bscoef, nppcf, break, ppcoef)
  end subroutine
end module

module ppval_int
  use knotfit_imsl_support
  implicit none
  private
  public :: ppval, s_ppval, d_ppval
  interface ppval
    module procedure sp_ppval, dp_ppval, sp_ppval_f77, dp_ppval_f77
  end interface
  interface s_ppval
    module procedure sp_ppval, dp_ppval
  end interface
  interface d_ppval
    module procedure dp_ppval
  end interface
contains
  real(sp) function sp_ppval(x, break, ppcoef, korder, nintv)
    real(sp), intent(in) :: x, break(*), ppcoef(:,:)
    integer, intent(in), optional :: korder, nintv
    real(sp), external :: ppval
    call require_sp()
    sp_ppval = ppval(x, given(korder, size(ppcoef, 1)), given(nintv, size(ppcoef, 2)), break, &
        ppcoef)
  end function
  real(dp) function dp_ppval(x, break, ppcoef, korder, nintv)
    real(dp), intent(in) :: x, break(*), ppcoef(:,:)
    integer, intent(in), optional :: korder, nintv
    real(dp), external :: dppval
    dp_ppval = dppval(x, given(korder, size(ppcoef, 1)), given(nintv, size(ppcoef, 2)), break, &
        ppcoef)
  end function
  real(sp) function sp_ppval_f77(x_, korder_, nintv_, break_, ppcoef_)
    real(sp), intent(in) :: x_, break_(*), ppcoef_(1,*)
    integer, intent(in) :: korder_, nintv_
    real(sp), external :: ppval
    call require_sp()
    sp_ppval_f77 = ppval(x_, korder_, nintv_, break_, ppcoef_)
  end function
  real(dp) function dp_ppval_f77(x_, korder_, nintv_, break_, ppcoef_)
    real(dp), intent(in) :: x_, break_(*), ppcoef_(1,*)
    integer, intent(in) :: korder_, nintv_
    real(dp), external :: dppval
    dp_ppval_f77 = dppval(x_, korder_, nintv_, break_, ppcoef_)
  end function
end module

module ppder_int
  use knotfit_imsl_support
  implicit none
  private
  public :: ppder, s_ppder, d_ppder
  interface ppder
    module procedure sp_ppder, dp_ppder, sp_ppder_f77, dp_ppder_f77
  end interface
  interface s_ppder
    module procedure sp_ppder, dp_ppder
  end interface
  interface d_ppder
    module procedure dp_ppder
  end interface
contains
  real(sp) function sp_ppder(x, break, ppcoef, ideriv, korder, nintv)
    real(sp), intent(in) :: x, break(*), ppcoef(:,:)
    integer, intent(in), optional :: ideriv, korder, nintv
    real(sp), external :: ppder
    call require_sp()
    sp_ppder = ppder(given(ideriv, 1), x, given(korder, size(ppcoef, 1)), given(nintv, &
        size(ppcoef, 2)), break, ppcoef)
  end function
  real(dp) function dp_ppder(x, break, ppcoef, ideriv, korder, nintv)
    real(dp), intent(in) :: x, break(*), ppcoef(:,:)
    integer, intent(in), optional :: ideriv, korder, nintv
    real(dp), external :: dppder
    dp_ppder = dppder(given(ideriv, 1), x, given(korder, size(ppcoef, 1)), given(nintv, &
        size(ppcoef, 2)), break, ppcoef)
  end function
  real(sp) function sp_ppder_f77(ideriv_, x_, korder_, nintv_, break_, ppcoef_)
    integer, intent(in) :: ideriv_, korder_, nintv_
    real(sp), intent(in) :: x_, break_(*), ppcoef_(1,*)
    real(sp), external :: ppder
    call require_sp()
    sp_ppder_f77 = ppder(ideriv_, x_, korder_, nintv_, break_, ppcoef_)
  end function
  real(dp) function dp_ppder_f77(ideriv_, x_, korder_, nintv_, break_, ppcoef_)
    integer, intent(in) :: ideriv_, korder_, nintv_
    real(dp), intent(in) :: x_, break_(*), ppcoef_(1,*)
    real(dp), external :: dppder
    dp_ppder_f77 = dppder(ideriv_, x_, korder_, nintv_, break_, ppcoef_)
  end function
end module

module pp1gd_int
  use knotfit_imsl_support
  implicit none
  private
  public :: pp1gd, s_pp1gd, d_pp1gd
  interface pp1gd
    module procedure sp_pp1gd, dp_pp1gd, sp_pp1gd_f77, dp_pp1gd_f77
  end interface
  interface s_pp1gd
    module procedure sp_pp1gd, dp_pp1gd
  end interface
  interface d_pp1gd
    module procedure dp_pp1gd
  end interface
contains
  subroutine sp_pp1gd(xvec, break, ppcoef, value, ideriv, n, korder, nintv)
    real(sp), intent(in) :: xvec(:), break(*), ppcoef(:,:)
    real(sp) :: value(*)
    integer, intent(in), optional :: ideriv, n, korder, nintv
    external :: pp1gd
    call require_sp()
    call pp1gd(given(ideriv, 1), given(n, size(xvec)), xvec, given(korder, size(ppcoef, 1)), &
        given(nintv, size(ppcoef, 2)), break, ppcoef, value)
  end subroutine
  subroutine dp_pp1gd(xvec, break, ppcoef, value, ideriv, n, korder, nintv)
    real(dp), intent(in) :: xvec(:), break(*), ppcoef(:,:)
    real(dp) :: value(*)
    integer, intent(in), optional :: ideriv, n, korder, nintv
    external :: dpp1gd
    call dpp1gd(given(ideriv, 1), given(n, size(xvec)), xvec, given(korder, size(ppcoef, 1)), &
        given(nintv, size(ppcoef, 2)), break, ppcoef, value)
  end subroutine
  subroutine sp_pp1gd_f77(ideriv_, n_, xvec_, korder_, nintv_, break_, ppcoef_, value_)
    integer, intent(in) :: ideriv_, n_, korder_, nintv_
    real(sp), intent(in) :: xvec_(*), break_(*), ppcoef_(1,*)
    real(sp) :: value_(*)
    external :: pp1gd
    call require_sp()
    call pp1gd(ideriv_, n_, xvec_, korder_, nintv_, break_, ppcoef_, value_)
  end subroutine
  subroutine dp_pp1gd_f77(ideriv_, n_, xvec_, korder_, nintv_, break_, ppcoef_, value_)
    integer, intent(in) :: ideriv_, n_, korder_, nintv_
    real(dp), intent(in) :: xvec_(*), break_(*), ppcoef_(1,*)
    real(dp) :: value_(*)
    external :: dpp1gd
    call dpp1gd(ideriv_, n_, xvec_, korder_, nintv_, break_, ppcoef_, value_)
  end subroutine
end module

module ppitg_int
  use knotfit_imsl_support
  implicit none
  private
  public :: ppitg, s_ppitg, d_ppitg
  interface ppitg
    module procedure sp_ppitg, dp_ppitg, sp_ppitg_f77, dp_ppitg_f77
  end interface
  interface s_ppitg
    module procedure sp_ppitg, dp_ppitg
  end interface
  interface d_ppitg
    module procedure dp_ppitg
  end interface
contains
  real(sp) function sp_ppitg(a, b, break, ppcoef, korder, nintv)
    real(sp), intent(in) :: a, b, break(*), ppcoef(:,:)
    integer, intent(in), optional :: korder, nintv
    real(sp), external :: ppitg
    call require_sp()
    sp_ppitg = ppitg(a, b, given(korder, size(ppcoef, 1)), given(nintv, size(ppcoef, 2)), break, &
        ppcoef)
  end function
  real(dp) function dp_ppitg(a, b, break, ppcoef, korder, nintv)
    real(dp), intent(in) :: a, b, break(*), ppcoef(:,:)
    integer, intent(in), optional :: korder, nintv
    real(dp), external :: dppitg
    dp_ppitg = dppitg(a, b, given(korder, size(ppcoef, 1)), given(nintv, size(ppcoef, 2)), break, &
        ppcoef)
  end function
  real(sp) function sp_ppitg_f77(a_, b_, korder_, nintv_, break_, ppcoef_)
    real(sp), intent(in) :: a_, b_, break_(*), ppcoef_(1,*)
    integer, intent(in) :: korder_, nintv_
    real(sp), external :: ppitg
    call require_sp()
    sp_ppitg_f77 = ppitg(a_, b_, korder_, nintv_, break_, ppcoef_)
  end function
  real(dp) function dp_ppitg_f77(a_, b_, korder_, nintv_, break_, ppcoef_)
    real(dp), intent(in) :: a_, b_, break_(*), ppcoef_(1,*)
    integer, intent(in) :: korder_, nintv_
    real(dp), external :: dppitg
    dp_ppitg_f77 = dppitg(a_, b_, korder_, nintv_, break_, ppcoef_)
  end function
end module

module csval_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csval, s_csval, d_csval
  interface csval
    module procedure sp_csval, dp_csval, sp_csval_f77, dp_csval_f77
  end interface
  interface s_csval
    module procedure sp_csval, dp_csval
  end interface
  interface d_csval
    module procedure dp_csval
  end interface
contains
  real(sp) function sp_csval(x, break, cscoef, nintv)
    real(sp), intent(in) :: x, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(sp), external :: csval
    call require_sp()
    sp_csval = csval(x, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(dp) function dp_csval(x, break, cscoef, nintv)
    real(dp), intent(in) :: x, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(dp), external :: dcsval
    dp_csval = dcsval(x, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(sp) function sp_csval_f77(x_, nintv_, break_, cscoef_)
    real(sp), intent(in) :: x_, break_(*), cscoef_(1,*)
    integer, intent(in) :: nintv_
    real(sp), external :: csval
    call require_sp()
    sp_csval_f77 = csval(x_, nintv_, break_, cscoef_)
  end function
  real(dp) function dp_csval_f77(x_, nintv_, break_, cscoef_)
    real(dp), intent(in) :: x_, break_(*), cscoef_(1,*)
    integer, intent(in) :: nintv_
    real(dp), external :: dcsval
    dp_csval_f77 = dcsval(x_, nintv_, break_, cscoef_)
  end function
end module

module csder_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csder, s_csder, d_csder
  interface csder
    module procedure sp_csder, dp_csder, sp_csder_f77, dp_csder_f77
  end interface
  interface s_csder
    module procedure sp_csder, dp_csder
  end interface
  interface d_csder
    module procedure dp_csder
  end interface
contains
  real(sp) function sp_csder(ideriv, x, break, cscoef, nintv)
    integer, intent(in) :: ideriv
    real(sp), intent(in) :: x, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(sp), external :: csder
    call require_sp()
    sp_csder = csder(ideriv, x, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(dp) function dp_csder(ideriv, x, break, cscoef, nintv)
    integer, intent(in) :: ideriv
    real(dp), intent(in) :: x, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(dp), external :: dcsder
    dp_csder = dcsder(ideriv, x, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(sp) function sp_csder_f77(ideriv_, x_, nintv_, break_, cscoef_)
    integer, intent(in) :: ideriv_, nintv_
    real(sp), intent(in) :: x_, break_(*), cscoef_(1,*)
    real(sp), external :: csder
    call require_sp()
    sp_csder_f77 = csder(ideriv_, x_, nintv_, break_, cscoef_)
  end function
  real(dp) function dp_csder_f77(ideriv_, x_, nintv_, break_, cscoef_)
    integer, intent(in) :: ideriv_, nintv_
    real(dp), intent(in) :: x_, break_(*), cscoef_(1,*)
    real(dp), external :: dcsder
    dp_csder_f77 = dcsder(ideriv_, x_, nintv_, break_, cscoef_)
  end function
end module

module cs1gd_int
  use knotfit_imsl_support
  implicit none
  private
  public :: cs1gd, s_cs1gd, d_cs1gd
  interface cs1gd
    module procedure sp_cs1gd, dp_cs1gd, sp_cs1gd_f77, dp_cs1gd_f77
  end interface
  interface s_cs1gd
    module procedure sp_cs1gd, dp_cs1gd
  end interface
  interface d_cs1gd
    module procedure dp_cs1gd
  end interface
contains
  subroutine sp_cs1gd(ideriv, xvec, break, cscoef, value, n, nintv)
    integer, intent(in) :: ideriv
    real(sp), intent(in) :: xvec(:), break(:), cscoef(1,*)
    real(sp) :: value(*)
    integer, intent(in), optional :: n, nintv
    external :: cs1gd
    call require_sp()
    call cs1gd(ideriv, given(n, size(xvec)), xvec, given(nintv, size(break) - 1), break, cscoef, &
        value)
  end subroutine
  subroutine dp_cs1gd(ideriv, xvec, break, cscoef, value, n, nintv)
    integer, intent(in) :: ideriv
    real(dp), intent(in) :: xvec(:), break(:), cscoef(1,*)
    real(dp) :: value(*)
    integer, intent(in), optional :: n, nintv
    external :: dcs1gd
    call dcs1gd(ideriv, given(n, size(xvec)), xvec, given(nintv, size(break) - 1), break, cscoef, &
        value)
  end subroutine
  subroutine sp_cs1gd_f77(ideriv_, n_, xvec_, nintv_, break_, cscoef_, value_)
    integer, intent(in) :: ideriv_, n_, nintv_
    real(sp), intent(in) :: xvec_(*), break_(*), cscoef_(1,*)
    real(sp) :: value_(*)
    external :: cs1gd
    call require_sp()
    call cs1gd(ideriv_, n_, xvec_, nintv_, break_, cscoef_, value_)
  end subroutine
  subroutine dp_cs1gd_f77(ideriv_, n_, xvec_, nintv_, break_, cscoef_, value_)
    integer, intent(in) :: ideriv_, n_, nintv_
    real(dp), intent(in) :: xvec_(*), break_(*), cscoef_(1,*)
    real(dp) :: value_(*)
    external :: dcs1gd
    call dcs1gd(ideriv_, n_, xvec_, nintv_, break_, cscoef_, value_)
  end subroutine
end module

module csitg_int
  use knotfit_imsl_support
  implicit none
  private
  public :: csitg, s_csitg, d_csitg
  interface csitg
    module procedure sp_csitg, dp_csitg, sp_csitg_f77, dp_csitg_f77
  end interface
  interface s_csitg
    module procedure sp_csitg, dp_csitg
  end interface
  interface d_csitg
    module procedure dp_csitg
  end interface
contains
  real(sp) function sp_csitg(a, b, break, cscoef, nintv)
    real(sp), intent(in) :: a, b, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(sp), external :: csitg
    call require_sp()
    sp_csitg = csitg(a, b, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(dp) function dp_csitg(a, b, break, cscoef, nintv)
    real(dp), intent(in) :: a, b, break(:), cscoef(1,*)
    integer, intent(in), optional :: nintv
    real(dp), external :: dcsitg
    dp_csitg = dcsitg(a, b, given(nintv, size(break) - 1), break, cscoef)
  end function
  real(sp) function sp_csitg_f77(a_, b_, nintv_, break_, cscoef_)
    real(sp), intent(in) :: a_, b_, break_(*), cscoef_(1,*)
    integer, intent(in) :: nintv_
    real(sp), external :: csitg
    call require_sp()
    sp_csitg_f77 = csitg(a_, b_, nintv_, break_, cscoef_)
  end function
  real(dp) function dp_csitg_f77(a_, b_, nintv_, break_, cscoef_)
    real(dp), intent(in) :: a_, b_, break_(*), cscoef_(1,*)
    integer, intent(in) :: nintv_
    real(dp), external :: dcsitg
    dp_csitg_f77 = dcsitg(a_, b_, nintv_, break_, cscoef_)
  end function
end module

module bs2vl_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs2vl, s_bs2vl, d_bs2vl
  interface bs2vl
    module procedure sp_bs2vl, dp_bs2vl, sp_bs2vl_packed, dp_bs2vl_packed
  end interface
  interface s_bs2vl
    module procedure sp_bs2vl, dp_bs2vl, sp_bs2vl_packed, dp_bs2vl_packed
  end interface
  interface d_bs2vl
    module procedure dp_bs2vl, dp_bs2vl_packed
  end interface
contains
  real(sp) function sp_bs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
    real(sp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(1,*)
    integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    real(sp), external :: bs2vl
    call require_sp()
    sp_bs2vl = bs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
  real(dp) function dp_bs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
    real(dp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(1,*)
    integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    real(dp), external :: dbs2vl
    dp_bs2vl = dbs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
  real(sp) function sp_bs2vl_packed(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
    real(sp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    real(sp), external :: bs2vl
    call require_sp()
    sp_bs2vl_packed = bs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
  real(dp) function dp_bs2vl_packed(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
    real(dp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, nxcoef, nycoef
    real(dp), external :: dbs2vl
    dp_bs2vl_packed = dbs2vl(x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
end module

module bs2dr_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs2dr, s_bs2dr, d_bs2dr
  interface bs2dr
    module procedure sp_bs2dr, dp_bs2dr, sp_bs2dr_packed, dp_bs2dr_packed
  end interface
  interface s_bs2dr
    module procedure sp_bs2dr, dp_bs2dr, sp_bs2dr_packed, dp_bs2dr_packed
  end interface
  interface d_bs2dr
    module procedure dp_bs2dr, dp_bs2dr_packed
  end interface
contains
  real(sp) function sp_bs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
      bscoef)
    integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
    real(sp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(1,*)
    real(sp), external :: bs2dr
    call require_sp()
    sp_bs2dr = bs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
  real(dp) function dp_bs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
      bscoef)
    integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
    real(dp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(1,*)
    real(dp), external :: dbs2dr
    dp_bs2dr = dbs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, bscoef)
  end function
  real(sp) function sp_bs2dr_packed(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, &
      nycoef, bscoef)
    integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
    real(sp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    real(sp), external :: bs2dr
    call require_sp()
    sp_bs2dr_packed = bs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
        bscoef)
  end function
  real(dp) function dp_bs2dr_packed(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, &
      nycoef, bscoef)
    integer, intent(in) :: ixder, iyder, kxord, kyord, nxcoef, nycoef
    real(dp), intent(in) :: x, y, xknot(*), yknot(*), bscoef(*)
    real(dp), external :: dbs2dr
    dp_bs2dr_packed = dbs2dr(ixder, iyder, x, y, kxord, kyord, xknot, yknot, nxcoef, nycoef, &
        bscoef)
  end function
end module

module bs2gd_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs2gd, s_bs2gd, d_bs2gd
  interface bs2gd
    module procedure sp_bs2gd, dp_bs2gd, sp_bs2gd_packed, dp_bs2gd_packed, sp_bs2gd_f77, &
        dp_bs2gd_f77
  end interface
  interface s_bs2gd
    module procedure sp_bs2gd, dp_bs2gd, sp_bs2gd_packed, dp_bs2gd_packed
  end interface
  interface d_bs2gd
    module procedure dp_bs2gd, dp_bs2gd_packed
  end interface
contains
  subroutine sp_bs2gd(ixder, iyder, xvec, yvec, kxord, kyord, xknot, yknot, bscoef, value, nx, ny, &
      nxcoef, nycoef, ldvalu)
    integer, intent(in) :: ixder, iyder, kxord, kyord
    real(sp), intent(in) :: xvec(:), yvec(:), xknot(:), yknot(:), bscoef(1,*)
    real(sp) :: value(:,:)
    integer, intent(in), optional :: nx, ny, nxcoef, nycoef, ldvalu
    external :: bs2gd
    call require_sp()
    call bs2gd(ixder, iyder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, kxord, &
        kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), given(nycoef, size(yknot) - &
        kyord), bscoef, value, given(ldvalu, size(value, 1)))
  end subroutine
  subroutine dp_bs2gd(ixder, iyder, xvec, yvec, kxord, kyord, xknot, yknot, bscoef, value, nx, ny, &
      nxcoef, nycoef, ldvalu)
    integer, intent(in) :: ixder, iyder, kxord, kyord
    real(dp), intent(in) :: xvec(:), yvec(:), xknot(:), yknot(:), bscoef(1,*)
    real(dp) :: value(:,:)
    integer, intent(in), optional :: nx, ny, nxcoef, nycoef, ldvalu
    external :: dbs2gd
    call dbs2gd(ixder, iyder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, kxord, &
        kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), given(nycoef, size(yknot) - &
        kyord), bscoef, value, given(ldvalu, size(value, 1)))
  end subroutine
  subroutine sp_bs2gd_packed(ixder, iyder, xvec, yvec, kxord, kyord, xknot, yknot, bscoef, value, &
      nx, ny, nxcoef, nycoef, ldvalu)
    integer, intent(in) :: ixder, iyder, kxord, kyord
    real(sp), intent(in) :: xvec(:), yvec(:), xknot(:), yknot(:), bscoef(*)
    real(sp) :: value(:,:)
    integer, intent(in), optional :: nx, ny, nxcoef, nycoef, ldvalu
    external :: bs2gd
    call require_sp()
    call bs2gd(ixder, iyder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, kxord, &
        kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), given(nycoef, size(yknot) - &
        kyord), bscoef, value, given(ldvalu, size(value, 1)))
  end subroutine
  subroutine dp_bs2gd_packed(ixder, iyder, xvec, yvec, kxord, kyord, xknot, yknot, bscoef, value, &
      nx, ny, nxcoef, nycoef, ldvalu)
    integer, intent(in) :: ixder, iyder, kxord, kyord
    real(dp), intent(in) :: xvec(:), yvec(:), xknot(:), yknot(:), bscoef(*)
    real(dp) :: value(:,:)
    integer, intent(in), optional :: nx, ny, nxcoef, nycoef, ldvalu
    external :: dbs2gd
    call dbs2gd(ixder, iyder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, kxord, &
        kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), given(nycoef, size(yknot) - &
        kyord), bscoef, value, given(ldvalu, size(value, 1)))
  end subroutine
  subroutine sp_bs2gd_f77(ixder_, iyder_, nx_, xvec_, ny_, yvec_, kxord_, kyord_, xknot_, yknot_, &
      nxcoef_, nycoef_, bscoef_, value_, ldvalu_)
    integer, intent(in) :: ixder_, iyder_, nx_, ny_, kxord_, kyord_, nxcoef_, nycoef_, ldvalu_
    real(sp), intent(in) :: xvec_(*), yvec_(*), xknot_(*), yknot_(*), bscoef_(1,*)
    real(sp) :: value_(1,*)
    external :: bs2gd
    call require_sp()
    call bs2gd(ixder_, iyder_, nx_, xvec_, ny_, yvec_, kxord_, kyord_, xknot_, yknot_, nxcoef_, &
        nycoef_, bscoef_, value_, ldvalu_)
  end subroutine
  subroutine dp_bs2gd_f77(ixder_, iyder_, nx_, xvec_, ny_, yvec_, kxord_, kyord_, xknot_, yknot_, &
      nxcoef_, nycoef_, bscoef_, value_, ldvalu_)
    integer, intent(in) :: ixder_, iyder_, nx_, ny_, kxord_, kyord_, nxcoef_, nycoef_, ldvalu_
    real(dp), intent(in) :: xvec_(*), yvec_(*), xknot_(*), yknot_(*), bscoef_(1,*)
    real(dp) :: value_(1,*)
    external :: dbs2gd
    call dbs2gd(ixder_, iyder_, nx_, xvec_, ny_, yvec_, kxord_, kyord_, xknot_, yknot_, nxcoef_, &
        nycoef_, bscoef_, value_, ldvalu_)
  end subroutine
end module

module bs3vl_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs3vl, s_bs3vl, d_bs3vl
  interface bs3vl
    module procedure sp_bs3vl, dp_bs3vl, sp_bs3vl_packed, dp_bs3vl_packed
  end interface
  interface s_bs3vl
    module procedure sp_bs3vl, dp_bs3vl, sp_bs3vl_packed, dp_bs3vl_packed
  end interface
  interface d_bs3vl
    module procedure dp_bs3vl, dp_bs3vl_packed
  end interface
contains
  real(sp) function sp_bs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
      nzcoef, bscoef)
    real(sp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), external :: bs3vl
    call require_sp()
    sp_bs3vl = bs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, &
        bscoef)
  end function
  real(dp) function dp_bs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
      nzcoef, bscoef)
    real(dp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), external :: dbs3vl
    dp_bs3vl = dbs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, nzcoef, &
        bscoef)
  end function
  real(sp) function sp_bs3vl_packed(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
      nycoef, nzcoef, bscoef)
    real(sp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), external :: bs3vl
    call require_sp()
    sp_bs3vl_packed = bs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
        nzcoef, bscoef)
  end function
  real(dp) function dp_bs3vl_packed(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
      nycoef, nzcoef, bscoef)
    real(dp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), external :: dbs3vl
    dp_bs3vl_packed = dbs3vl(x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
        nzcoef, bscoef)
  end function
end module

module bs3dr_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs3dr, s_bs3dr, d_bs3dr
  interface bs3dr
    module procedure sp_bs3dr, dp_bs3dr, sp_bs3dr_packed, dp_bs3dr_packed
  end interface
  interface s_bs3dr
    module procedure sp_bs3dr, dp_bs3dr, sp_bs3dr_packed, dp_bs3dr_packed
  end interface
  interface d_bs3dr
    module procedure dp_bs3dr, dp_bs3dr_packed
  end interface
contains
  real(sp) function sp_bs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, &
      zknot, nxcoef, nycoef, nzcoef, bscoef)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    real(sp), external :: bs3dr
    call require_sp()
    sp_bs3dr = bs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, &
        nxcoef, nycoef, nzcoef, bscoef)
  end function
  real(dp) function dp_bs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, &
      zknot, nxcoef, nycoef, nzcoef, bscoef)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    real(dp), external :: dbs3dr
    dp_bs3dr = dbs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, zknot, &
        nxcoef, nycoef, nzcoef, bscoef)
  end function
  real(sp) function sp_bs3dr_packed(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, &
      yknot, zknot, nxcoef, nycoef, nzcoef, bscoef)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    real(sp), external :: bs3dr
    call require_sp()
    sp_bs3dr_packed = bs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, &
        zknot, nxcoef, nycoef, nzcoef, bscoef)
  end function
  real(dp) function dp_bs3dr_packed(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, &
      yknot, zknot, nxcoef, nycoef, nzcoef, bscoef)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), intent(in) :: x, y, z, xknot(*), yknot(*), zknot(*), bscoef(*)
    real(dp), external :: dbs3dr
    dp_bs3dr_packed = dbs3dr(ixder, iyder, izder, x, y, z, kxord, kyord, kzord, xknot, yknot, &
        zknot, nxcoef, nycoef, nzcoef, bscoef)
  end function
end module

module bs3gd_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs3gd, s_bs3gd, d_bs3gd
  interface bs3gd
    module procedure sp_bs3gd, dp_bs3gd, sp_bs3gd_packed, dp_bs3gd_packed, sp_bs3gd_f77, &
        dp_bs3gd_f77
  end interface
  interface s_bs3gd
    module procedure sp_bs3gd, dp_bs3gd, sp_bs3gd_packed, dp_bs3gd_packed
  end interface
  interface d_bs3gd
    module procedure dp_bs3gd, dp_bs3gd_packed
  end interface
contains
  subroutine sp_bs3gd(ixder, iyder, izder, xvec, yvec, zvec, kxord, kyord, kzord, xknot, yknot, &
      zknot, bscoef, value, nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord
    real(sp), intent(in) :: xvec(:), yvec(:), zvec(:), xknot(:), yknot(:), zknot(:), bscoef(1,1,*)
    real(sp) :: value(:,:,:)
    integer, intent(in), optional :: nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu
    external :: bs3gd
    call require_sp()
    call bs3gd(ixder, iyder, izder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, &
        given(nz, size(zvec)), zvec, kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, &
        size(xknot) - kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - &
        kzord), bscoef, value, given(ldvalu, size(value, 1)), given(mdvalu, size(value, 2)))
  end subroutine
  subroutine dp_bs3gd(ixder, iyder, izder, xvec, yvec, zvec, kxord, kyord, kzord, xknot, yknot, &
      zknot, bscoef, value, nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord
    real(dp), intent(in) :: xvec(:), yvec(:), zvec(:), xknot(:), yknot(:), zknot(:), bscoef(1,1,*)
    real(dp) :: value(:,:,:)
    integer, intent(in), optional :: nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu
    external :: dbs3gd
    call dbs3gd(ixder, iyder, izder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, &
        given(nz, size(zvec)), zvec, kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, &
        size(xknot) - kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - &
        kzord), bscoef, value, given(ldvalu, size(value, 1)), given(mdvalu, size(value, 2)))
  end subroutine
  subroutine sp_bs3gd_packed(ixder, iyder, izder, xvec, yvec, zvec, kxord, kyord, kzord, xknot, &
      yknot, zknot, bscoef, value, nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord
    real(sp), intent(in) :: xvec(:), yvec(:), zvec(:), xknot(:), yknot(:), zknot(:), bscoef(*)
    real(sp) :: value(:,:,:)
    integer, intent(in), optional :: nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu
    external :: bs3gd
    call require_sp()
    call bs3gd(ixder, iyder, izder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, &
        given(nz, size(zvec)), zvec, kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, &
        size(xknot) - kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - &
        kzord), bscoef, value, given(ldvalu, size(value, 1)), given(mdvalu, size(value, 2)))
  end subroutine
  subroutine dp_bs3gd_packed(ixder, iyder, izder, xvec, yvec, zvec, kxord, kyord, kzord, xknot, &
      yknot, zknot, bscoef, value, nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu)
    integer, intent(in) :: ixder, iyder, izder, kxord, kyord, kzord
    real(dp), intent(in) :: xvec(:), yvec(:), zvec(:), xknot(:), yknot(:), zknot(:), bscoef(*)
    real(dp) :: value(:,:,:)
    integer, intent(in), optional :: nx, ny, nz, nxcoef, nycoef, nzcoef, ldvalu, mdvalu
    external :: dbs3gd
    call dbs3gd(ixder, iyder, izder, given(nx, size(xvec)), xvec, given(ny, size(yvec)), yvec, &
        given(nz, size(zvec)), zvec, kxord, kyord, kzord, xknot, yknot, zknot, given(nxcoef, &
        size(xknot) - kxord), given(nycoef, size(yknot) - kyord), given(nzcoef, size(zknot) - &
        kzord), bscoef, value, given(ldvalu, size(value, 1)), given(mdvalu, size(value, 2)))
  end subroutine
  subroutine sp_bs3gd_f77(ixder_, iyder_, izder_, nx_, xvec_, ny_, yvec_, nz_, zvec_, kxord_, &
      kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, bscoef_, value_, ldvalu_, &
      mdvalu_)
    integer, intent(in) :: ixder_, iyder_, izder_, nx_, ny_, nz_, kxord_, kyord_, kzord_, nxcoef_, &
        nycoef_, nzcoef_, ldvalu_, mdvalu_
    real(sp), intent(in) :: xvec_(*), yvec_(*), zvec_(*), xknot_(*), yknot_(*), zknot_(*), &
        bscoef_(1,1,*)
    real(sp) :: value_(1,1,*)
    external :: bs3gd
    call require_sp()
    call bs3gd(ixder_, iyder_, izder_, nx_, xvec_, ny_, yvec_, nz_, zvec_, kxord_, kyord_, kzord_, &
        xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, bscoef_, value_, ldvalu_, mdvalu_)
  end subroutine
  subroutine dp_bs3gd_f77(ixder_, iyder_, izder_, nx_, xvec_, ny_, yvec_, nz_, zvec_, kxord_, &
      kyord_, kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, bscoef_, value_, ldvalu_, &
      mdvalu_)
    integer, intent(in) :: ixder_, iyder_, izder_, nx_, ny_, nz_, kxord_, kyord_, kzord_, nxcoef_, &
        nycoef_, nzcoef_, ldvalu_, mdvalu_
    real(dp), intent(in) :: xvec_(*), yvec_(*), zvec_(*), xknot_(*), yknot_(*), zknot_(*), &
        bscoef_(1,1,*)
    real(dp) :: value_(1,1,*)
    external :: dbs3gd
    call dbs3gd(ixder_, iyder_, izder_, nx_, xvec_, ny_, yvec_, nz_, zvec_, kxord_, kyord_, &
        kzord_, xknot_, yknot_, zknot_, nxcoef_, nycoef_, nzcoef_, bscoef_, value_, ldvalu_, &
        mdvalu_)
  end subroutine
end module

module bsitg_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bsitg, s_bsitg, d_bsitg
  interface bsitg
    module procedure sp_bsitg, dp_bsitg
  end interface
  interface s_bsitg
    module procedure sp_bsitg, dp_bsitg
  end interface
  interface d_bsitg
    module procedure dp_bsitg
  end interface
contains
  real(sp) function sp_bsitg(a, b, korder, xknot, ncoef, bscoef)
    real(sp), intent(in) :: a, b, xknot(*), bscoef(*)
    integer, intent(in) :: korder, ncoef
    real(sp), external :: bsitg
    call require_sp()
    sp_bsitg = bsitg(a, b, korder, xknot, ncoef, bscoef)
  end function
  real(dp) function dp_bsitg(a, b, korder, xknot, ncoef, bscoef)
    real(dp), intent(in) :: a, b, xknot(*), bscoef(*)
    integer, intent(in) :: korder, ncoef
    real(dp), external :: dbsitg
    dp_bsitg = dbsitg(a, b, korder, xknot, ncoef, bscoef)
  end function
end module

module bs2ig_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs2ig, s_bs2ig, d_bs2ig
  interface bs2ig
    module procedure sp_bs2ig, dp_bs2ig, sp_bs2ig_packed, dp_bs2ig_packed, sp_bs2ig_f77, &
        dp_bs2ig_f77
  end interface
  interface s_bs2ig
    module procedure sp_bs2ig, dp_bs2ig, sp_bs2ig_packed, dp_bs2ig_packed
  end interface
  interface d_bs2ig
    module procedure dp_bs2ig, dp_bs2ig_packed
  end interface
contains
  real(sp) function sp_bs2ig(a, b, c, d, kxord, kyord, xknot, yknot, bscoef, nxcoef, nycoef)
    real(sp), intent(in) :: a, b, c, d, xknot(:), yknot(:), bscoef(1,*)
    integer, intent(in) :: kxord, kyord
    integer, intent(in), optional :: nxcoef, nycoef
    real(sp), external :: bs2ig
    call require_sp()
    sp_bs2ig = bs2ig(a, b, c, d, kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), &
        given(nycoef, size(yknot) - kyord), bscoef)
  end function
  real(dp) function dp_bs2ig(a, b, c, d, kxord, kyord, xknot, yknot, bscoef, nxcoef, nycoef)
    real(dp), intent(in) :: a, b, c, d, xknot(:), yknot(:), bscoef(1,*)
    integer, intent(in) :: kxord, kyord
    integer, intent(in), optional :: nxcoef, nycoef
    real(dp), external :: dbs2ig
    dp_bs2ig = dbs2ig(a, b, c, d, kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - kxord), &
        given(nycoef, size(yknot) - kyord), bscoef)
  end function
  real(sp) function sp_bs2ig_packed(a, b, c, d, kxord, kyord, xknot, yknot, bscoef, nxcoef, &
      nycoef)
    real(sp), intent(in) :: a, b, c, d, xknot(:), yknot(:), bscoef(*)
    integer, intent(in) :: kxord, kyord
    integer, intent(in), optional :: nxcoef, nycoef
    real(sp), external :: bs2ig
    call require_sp()
    sp_bs2ig_packed = bs2ig(a, b, c, d, kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), bscoef)
  end function
  real(dp) function dp_bs2ig_packed(a, b, c, d, kxord, kyord, xknot, yknot, bscoef, nxcoef, &
      nycoef)
    real(dp), intent(in) :: a, b, c, d, xknot(:), yknot(:), bscoef(*)
    integer, intent(in) :: kxord, kyord
    integer, intent(in), optional :: nxcoef, nycoef
    real(dp), external :: dbs2ig
    dp_bs2ig_packed = dbs2ig(a, b, c, d, kxord, kyord, xknot, yknot, given(nxcoef, size(xknot) - &
        kxord), given(nycoef, size(yknot) - kyord), bscoef)
  end function
  real(sp) function sp_bs2ig_f77(a_, b_, c_, d_, kxord_, kyord_, xknot_, yknot_, nxcoef_, nycoef_, &
      bscoef_)
    real(sp), intent(in) :: a_, b_, c_, d_, xknot_(*), yknot_(*), bscoef_(1,*)
    integer, intent(in) :: kxord_, kyord_, nxcoef_, nycoef_
    real(sp), external :: bs2ig
    call require_sp()
    sp_bs2ig_f77 = bs2ig(a_, b_, c_, d_, kxord_, kyord_, xknot_, yknot_, nxcoef_, nycoef_, &
        bscoef_)
  end function
  real(dp) function dp_bs2ig_f77(a_, b_, c_, d_, kxord_, kyord_, xknot_, yknot_, nxcoef_, nycoef_, &
      bscoef_)
    real(dp), intent(in) :: a_, b_, c_, d_, xknot_(*), yknot_(*), bscoef_(1,*)
    integer, intent(in) :: kxord_, kyord_, nxcoef_, nycoef_
    real(dp), external :: dbs2ig
    dp_bs2ig_f77 = dbs2ig(a_, b_, c_, d_, kxord_, kyord_, xknot_, yknot_, nxcoef_, nycoef_, &
        bscoef_)
  end function
end module

module bs3ig_int
  use knotfit_imsl_support
  implicit none
  private
  public :: bs3ig, s_bs3ig, d_bs3ig
  interface bs3ig
    module procedure sp_bs3ig, dp_bs3ig, sp_bs3ig_packed, dp_bs3ig_packed
  end interface
  interface s_bs3ig
    module procedure sp_bs3ig, dp_bs3ig, sp_bs3ig_packed, dp_bs3ig_packed
  end interface
  interface d_bs3ig
    module procedure dp_bs3ig, dp_bs3ig_packed
  end interface
contains
  real(sp) function sp_bs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
      nycoef, nzcoef, bscoef)
    real(sp), intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), external :: bs3ig
    call require_sp()
    sp_bs3ig = bs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
        nzcoef, bscoef)
  end function
  real(dp) function dp_bs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
      nycoef, nzcoef, bscoef)
    real(dp), intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), bscoef(1,1,*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), external :: dbs3ig
    dp_bs3ig = dbs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, nycoef, &
        nzcoef, bscoef)
  end function
  real(sp) function sp_bs3ig_packed(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, &
      nxcoef, nycoef, nzcoef, bscoef)
    real(sp), intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(sp), external :: bs3ig
    call require_sp()
    sp_bs3ig_packed = bs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
        nycoef, nzcoef, bscoef)
  end function
  real(dp) function dp_bs3ig_packed(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, &
      nxcoef, nycoef, nzcoef, bscoef)
    real(dp), intent(in) :: a, b, c, d, e, f, xknot(*), yknot(*), zknot(*), bscoef(*)
    integer, intent(in) :: kxord, kyord, kzord, nxcoef, nycoef, nzcoef
    real(dp), external :: dbs3ig
    dp_bs3ig_packed = dbs3ig(a, b, c, d, e, f, kxord, kyord, kzord, xknot, yknot, zknot, nxcoef, &
        nycoef, nzcoef, bscoef)
  end function
end module

module erset_int
  use numerical_libraries, only: erset
end module

module iercd_int
  use numerical_libraries, only: iercd
end module

module n1rty_int
  use numerical_libraries, only: n1rty
end module

module umach_int
  use numerical_libraries, only: umach
end module

module iwkin_int
  use numerical_libraries, only: iwkin
end module

module imsl_libraries
  use bslsq_int
  use bsvls_int
  use bsls2_int
  use bsls3_int
  use conft_int
  use bsint_int
  use bs2in_int
  use bs3in_int
  use bsnak_int
  use bsopk_int
  use csiez_int
  use csint_int
  use csdec_int
  use csper_int
  use csakm_int
  use csher_int
  use cssmh_int
  use csscv_int
  use bsval_int
  use bsder_int
  use bs1gd_int
  use bscpp_int
  use ppval_int
  use ppder_int
  use pp1gd_int
  use ppitg_int
  use csval_int
  use csder_int
  use cs1gd_int
  use csitg_int
  use bs2vl_int
  use bs2dr_int
  use bs2gd_int
  use bs3vl_int
  use bs3dr_int
  use bs3gd_int
  use bsitg_int
  use bs2ig_int
  use bs3ig_int
  use erset_int
  use iercd_int
  use n1rty_int
  use umach_int
  use iwkin_int
end module
