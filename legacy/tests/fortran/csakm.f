C     MATH/LIBRARY's cubics with a break at each point, and their
C     evaluation at many points.
      PROGRAM TEST
      CALL ERSET(0, 0, 0)
      CALL IWKIN(100000)
      CALL SINE
      CALL EASY
      CALL SMOOTH
      CALL FAULTS
      CALL FINISH
      END

C     The manual's examples: the errors for SIN(15 X), halfway between
C     11 points. These come in falling order.
      SUBROUTINE SINE
      REAL X(11), F(11), DF(11), B(11), C(4,11), EA(10), EH(10), EP(10)
      DATA EA /-.135988, .163487, -.093376, -.046447, .064491, .068274,
     &   -.043287, -.078947, .033757, .061260/
      DATA EH /.008654, .009879, -.007257, -.010906, .005714, .011714,
     &   -.004057, -.012288, .002318, .012616/
      DATA EP /.000138, .000362, .000447, .000362, .000138, -.000138,
     &   -.000362, -.000447, -.000362, -.000138/
      DO 10 I = 1, 11
         X(I) = (11 - I) / 10.0
         F(I) = SIN(15 * X(I))
         DF(I) = 15 * COS(15 * X(I))
   10 CONTINUE
      CALL CSAKM(11, X, F, B, C)
      CALL HALVES('CSAKM', B, C, EA)
      CALL CSHER(11, X, F, DF, B, C)
      CALL HALVES('CSHER', B, C, EH)
      CALL EXACT('THE LAST SLOPE', C(2,11), DF(1))
      DO 20 I = 1, 11
         X(I) = X(I) * 8 * ATAN(1.0) / 15
         F(I) = SIN(15 * X(I))
   20 CONTINUE
      F(1) = 0
      CALL CSPER(11, X, F, B, C)
      CALL HALVES('CSPER', B, C, EP)
      F(1) = 7
      CALL CSPER(11, X, F, B, C)
      CALL RAISED('ENDS THAT DIFFER', 3, 1)
      CALL EQUAL('THE LEFT ONE COUNTS', CSVAL(X(1), 10, B, C), 0.0)
      END

      SUBROUTINE HALVES(WHAT, B, C, WANT)
      CHARACTER*(*) WHAT
      REAL B(11), C(4,11), WANT(10)
      CALL RAISED(WHAT, 0, 0)
      DO 10 I = 1, 10
         U = (B(I) + B(I+1)) / 2
         CALL NEAR(WHAT, SIN(15*U) - CSVAL(U, 10, B, C), WANT(I), 2E-6)
   10 CONTINUE
      END

      SUBROUTINE EASY
      REAL X(6), F(6), B(6), C(4,6), U(4), V(4), W(4)
      DATA X /2., 0., 3., 0.5, 1.5, 4./, U /-1., 0.5, 2.25, 5./
      DO 10 I = 1, 6
         F(I) = CUBIC(0, X(I))
   10 CONTINUE
      CALL CSINT(6, X, F, B, C)
      DO 30 J = 0, 4
         CALL CS1GD(J, 4, U, 5, B, C, V)
         CALL PP1GD(J, 4, U, 4, 5, B, C, W)
         DO 20 I = 1, 4
            CALL EQUAL('CS1GD', V(I), CUBIC(J, U(I)))
            CALL EQUAL('PP1GD', W(I), CUBIC(J, U(I)))
   20    CONTINUE
   30 CONTINUE
      CALL COPY(4, X, V)
      CALL CSIEZ(6, X, F, 4, V, V)
      CALL NEARV('CSIEZ, IN PLACE AND IN NO ORDER', 4, V, F, ROUND())
      CALL CSIEZ(6, X, F, 4, U, V)
      CALL EQUAL('CSIEZ BEYOND THE DATA', V(4), CUBIC(0, 5.0))
      CALL CSIEZ(2, X, X, 4, U, V)
      CALL NEARV('CSIEZ OF TWO POINTS', 4, V, U, ROUND())
      CALL CSAKM(2, X, X, B, C)
      CALL EQUAL('CSAKM OF TWO POINTS', CSVAL(5.0, 1, B, C), 5.0)
      END

      SUBROUTINE SMOOTH
      REAL X(49), F(49), W(49), B(49), C(4,49)
      CALL TITAN(X, F)
      DO 10 I = 1, 49
         W(I) = 0.02 + 0.01 * MOD(I, 3)
   10 CONTINUE
      CALL CSSMH(49, X, F, W, 49.0, B, C)
      SUM = 0
      DO 20 I = 1, 49
         SUM = SUM + ((CSVAL(X(I), 48, B, C) - F(I)) / W(I))**2
   20 CONTINUE
      CALL NEAR('WEIGHT DIVIDES', SUM, 49.0, 49 * 20 * ROUND())
      CALL EQUAL('A NATURAL END', C(3,1) * 100, 0.0)
      CALL CSSMH(49, X, F, W, 0.0, B, C)
      CALL EQUAL('SMPAR = 0 INTERPOLATES', C(1,31), F(31))
      CALL CSSMH(49, X, F, W, 1E9, B, C)
      CALL EQUAL('A LARGE ONE GIVES A LINE', C(2,1), C(2,49))
      CALL CSSCV(3, X, X, 1, B, C)
      CALL EQUAL('CSSCV KEEPS A LINE', C(2,2), 1.0)
      END

      SUBROUTINE FAULTS
      REAL X(4), W(4), B(4), C(4,4), V(4)
      DATA X /1., 2., 3., 2./, W /1., 1., 0., 1./
      CALL CSIEZ(4, X, W, 4, X, V)
      CALL RAISED('CSIEZ, A REPEAT', 4, 3)
      CALL CSAKM(4, X, W, B, C)
      CALL RAISED('CSAKM, A REPEAT', 4, 2)
      CALL CSHER(4, X, W, W, B, C)
      CALL RAISED('CSHER, A REPEAT', 4, 2)
      CALL CSSCV(4, X, W, 0, B, C)
      CALL RAISED('CSSCV, A REPEAT', 4, 2)
      CALL CSPER(3, X, W, B, C)
      CALL RAISED('CSPER, THREE POINTS', 5, 1)
      CALL CSSMH(3, X, X, W, 1.0, B, C)
      CALL RAISED('CSSMH, A WEIGHT OF 0', 4, 3)
      CALL CSSMH(2, X, X, W, -1.0, B, C)
      CALL RAISED('CSSMH, A NEGATIVE SMPAR', 5, 1)
      CALL CSINT(3, X, W, B, C)
      CALL CS1GD(0, 4, X, 2, B, C, V)
      CALL RAISED('CS1GD, OUT OF ORDER', 4, 4)
      CALL UMACH(4, NUNIT)
      CALL RAISED('UMACH OF NO UNIT', 5, 1)
      END
