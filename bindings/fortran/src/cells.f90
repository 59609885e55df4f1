! Who owns each of the library's objects.
!
! Fortran copies a variable without telling its type in allocate(source=), in constructors and in
! allocatable components, so references cannot be counted. Instead each handle has an allocatable
! `token`, and an object belongs to the one token whose address its `cell` records. Cells are used
! again but never deallocated, so any copy can ask whether its object is still there.
!
! Only the token has a final procedure. gfortran 12 finalizes the allocatable components of a
! function result but not the result, and crashes on a finalizable type in an array component.
module knotfit_cells
  use knotfit_c
  use knotfit_objects
  implicit none
  private
  public :: token, cell, new_cell, last_retired, n_retired, free_retired

  ! It must have no size: after a = a, gfortran 12 copies the token that it has just deallocated.
  type :: token
    integer :: nothing(0)
  contains
    final :: retire
  end type

  type :: cell
    integer :: kind = 0
    type(c_ptr) :: object = c_null_ptr
    ! The addresses of the owning token, which is null once that has gone, and of its handle.
    type(c_ptr) :: owner = c_null_ptr, handle = c_null_ptr
    ! Rises whenever the object changes or is freed.
    integer(c_int64_t) :: version = 0
    type(cell), pointer :: next => null()
  end type

  type :: list
    type(cell), pointer :: first => null()
  end type

  ! The cells that have owners, by the owner's address. A prime spreads aligned addresses evenly.
  integer(c_intptr_t), parameter :: n_lists = 4093
  type(list), save :: owned(0:n_lists - 1)

  ! An assignment may finalize its left side before it reads the same object on its right. So an
  ! object whose owner has gone is only retired, until the next handle is made, changed or freed.
  type(cell), pointer, protected, save :: last_retired => null()
  integer, protected, save :: n_retired = 0
  type(cell), pointer, save :: spare => null()
  !$omp threadprivate(last_retired, n_retired, spare)

contains

  pure integer function list_of(owner)
    type(c_ptr), intent(in) :: owner
    list_of = int(modulo(transfer(owner, n_lists), n_lists))
  end function

  function new_cell(kind, object, owner, handle) result(c)
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: object, owner, handle
    type(cell), pointer :: c
    if (.not. associated(spare)) allocate (spare)
    c => spare
    spare => c%next
    c%kind = kind
    c%object = object
    c%owner = owner
    c%handle = handle
    !$omp critical (knotfit_owned)
    c%next => owned(list_of(owner))%first
    owned(list_of(owner))%first => c
    !$omp end critical (knotfit_owned)
  end function

  ! Elemental, or gfortran 12 may pass it a descriptor in place of the token.
  impure elemental subroutine retire(t)
    type(token), intent(inout), target :: t
    type(cell), pointer :: c
    !$omp critical (knotfit_owned)
    call unlink(owned(list_of(c_loc(t)))%first, c_loc(t), c)
    !$omp end critical (knotfit_owned)
    if (.not. associated(c)) return
    c%owner = c_null_ptr
    c%next => last_retired
    last_retired => c
    n_retired = n_retired + 1
  end subroutine

  ! Takes the cell with this owner, if there is one, out of a list.
  subroutine unlink(first, owner, c)
    type(cell), pointer, intent(inout) :: first
    type(c_ptr), intent(in) :: owner
    type(cell), pointer, intent(out) :: c
    type(cell), pointer :: previous
    previous => null()
    c => first
    do while (associated(c))
      if (c_associated(c%owner, owner)) then
        if (associated(previous)) previous%next => c%next
        if (.not. associated(previous)) first => c%next
        return
      end if
      previous => c
      c => c%next
    end do
  end subroutine

  subroutine free_retired()
    type(cell), pointer :: c
    do while (associated(last_retired))
      c => last_retired
      last_retired => c%next
      call free_object(c%kind, c%object)
      c%version = c%version + 1
      c%next => spare
      spare => c
    end do
    n_retired = 0
  end subroutine

end module
