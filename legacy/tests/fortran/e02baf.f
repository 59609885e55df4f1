C     NAG's curves, against the examples of NAG's manual. This program
C     is compiled with 8-byte reals.
      PROGRAM TEST
      CALL FIT
      CALL FAULTS
      CALL VALUES
      CALL LIMITS
      CALL INTERP
      CALL FINISH
      END

      SUBROUTINE FIT
      INCLUDE 'e02baf.inc'
      REAL LAMDA(12), C(12), WORK1(14), WORK2(48), FITTED(14)
      DATA FITTED /-0.0465, 2.1057, 3.9880, 5.9983, 7.9872, 8.6348,
     &   9.0896, 8.9125, 8.1321, 6.9925, 6.0255, 4.5315, 3.3928, 2.5597/
      CALL FILL(12, LAMDA, 99.0)
      CALL COPY(4, T(5), LAMDA(5))
      IFAIL = -1
      CALL E02BAF(14, 12, X, Y, W, LAMDA, WORK1, WORK2, C, SS, IFAIL)
      CALL SAME('E02BAF', IFAIL, 0)
      CALL NEAR('SS', SS, 1.78E-3, 5E-6)
      CALL NEARV('COEFFICIENTS', 8, C, WANT, 5E-5)
      CALL NEARV('THE END KNOTS', 12, LAMDA, T, 0.0)
      DO 10 I = 1, 14
         CALL E02BBF(12, LAMDA, C, X(I), S, IFAIL)
         CALL NEAR('FITTED VALUE', S, FITTED(I), 5E-5)
   10 CONTINUE
      END

      SUBROUTINE FAULTS
      REAL X(12), W(12), T(17)
      DO 10 I = 1, 12
         X(I) = I
   10 CONTINUE
      CALL FILL(12, W, 1.0)
      CALL FILL(17, T, 6.5)
      CALL CODE(12, X, W, T, 0)
      CALL CODE(13, X, W, T, 5)
      CALL CODE(7, X, W, T, 4)
      CALL CODE(17, X, W, T, 4)
      T(5) = 7
      CALL CODE(10, X, W, T, 1)
      T(5) = 1
      CALL CODE(10, X, W, T, 1)
      T(5) = 1.25
      T(6) = 1.5
      CALL CODE(10, X, W, T, 5)
      W(3) = 0
      CALL CODE(8, X, W, T, 2)
      W(3) = 1
      X(3) = 1
      CALL CODE(8, X, W, T, 3)
      X(3) = 2
      CALL CODE(8, X, W, T, 0)
      CALL CODE(16, X, W, T, 4)
      END

      SUBROUTINE CODE(NCAP7, X, W, T, IWANT)
      REAL X(12), W(12), T(17), LAMDA(17), C(17), WORK(68)
      CALL COPY(17, T, LAMDA)
      IFAIL = 1
      CALL E02BAF(12, NCAP7, X, X, W, LAMDA, WORK, WORK, C, SS, IFAIL)
      CALL SAME('THE CODE OF E02BAF', IFAIL, IWANT)
      END

      SUBROUTINE VALUES
      REAL T(11), C(7), WANT(9)
      DATA T /4*1., 3., 6., 8., 4*9./, C /1., 2., 4., 7., 6., 4., 3./
      DATA WANT /1., 2.3779, 3.6229, 4.8327, 5.8273, 6.3571, 6.1905,
     &   5.1667, 3./
      DO 10 I = 1, 9
         CALL E02BBF(11, T, C, REAL(I), S, 0)
         CALL NEAR('E02BBF', S, WANT(I), 5E-5)
   10 CONTINUE
      IFAIL = 1
      CALL E02BBF(11, T, C, 9.5, S, IFAIL)
      CALL SAME('X OUTSIDE', IFAIL, 1)
      CALL EXACT('S IS THEN 0', S, 0.0)
      CALL E02BBF(7, T, C, 2.0, S, IFAIL)
      CALL SAME('TOO FEW KNOTS', IFAIL, 2)
      END

      SUBROUTINE LIMITS
      INCLUDE 'e02bcf.inc'
      REAL S(4), FLAT(8)
      DATA FLAT /8*1./
      IFAIL = 0
      DO 20 I = 0, 6
         DO 10 LEFT = 1, 2
            CALL E02BCF(14, T, C, REAL(I), LEFT, S, IFAIL)
            CALL NEARV('E02BCF', 4, S, WANT(1,LEFT,I), 5E-5)
   10    CONTINUE
   20 CONTINUE
      CALL E02BDF(14, T, C, DINT, IFAIL)
      CALL EQUAL('E02BDF', DINT, 100.0)

      IFAIL = 1
      CALL E02BCF(7, T, C, 0.0, 1, S, IFAIL)
      CALL SAME('E02BCF: TOO FEW KNOTS', IFAIL, 1)
      CALL E02BCF(14, T, C, -1.0, 1, S, IFAIL)
      CALL SAME('X OUTSIDE', IFAIL, 2)
      CALL E02BCF(8, FLAT, C, 1.0, 1, S, IFAIL)
      CALL SAME('AN EMPTY RANGE', IFAIL, 2)
      CALL E02BDF(7, T, C, DINT, IFAIL)
      CALL SAME('E02BDF: TOO FEW KNOTS', IFAIL, 1)
      CALL E02BDF(8, FLAT, C, DINT, IFAIL)
      CALL SAME('AN EMPTY RANGE', IFAIL, 2)
      CALL E02BDF(13, T, C, DINT, IFAIL)
      CALL SAME('AN END THAT IS NOT FOURFOLD', IFAIL, 2)
      T(5) = 3.5
      CALL E02BDF(14, T, C, DINT, IFAIL)
      CALL SAME('KNOTS THAT DECREASE', IFAIL, 2)
      END

      SUBROUTINE INTERP
      REAL X(7), Y(7), LAMDA(11), C(11), WRK(58), T(11), WANT(7)
      DATA X /0., 0.2, 0.4, 0.6, 0.75, 0.9, 1./
      DATA T /4*0., 0.4, 0.6, 0.75, 4*1./
      DATA WANT /1., 1.1336, 1.3726, 1.7827, 2.1744, 2.4918, 2.7183/
      DO 10 I = 1, 7
         Y(I) = EXP(X(I))
   10 CONTINUE
      IFAIL = 1
      CALL E01BAF(7, X, Y, LAMDA, C, 11, WRK, 58, IFAIL)
      CALL SAME('E01BAF', IFAIL, 0)
      CALL NEARV('ITS KNOTS', 11, LAMDA, T, 0.0)
      CALL NEARV('ITS COEFFICIENTS', 7, C, WANT, 5E-5)
      DO 20 K = 1, 3
         IFAIL = 2
         IF (K.EQ.1) CALL E01BAF(3, X, Y, LAMDA, C, 11, WRK, 58, IFAIL)
         IF (K.EQ.2) CALL E01BAF(7, X, Y, LAMDA, C, 10, WRK, 58, IFAIL)
         IF (K.EQ.3) CALL E01BAF(7, X, Y, LAMDA, C, 11, WRK, 57, IFAIL)
         CALL SAME('A SIZE IS TOO SMALL', IFAIL, 1)
   20 CONTINUE
      X(3) = X(2)
      CALL E01BAF(7, X, Y, LAMDA, C, 11, WRK, 58, IFAIL)
      CALL SAME('X REPEATS', IFAIL, 2)
      END
