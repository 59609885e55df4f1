C     MATH/LIBRARY's interpolation of curves, and its knots.
      PROGRAM TEST
      CALL ERSET(0, 0, 0)
      CALL ROOT
      CALL KNOTS
      CALL CUBICS
      CALL FAULTS
      CALL FINISH
      END

C     SQRT(X) by a quadratic spline, from points in no order.
      SUBROUTINE ROOT
      REAL X(5), F(5), T(8), C(5), S(9), DS(9)
      DATA X /0.6, 0.2, 1., 0.4, 0.8/
      DATA S /.4472, .5456, .6325, .7077, .7746, .8366, .8944, .9489,1./
      DATA DS /1.0423, .9262, .8101, .6940, .6446, .5952, .5615, .5279,
     &   .4942/
      DO 10 I = 1, 5
         F(I) = SQRT(X(I))
   10 CONTINUE
      CALL BSNAK(5, X, 3, T)
      CALL BSINT(5, X, F, 3, T, C)
      CALL RAISED('BSINT', 0, 0)
      DO 20 I = 1, 9
         CALL NEAR('S', BSDER(0, (I+1) / 10.0, 3, T, 5, C), S(I), 5E-5)
         CALL NEAR('DS', BSDER(1, (I+1)/10.0, 3, T, 5, C), DS(I), 5E-5)
   20 CONTINUE
      END

      SUBROUTINE KNOTS
      REAL X(6), T(10), C(6), OPEN(10), MIDDLE(6)
      DATA X /-5., -4., -3., -2., -1., 0./
      DATA OPEN /-7., -6., -5., -4., -3., -2., -1., 0., 1., 2./
      CALL BSNAK(6, X, 4, T)
      CALL EXACT('THE FIRST KNOTS', T(4), -5.0)
      CALL NEARV('EVEN ORDER', 2, T(5), X(3), 0.0)
      CALL EXACT('THE LAST KNOTS', T(7), 100 * EPSILON(1.0))
      CALL BSNAK(5, X, 3, T)
      CALL EXACT('ODD ORDER', T(4), -3.5)
      CALL EXACT('ABOVE A NEGATIVE END', T(8), 100 * EPSILON(1.0) - 1)

C     Two optimal knots have half of each B-spline's area between them.
      CALL BSOPK(5, X, 3, T)
      CALL RAISED('BSOPK', 0, 0)
      CALL EQUAL('SYMMETRY', T(4) + T(5), -6.0)
      CALL EQUAL('OPTIMALITY', AREA(T(5) + 5) - AREA(T(4) + 5), 0.5)

C     The points may lie beyond the usable range.
      CALL BSINT(6, X, X, 4, OPEN, C)
      DO 10 I = 1, 6
         MIDDLE(I) = BSVAL(X(I), 4, OPEN, 6, C)
   10 CONTINUE
      CALL NEARV('SIMPLE END KNOTS', 6, MIDDLE, X, ROUND())
      END

C     The integral to U, above 1, of the B-spline on 0, 1, 2, 3.
      FUNCTION AREA(U)
      AREA = (U**3 - 3*(U - 1)**3 + 3*MAX(U - 2, 0.0)**3) / 6
      END

C     Any conditions that CUBIC meets give it back.
      SUBROUTINE CUBICS
      REAL X(5), F(5), B(5), C(4,5)
      DATA X /2., 0., 3., 0.5, 1.5/
      DO 10 I = 1, 5
         F(I) = CUBIC(0, X(I))
   10 CONTINUE
      CALL CSINT(5, X, F, B, C)
      CALL EXACT('BREAK IS SORTED', B(2), 0.5)
      DO 20 J = 0, 3
         CALL EQUAL('CSCOEF IS DERIVATIVES', C(J+1,3), CUBIC(J, 1.5))
   20 CONTINUE
      DO 40 L = 0, 2
         DO 30 M = 0, 2
            N = 4 - MIN(L, 1) - MIN(M, 1)
            RIGHT = MERGE(2, 3, N .EQ. 2)
            CALL CSDEC(N, X, F, L, CUBIC(L,0.0), M, CUBIC(M,RIGHT), B,C)
            CALL EQUAL('FEWEST', CSVAL(1.0, N-1, B, C), CUBIC(0, 1.0))
            CALL CSDEC(5, X, F, L, 7.0, M, -3.0, B, C)
            IF (L .GT. 0) CALL EQUAL('LEFT', CSDER(L,0.0,4,B,C), 7.0)
            IF (M .GT. 0) CALL EQUAL('RIGHT', CSDER(M,3.0,4,B,C), -3.0)
            IF (L .EQ. 0) CALL EQUAL('NOT A KNOT', C(4,1), C(4,2))
            IF (M .EQ. 0) CALL EQUAL('NOT A KNOT', C(4,3), C(4,4))
   30    CONTINUE
   40 CONTINUE
      CALL CSDEC(2, X, F, 2, 6.0, 0, 0.0, B, C)
      CALL EQUAL('A PARABOLA', CSDER(2, 2.0, 1, B, C), 6.0)
      CALL CSINT(2, X, F, B, C)
      CALL EQUAL('A LINE', CSVAL(1.0, 1, B, C), (F(1) + F(2)) / 2)
      CALL CSDEC(1, X, F, 0, 0.0, 0, 0.0, B, C)
      CALL RAISED('ONE POINT', 5, 1)
      CALL CSDEC(5, X, F, 0, 0.0, 3, 0.0, B, C)
      CALL RAISED('AN UNKNOWN FLAG', 5, 1)
      X(1) = 0
      CALL CSINT(5, X, F, B, C)
      CALL RAISED('A REPEATED POINT', 4, 3)
      END

      SUBROUTINE FAULTS
      REAL X(6), T(10), C(6)
      INTEGER ITYPE(7), ICODE(7)
      DATA ITYPE /3, 6*4/, ICODE /1, 3, 4, 5, 15, 16, 17/
      DO 10 K = 1, 7
         CALL SPACED(6, 0.0, 3.0, X)
         CALL EVEN(4, 6, 0.0, 3.0, T)
         IF (K .EQ. 1) X(3) = NEAREST(X(2), 1.0)
         IF (K .EQ. 2) X(3) = X(5)
         IF (K .EQ. 3) T(5) = 0
         IF (K .EQ. 4) T(5) = 2.5
         IF (K .EQ. 5) T(6) = 0.25
         IF (K .EQ. 5) T(5) = 0.125
         IF (K .EQ. 6) X(6) = 3.5
         IF (K .EQ. 7) X(1) = -1
         CALL BSINT(6, X, X, 4, T, C)
         CALL RAISED('THE CODE OF BSINT', ITYPE(K), ICODE(K))
   10 CONTINUE
      CALL BSINT(3, X, X, 4, T, C)
      CALL RAISED('TOO FEW POINTS', 5, 1)
      CALL BSNAK(6, X, 1, T)
      CALL RAISED('BSNAK OF ORDER 1', 5, 1)
      CALL BSNAK(3, X, 4, T)
      CALL RAISED('BSNAK OF TOO FEW', 5, 1)
      CALL BSOPK(6, X, 2, T)
      CALL RAISED('BSOPK OF ORDER 2', 5, 1)
      X(1) = X(6)
      CALL BSNAK(6, X, 4, T)
      CALL RAISED('BSNAK OF A REPEATED POINT', 4, 4)
      CALL BSOPK(6, X, 4, T)
      CALL RAISED('BSOPK OF A REPEATED POINT', 4, 3)

C     Newton's method overflows on the widest range of 8-byte reals.
      IF (EPSILON(1.0) .LT. 1E-10) THEN
         X(1:6) = HUGE(1.0) * [-0.9, -0.5, 0.0, 0.1, 0.5, 0.9]
         CALL BSOPK(6, X, 4, T)
         CALL RAISED('BSOPK WITHOUT CONVERGENCE', 3, 6)
         CALL NEARV('THE KNOTS OF BSNAK', 2, T(5), X(3), 0.0)
      END IF
      END
