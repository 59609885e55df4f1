C     What every test program shares. A failed check prints a line,
C     and FINISH then ends the program with status 1.

      BLOCK DATA START
      INTEGER PASSED, FAILED
      COMMON /TALLY/ PASSED, FAILED
      DATA PASSED, FAILED /0, 0/
      END

      SUBROUTINE CHECK(WHAT, HOLDS)
      CHARACTER*(*) WHAT
      LOGICAL HOLDS
      INTEGER PASSED, FAILED
      COMMON /TALLY/ PASSED, FAILED
      IF (HOLDS) THEN
         PASSED = PASSED + 1
      ELSE
         FAILED = FAILED + 1
         WRITE (6, *) 'FAILED: ', WHAT
      END IF
      END

      SUBROUTINE SAME(WHAT, IGOT, IWANT)
      CHARACTER*(*) WHAT
      CALL CHECK(WHAT, IGOT .EQ. IWANT)
      IF (IGOT .NE. IWANT) WRITE (6, *) IGOT, ' IS NOT ', IWANT
      END

      SUBROUTINE NEAR(WHAT, GOT, WANT, TOL)
      CHARACTER*(*) WHAT
      CALL CHECK(WHAT, ABS(GOT - WANT) .LE. TOL)
      IF (ABS(GOT - WANT) .GT. TOL) WRITE (6, *) GOT, ' IS NOT ', WANT
      END

C     Equal but for the rounding errors of a well-conditioned sum.
      SUBROUTINE EQUAL(WHAT, GOT, WANT)
      CHARACTER*(*) WHAT
      CALL NEAR(WHAT, GOT, WANT, ROUND() * MAX(1.0, ABS(WANT)))
      END

      SUBROUTINE EXACT(WHAT, GOT, WANT)
      CHARACTER*(*) WHAT
      CALL NEAR(WHAT, GOT, WANT, 0.0)
      END

      SUBROUTINE NEARV(WHAT, N, GOT, WANT, TOL)
      CHARACTER*(*) WHAT
      REAL GOT(N), WANT(N)
      DO 10 I = 1, N
         CALL NEAR(WHAT, GOT(I), WANT(I), TOL)
   10 CONTINUE
      END

C     The allowance for rounding: 6E-5 or 1E-12.
      FUNCTION ROUND()
      ROUND = MAX(500 * EPSILON(1.0), 1E-12)
      END

C     The latest MATH/LIBRARY call left this type and code.
      SUBROUTINE RAISED(WHAT, ITYPE, ICODE)
      CHARACTER*(*) WHAT
      CALL SAME(WHAT, 100*N1RTY(1) + IERCD(), 100*ITYPE + ICODE)
      END

C     N + K knots, K-fold at A and B and evenly spaced between.
      SUBROUTINE EVEN(K, N, A, B, T)
      REAL T(N+K)
      DO 10 I = 1, N + K
         T(I) = A + (B - A) * MIN(MAX(I - K, 0), N - K + 1) / (N-K+1)
   10 CONTINUE
      END

C     N points from A to B, unevenly spaced.
      SUBROUTINE SPACED(N, A, B, X)
      REAL X(N)
      DO 10 I = 1, N
         U = (I - 1.0) / (N - 1)
         X(I) = A + (B - A) * U * (3 + U) / 4
   10 CONTINUE
      END

      SUBROUTINE FILL(N, A, VALUE)
      REAL A(N)
      DO 10 I = 1, N
         A(I) = VALUE
   10 CONTINUE
      END

      SUBROUTINE COPY(N, FROM, TO)
      REAL FROM(N), TO(N)
      DO 10 I = 1, N
         TO(I) = FROM(I)
   10 CONTINUE
      END

C     A cubic, and its derivative of order J (-1 for an integral).
      FUNCTION CUBIC(J, X)
      CUBIC = 0
      IF (J .EQ. -1) CUBIC = X*(1 + X*(-1 + X*(0.25 + X/32)))
      IF (J .EQ. 0) CUBIC = 1 + X*(-2 + X*(0.75 + X/8))
      IF (J .EQ. 1) CUBIC = -2 + X*(1.5 + X*0.375)
      IF (J .EQ. 2) CUBIC = 1.5 + X*0.75
      IF (J .EQ. 3) CUBIC = 0.75
      END

C     The 49 points of de Boor and Rice's titanium heat data.
      SUBROUTINE TITAN(X, F)
      REAL X(49), F(49)
      OPEN (11, FILE='titanium.csv', STATUS='OLD')
      READ (11, *)
      READ (11, *) (X(I), F(I), I = 1, 49)
      CLOSE (11)
      END

      SUBROUTINE FINISH
      INTEGER PASSED, FAILED
      COMMON /TALLY/ PASSED, FAILED
      IF (FAILED .GT. 0 .OR. PASSED .EQ. 0) STOP 1
      WRITE (6, *) 'PASSED', PASSED
      END
