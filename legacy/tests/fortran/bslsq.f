C     MATH/LIBRARY's least squares on given and on free knots.
      PROGRAM TEST
      CALL ERSET(0, 0, 0)
      CALL FIXED
      CALL GAPS
      CALL MOVING
      CALL STRAYS
      CALL PILED
      CALL FAULTS
      CALL FINISH
      END

C     With squared weights, and in reverse, NAG's example for E02BAF.
      SUBROUTINE FIXED
      INCLUDE 'e02baf.inc'
      REAL XR(14), YR(14), WR(14), C(9)
      DO 10 I = 1, 14
         XR(15-I) = X(I)
         YR(15-I) = Y(I)
         WR(15-I) = W(I)**2
   10 CONTINUE
      C(9) = -9
      CALL BSLSQ(14, XR, YR, WR, 4, T, 8, C)
      CALL RAISED('BSLSQ', 0, 0)
      CALL NEARV('COEFFICIENTS', 8, C, WANT, 5E-5)
      CALL EXACT('AND NO MORE', C(9), -9.0)
      END

      SUBROUTINE GAPS
      REAL X(30), F(30), W(30), T(14), C(10)
      CALL SPACED(30, 0.0, 7.0, X)
      CALL FILL(30, W, 1.0)
      DO 10 I = 1, 14
         T(I) = I - 4
   10 CONTINUE
      CALL BSLSQ(30, X, X, W, 4, T, 10, C)
      CALL NEARV('SIMPLE END KNOTS', 10, C, T(3), ROUND())
      DO 20 I = 1, 30
         F(I) = CUBIC(0, X(I))
         IF (X(I) .GT. 1 .AND. X(I) .LT. 5) W(I) = 0
   20 CONTINUE
      CALL BSLSQ(30, X, F, W, 4, T, 10, C)
      CALL RAISED('A GAP RAISES NOTHING', 0, 0)
      CALL EXACT('A B-SPLINE WITHOUT DATA', C(5), 0.0)
      CALL EQUAL('BESIDE THE GAP', BSVAL(X(29), 4, T, 10, C), F(29))
      T(5) = 0
      CALL FILL(30, W, 1.0)
      CALL BSLSQ(30, X, F, W, 4, T, 10, C)
      CALL EXACT('A B-SPLINE OUTSIDE THE RANGE', C(1), 0.0)
      CALL EQUAL('AND THE REST', BSVAL(X(2), 4, T, 10, C), F(2))
      END

C     The data are a quadratic spline with knots at 1.25 and 2.75.
      SUBROUTINE MOVING
      REAL X(40), F(40), W(40), GUESS(8), T(8), C(5), WANT(8)
      DATA GUESS /-3., -2., -1., 1., 3., 5., 6., 7./
      DATA WANT /3*-1., 1.25, 2.75, 3*5./
      CALL SPACED(40, 0.0, 4.0, X)
      DO 10 I = 1, 40
         F(I) = MAX(X(I) - 1.25, 0.0)**2 - 3*MAX(X(I) - 2.75, 0.0)**2
         W(I) = 1 + MOD(I, 3)
   10 CONTINUE
      CALL BSVLS(40, X, F, W, 3, 5, GUESS, T, C, SSQ)
      CALL RAISED('BSVLS', 0, 0)
      CALL NEARV('IT FINDS THE KNOTS', 8, T, WANT, 1E-4)
      CALL NEAR('AND THE CURVE', SSQ, 0.0, 1E-5)
      F(7) = 1
      CALL BSVLS(40, X, F, W, 3, 5, T, T, C, SSQ)
      SUM = 0
      DO 20 I = 1, 40
         SUM = SUM + W(I) * (F(I) - BSVAL(X(I), 3, T, 5, C))**2
   20 CONTINUE
      CALL EQUAL('SSQ IS THE ROOT OF THE SUM', SSQ, SQRT(SUM))
      END

C     Guessed knots outside the data come inside.
      SUBROUTINE STRAYS
      REAL X(40), F(40), W(40), GUESS(11), T(11), C(7)
      DATA GUESS /4*-9., -5., 2., 7., 4*9./
      CALL SPACED(40, 0.0, 4.0, X)
      CALL FILL(40, W, 1.0)
      DO 10 I = 1, 40
         F(I) = SIN(3 * X(I))
   10 CONTINUE
      CALL BSVLS(40, X, F, W, 4, 7, GUESS, T, C, SSQ)
      CALL CHECK('INSIDE THE DATA', T(5) .GT. 0 .AND. T(7) .LT. 4)
      CALL NEAR('AND OF USE', BSVAL(1.0, 4, T, 7, C), SIN(3.0), 0.1)
      END

C     Far from the origin, the steps on both sides of a spike meet when
C     they are rounded to 4 bytes.
      SUBROUTINE PILED
      REAL X(24), F(24), W(24), T(5), C(4)
      DATA F /11*0., 1., -1., 11*0./, W /24*1./
      DATA T /8388608., 8388614., 8388620., 8388625., 8388631./
      DO 10 I = 1, 24
         X(I) = T(1) + (I - 1)
   10 CONTINUE
      CALL BSVLS(24, X, F, W, 1, 4, T, T, C, SSQ)
      IF (EPSILON(1.0) .GT. 1E-10) CALL RAISED('PILED UP', 3, 12)
      IF (EPSILON(1.0) .LT. 1E-10) CALL RAISED('ROOM ENOUGH', 0, 0)
      CALL CHECK('APART', T(2) .LT. T(3) .AND. T(3) .LT. T(4))
      END

      SUBROUTINE FAULTS
      REAL X(9), W(9), T(10), OUT(10), C(6)
      INTEGER KFIXED(6), KFREE(6)
      DATA KFIXED /5, 6, 7, 7, 8, 9/, KFREE /9, 10, 7, 7, 8, 8/
      DO 10 K = 1, 6
         CALL SPACED(9, 0.0, 3.0, X)
         CALL EVEN(4, 6, 0.0, 3.0, T)
         CALL FILL(9, W, MERGE(0.0, 1.0, K .EQ. 4))
         IF (K .EQ. 1) T(5) = 0
         IF (K .EQ. 2) T(5) = 2.5
         IF (K .EQ. 3) W(2) = -1
         IF (K .EQ. 5) X(4) = -1
         IF (K .EQ. 6) X(4) = 4
         CALL BSLSQ(9, X, X, W, 4, T, 6, C)
         CALL RAISED('THE CODE OF BSLSQ', 4, KFIXED(K))
         CALL BSVLS(9, X, X, W, 4, 6, T, OUT, C, SSQ)
         CALL RAISED('THE CODE OF BSVLS', 4, KFREE(K))
   10 CONTINUE
      X(4) = 1
      CALL BSLSQ(5, X, X, W, 4, T, 6, C)
      CALL RAISED('TOO FEW POINTS', 5, 1)
      CALL BSLSQ(9, X, X, W, 0, T, 6, C)
      CALL RAISED('NO ORDER', 5, 1)
      CALL BSVLS(9, X, X, W, 4, 4, T, OUT, C, SSQ)
      CALL RAISED('NO KNOT TO MOVE', 5, 1)
C     All bits set is a NaN in either precision.
      X(4) = TRANSFER((/-1, -1/), 1.0)
      CALL BSLSQ(9, X, X, W, 4, T, 6, C)
      CALL RAISED('NAN', 5, 2)
      END
