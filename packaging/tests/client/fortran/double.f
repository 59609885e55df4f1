C     DOUBLE PRECISION under the plain names.
      DOUBLE PRECISION X(3), F(3), V(1)
      DATA X /1D0, 2D0, 3D0/, F /1D0, 4D0, 9D0/
      CALL CSIEZ(3, X, F, 1, [2.5D0], V)
      WRITE (*, '(F4.2)') V
      END
