C     The Fortran 77 forms through each module that gives them, with
C     the liberties that old programs take.
      PROGRAM TEST
      USE NUMERICAL_LIBRARIES
      IMPLICIT NONE
      REAL X(4), POOL(30), V
      DATA X /1., 2., 3., 4./
      CALL CSDEC(4, X, X**3, 0, 0, 0, 0, POOL(1), POOL(5))
      V = CSVAL(1.5, 3, POOL, POOL(5))
      CALL EQUAL('PARTS OF ONE ARRAY', V, 3.375)
      CALL CSIEZ(4, X, X**3, 1, 2.5, V)
      CALL EQUAL('SCALARS FOR ONE POINT', V, 15.625)
      CALL CSIEZ(4, X, X, N=2, VALUE=POOL, XVEC=X(3))
      CALL EQUAL('KEYWORDS', POOL(2), 4.0)
      CALL UMACH(-3, 6)
      CALL ONE(X)
      CALL TWO
      CALL FINISH
      END

      SUBROUTINE ONE(X)
      USE IMSL
      USE MSIMSL
      REAL X(*), B(4), C(4,4)
      CALL CSAKM(4, X, X, B, C)
      CALL EQUAL('TWO MODULES AT ONCE', CSDER(1, 1.5, 3, B, C), 1.0)
      END

      SUBROUTINE TWO
      USE MSIMSLMD, ONLY: DCSINT
      USE DFIMSL, ONLY: DCSVAL, IERCD
      DOUBLE PRECISION X(2), B(2), C(4,2)
      DATA X /1D0, 2D0/
      CALL DCSINT(2, X, X, B, C)
      CALL CHECK('A D NAME HAS ITS TYPE',
     &   ABS(DCSVAL(0.1D0, 1, B, C) - 0.1D0) .LT. 1D-14)
      CALL SAME('IERCD', IERCD(), 0)
      END
