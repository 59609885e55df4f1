C     MATH/LIBRARY's evaluators of curves, on NAG's example for E02BCF.
      PROGRAM TEST
      CALL ERSET(0, 0, 0)
      CALL BFORM
      CALL PIECES
      CALL OPEN
      CALL FAULTS
      CALL FINISH
      END

      SUBROUTINE BFORM
      INCLUDE 'e02bcf.inc'
      REAL X(0:7), V(0:7)
      DATA X /0., 1., 2., 3., 4., 5., 6., 7./
      DO 20 J = 0, 3
         CALL BS1GD(J, 8, X, 4, T, 10, C, V)
         DO 10 I = 0, 6
            CALL NEAR('BSDER', BSDER(J, X(I), 4, T, 10, C),
     &         WANT(J+1,2,I), 5E-5)
            CALL NEAR('BS1GD', V(I), WANT(J+1,2,I), 5E-5)
   10    CONTINUE
   20 CONTINUE
      CALL EQUAL('BS1GD CONTINUES', V(7), 1.5)
      CALL EQUAL('BSVAL', BSVAL(5.0, 4, T, 10, C), 16.25)
      CALL EXACT('BEYOND THE KNOTS', BSVAL(6.5, 4, T, 10, C), 0.0)
      CALL RAISED('SILENTLY', 0, 0)
      CALL EXACT('A HIGH DERIVATIVE', BSDER(4, 2.0, 4, T, 10, C), 0.0)

      CALL EQUAL('BSITG', BSITG(0.0, 6.0, 4, T, 10, C), 100.0)
      CALL RAISED('THE WHOLE RANGE', 0, 0)
      CALL EQUAL('BACKWARDS', BSITG(6.0, 5.0, 4, T, 10, C), -13.9375)
      CALL EXACT('NO WIDTH', BSITG(2.0, 2.0, 4, T, 10, C), 0.0)
      CALL RAISED('EQUAL LIMITS', 3, 7)
      CALL EQUAL('CLIPPED', BSITG(6.0, -1.0, 4, T, 10, C), -100.0)
      CALL RAISED('BELOW THE RANGE', 3, 8)
      CALL EQUAL('CLIPPED', BSITG(5.0, 9.0, 4, T, 10, C), 13.9375)
      CALL RAISED('ABOVE THE RANGE', 3, 9)
      CALL EXACT('ALL CLIPPED', BSITG(7.0, 9.0, 4, T, 10, C), 0.0)
      END

      SUBROUTINE PIECES
      INCLUDE 'e02bcf.inc'
      REAL B(8), P(4,7)
      P(1,5) = -9
      CALL BSCPP(4, T, 10, C, N, B, P)
      CALL SAME('NPPCF', N, 4)
      CALL EXACT('BREAK', B(3) + 10*B(5), 63.0)
      CALL NEARV('PPCOEF IS DERIVATIVES', 4, P(1,3), WANT(1,2,3), 5E-5)
      CALL EXACT('AND NO MORE IS WRITTEN', P(1,5), -9.0)
      DO 20 I = 0, 6
         X = I
         CALL NEAR('PPVAL', PPVAL(X, 4, N, B, P), WANT(1,2,I), 5E-5)
         CALL NEAR('CSVAL', CSVAL(X, N, B, P), WANT(1,2,I), 5E-5)
         DO 10 J = 0, 3
            CALL NEAR('PPDER', PPDER(J,X,4,N,B,P), WANT(J+1,2,I), 5E-5)
            CALL NEAR('CSDER', CSDER(J,X,N,B,P), WANT(J+1,2,I), 5E-5)
   10    CONTINUE
   20 CONTINUE
      CALL EQUAL('THE END CONTINUES', PPVAL(7.0, 4, N, B, P), 10.75)
      CALL EXACT('A HIGH DERIVATIVE', PPDER(4, 2.0, 4, N, B, P), 0.0)
      CALL EQUAL('PPITG', PPITG(0.0, 6.0, 4, N, B, P), 100.0)
      CALL EQUAL('CSITG', CSITG(7.0, 5.0, N, B, P), -25.0)
      X = PPDER(0, 1.0, 4, 0, B, P)
      CALL RAISED('NO PIECES', 5, 1)
      X = PPDER(0, 1.0, 0, N, B, P)
      CALL RAISED('NO ORDER', 5, 1)
      X = PPDER(-1, 1.0, 4, N, B, P)
      CALL RAISED('A NEGATIVE DERIVATIVE', 5, 1)
      END

C     With simple end knots the sum falls to 0 outside the usable range.
      SUBROUTINE OPEN
      REAL T(8), C(4)
      DATA T /0., 1., 2., 3., 4., 5., 6., 7./, C /6., 6., 6., 12./
      CALL EQUAL('RISING', BSVAL(1.0, 4, T, 4, C), 1.0)
      CALL EQUAL('USABLE', BSVAL(3.0, 4, T, 4, C), 6.0)
      CALL EQUAL('FALLING', BSVAL(6.0, 4, T, 4, C), 2.0)
      CALL EQUAL('FROM INSIDE', BSDER(3, 4.0, 4, T, 4, C), 6.0)
      CALL EQUAL('THE LAST KNOT', BSDER(3, 7.0, 4, T, 4, C), -12.0)
      CALL EQUAL('STEPS', BSVAL(3.0, 1, T, 4, C), 12.0)
      T(3) = 1
      CALL EQUAL('NO USABLE RANGE', BSVAL(1.0, 2, T, 2, C), 6.0)
      END

      SUBROUTINE FAULTS
      REAL T(14), C(10), X(2), B(8), P(4,7)
      DATA C /10*1./, X /0.125, 0.25/
      DO 10 K = 4, 5
         CALL EVEN(4, 10, 0.0, 7.0, T)
         T(10) = MERGE(7, 8, K .EQ. 4)
         V = BSVAL(X(1), 4, T, 10, C)
         CALL RAISED('BSVAL', 4, K)
         V = BSDER(1, X(1), 4, T, 10, C)
         CALL RAISED('BSDER', 4, K)
         V = BSITG(X(1), X(2), 4, T, 10, C)
         CALL RAISED('BSITG', 4, K)
         CALL BS1GD(0, 2, X, 4, T, 10, C, B)
         CALL RAISED('BS1GD', 4, K)
         CALL BSCPP(4, T, 10, C, N, B, P)
         CALL RAISED('BSCPP', 4, K)
   10 CONTINUE
      T(10) = 6
      CALL BS1GD(0, 2, C, 4, T, 10, C, B)
      CALL RAISED('XVEC REPEATS', 4, 3)
      V = BSDER(-1, 1.0, 4, T, 10, C)
      CALL RAISED('A NEGATIVE DERIVATIVE', 5, 1)
      V = BSVAL(1.0, 4, T, 3, C)
      CALL RAISED('TOO FEW COEFFICIENTS', 5, 1)
      V = BSVAL(1.0, 4, T, 10, C)
      CALL RAISED('A GOOD CALL CLEARS THE CODE', 0, 0)
      END
