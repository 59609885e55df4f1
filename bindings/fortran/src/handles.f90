! What a handle holds, and how it is read, changed and assigned.
!
! A copy that bypassed assignment does not own its object: it is a view. If the object has gone, a
! spline or a surface is made again from its description, and any other use is an error.
!
! If a defined assignment has intent(inout), gfortran 12 assigns a component through a temporary
! and leaves a view of that. This does for splines and surfaces, as do the views that intrinsic
! assignment makes of their arrays. The other handles need an elemental one with intent(out),
! and not polymorphic, or overlapping arrays would go through an undefined temporary.
module knotfit_handles
  use knotfit_c
  use knotfit_errors
  use knotfit_objects
  use knotfit_cells
  implicit none
  private
  public :: holder, adopt, readable, writable, is_usable, release, assign_mutable, assign_immutable

  type :: holder
    type(cell), pointer :: cell => null()
    integer(c_int64_t) :: version = 0
    type(token), allocatable :: token
    ! Not allocatable, or gfortran 12 could not deallocate a class with an array of handles.
    type(description) :: description
  end type

  ! An object that was made again for the views with this cell and version.
  type :: stand_in
    type(cell), pointer :: cell => null()
    integer(c_int64_t) :: version = 0
    integer :: kind = 0
    type(c_ptr) :: object = c_null_ptr
  end type

  ! How many retired objects may wait while only assignments are made.
  integer, parameter :: max_overlap = 1000
  ! A prime, so that the addresses of cells spread over all the places.
  integer(c_intptr_t), parameter :: n_stand_ins = 251
  type(stand_in), save :: stand_ins(0:n_stand_ins - 1)
  logical, save :: has_stand_ins = .false.
  !$omp threadprivate(stand_ins, has_stand_ins)

contains

  ! Gives a new object to a holder.
  subroutine adopt(r, held, kind, object)
    type(outcome), intent(inout) :: r
    type(holder), intent(inout) :: held
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: object
    call own(held, kind, object)
    if (is_immutable(kind)) then
      call describe(r, kind, object, held%description)
      if (.not. ok(r)) call release(held)
    end if
    call collect()
  end subroutine

  subroutine own(held, kind, object)
    type(holder), intent(inout), target :: held
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: object
    if (allocated(held%token)) deallocate (held%token)
    allocate (held%token)
    held%cell => new_cell(kind, object, c_loc(held%token), c_loc(held))
    held%version = held%cell%version
  end subroutine

  subroutine release(held)
    type(holder), intent(inout) :: held
    if (allocated(held%token)) deallocate (held%token)
    call forget(held%description)
    held%cell => null()
    call collect()
  end subroutine

  ! Frees every object that no variable owns.
  subroutine collect()
    call free_retired()
    if (has_stand_ins) call dismiss(stand_ins)
    has_stand_ins = .false.
  end subroutine

  ! Whether the holder's object exists as it was, though perhaps retired.
  pure logical function is_current(held)
    type(holder), intent(in) :: held
    is_current = associated(held%cell)
    if (is_current) is_current = held%version == held%cell%version
  end function

  logical function is_live(held)
    type(holder), intent(in) :: held
    is_live = is_current(held)
    if (is_live) is_live = c_associated(held%cell%owner)
  end function

  ! Empty options are the defaults.
  logical function is_usable(held, kind)
    type(holder), intent(in) :: held
    integer, intent(in) :: kind
    is_usable = kind == options_kind
    if (.not. allocated(held%token)) return
    is_usable = is_immutable(kind)
    if (.not. is_usable) is_usable = is_live(held)
  end function

  ! The object, for a call that does not change it.
  type(c_ptr) function readable(r, held, kind) result(object)
    type(outcome), intent(inout) :: r
    type(holder), intent(in) :: held
    integer, intent(in) :: kind
    object = c_null_ptr
    if (.not. allocated(held%token)) then
      if (kind /= options_kind) call fail(r, KNOTFIT_ERROR_NULL_POINTER, "the " // &
          trim(kind_names(kind)) // " is empty: it has not been made, or it has been freed")
    else if (is_live(held)) then
      object = held%cell%object
    else if (is_immutable(kind)) then
      object = stand_in_for(r, held, kind)
    else
      call fail(r, KNOTFIT_ERROR_NULL_POINTER, "this copy of the " // trim(kind_names(kind)) // &
          " was not made by assignment, and its original has since changed or gone; assign " // &
          "handles one by one, rather than by source= or as allocatable or array components")
    end if
  end function

  ! The object, for a call that changes it. A view first becomes a copy of its own.
  type(c_ptr) function writable(r, held, kind) result(object)
    type(outcome), intent(inout) :: r
    type(holder), intent(inout), target :: held
    integer, intent(in) :: kind
    object = readable(r, held, kind)
    if (.not. ok(r)) return
    if (.not. allocated(held%token)) then
      call check(r, c_options_new(object))
    else if (c_associated(held%cell%owner, c_loc(held%token))) then
      ! Views must not show the change.
      held%version = held%version + 1
      held%cell%version = held%version
      call free_retired()
      return
    else
      object = clone_object(r, kind, object)
    end if
    if (ok(r)) call adopt(r, held, kind, object)
  end function

  type(c_ptr) function stand_in_for(r, held, kind) result(object)
    type(outcome), intent(inout) :: r
    type(holder), intent(in) :: held
    integer, intent(in) :: kind
    integer(c_intptr_t) :: place
    place = modulo(transfer(c_loc(held%cell), place) + held%version, n_stand_ins)
    associate (s => stand_ins(place))
      if (.not. (associated(s%cell, held%cell) .and. s%version == held%version)) then
        call dismiss(s)
        s%object = remake(r, kind, held%description)
        s%kind = kind
        s%version = held%version
        if (c_associated(s%object)) s%cell => held%cell
        has_stand_ins = .true.
      end if
      object = s%object
    end associate
  end function

  impure elemental subroutine dismiss(s)
    type(stand_in), intent(inout) :: s
    if (associated(s%cell)) call free_object(s%kind, s%object)
    s%cell => null()
  end subroutine

  subroutine assign_immutable(to, from, kind)
    type(holder), intent(inout) :: to
    type(holder), intent(in) :: from
    integer, intent(in) :: kind
    type(outcome) :: r
    type(c_ptr) :: object
    if (.not. allocated(from%token)) then
      call release(to)
      return
    end if
    if (is_current(from)) then
      object = clone_object(r, kind, from%cell%object)
    else
      object = remake(r, kind, from%description)
    end if
    call finish(r, "knotfit assignment")
    if (allocated(to%token) .and. associated(to%cell, from%cell) .and. &
        to%version == from%version) then
      ! The description must stay: after a = a, gfortran 12 reads it once more.
      call own(to, kind, object)
      call collect()
    else
      call adopt(r, to, kind, object)
      call finish(r, "knotfit assignment")
    end if
  end subroutine

  ! `to` has just been finalized. If `from` is the same variable under another name, that has
  ! emptied it too.
  subroutine assign_mutable(to, from)
    type(holder), intent(inout), target :: to
    type(holder), intent(in), target :: from
    if (c_associated(c_loc(to), c_loc(from))) then
      if (associated(last_retired)) then
        if (c_associated(last_retired%handle, c_loc(to))) call own_clone(to, last_retired)
      end if
    else if (is_current(from)) then
      call own_clone(to, from%cell)
    else if (allocated(from%token)) then
      ! A copy of a lapsed view is another.
      allocate (to%token)
    end if
    ! If arrays overlap, a later element may still need what this one has retired.
    if (n_retired > max_overlap) call collect()
  end subroutine

  subroutine own_clone(held, original)
    type(holder), intent(inout) :: held
    type(cell), intent(in) :: original
    type(outcome) :: r
    type(c_ptr) :: object
    object = clone_object(r, original%kind, original%object)
    call finish(r, "knotfit assignment")
    call own(held, original%kind, object)
  end subroutine

end module
