C     CONFT. Unconstrained, the fit is CUBIC on 0 to 4.
      PROGRAM TEST
      COMMON /LIST/ XVAL(9), BL(9), BU(9), IDER(9), ITYPE(9), N
      N = 0
      CALL ERSET(0, 0, 0)
      CALL SINGLE
      CALL PAIRS
      CALL SOFT
      CALL FAULTS
      CALL FINISH
      END

      SUBROUTINE ADD(X, J, KIND, LOW, LIMIT)
      COMMON /LIST/ XVAL(9), BL(9), BU(9), IDER(9), ITYPE(9), N
      N = N + 1
      XVAL(N) = X
      IDER(N) = J
      ITYPE(N) = KIND
      BL(N) = LOW
      BU(N) = LIMIT
      END

C     Fits under the list, checks the error, and empties the list.
      SUBROUTINE FIT(NHARD, KIND, ICODE)
      COMMON /LIST/ XVAL(9), BL(9), BU(9), IDER(9), ITYPE(9), N
      COMMON /CURVE/ T(11), C(7)
      REAL X(30), F(30), W(30)
      CALL SPACED(30, 0.0, 4.0, X)
      CALL EVEN(4, 7, 0.0, 4.0, T)
      DO 10 I = 1, 30
         F(I) = CUBIC(0, X(I))
         W(I) = 1
   10 CONTINUE
      CALL CONFT(30, X, F, W, N, XVAL, NHARD, IDER, ITYPE, BL, BU, 4,
     &   T, 7, C)
      CALL RAISED('THE CODE OF CONFT', KIND, ICODE)
      N = 0
      END

      FUNCTION S(J, X)
      COMMON /CURVE/ T(11), C(7)
      S = BSDER(J, X, 4, T, 7, C)
      END

      SUBROUTINE SINGLE
      CALL FIT(0, 0, 0)
      CALL EQUAL('NO CONSTRAINTS', S(0, 2.5), CUBIC(0, 2.5))
      CALL ADD(1.0, 0, 2, 9, 5)
      CALL ADD(1.0, 1, 3, -5, -9)
      CALL ADD(2.0, 0, 4, 0, 2)
      CALL ADD(9.0, -1, 99, 7, 7)
      CALL ADD(2.0, 4, 1, 0, 0)
      CALL FIT(5, 0, 0)
      CALL EQUAL('SLACK CONSTRAINTS', S(0, 2.5), CUBIC(0, 2.5))
      CALL ADD(0.0, 1, 1, 3, 9)
      CALL ADD(4.0, 0, 2, 99, 10)
      CALL FIT(1, 0, 0)
      CALL EQUAL('EQUAL TO BL', S(1, 0.0), 3.0)
      CALL EQUAL('AT MOST BU', S(0, 4.0), 10.0)
      CALL ADD(1.0, 2, 3, 5, -9)
      CALL FIT(0, 0, 0)
      CALL EQUAL('AT LEAST BL', S(2, 1.0), 5.0)
      CALL ADD(2.0, 0, 4, 3, 4)
      CALL FIT(0, 0, 0)
      CALL EQUAL('BETWEEN THEM', S(0, 2.0), 3.0)
      CALL ADD(9.0, 1, 10, 7, 7)
      CALL FIT(1, 0, 0)
      CALL EQUAL('PERIODIC VALUE', S(0, 0.0), S(0, 4.0))
      CALL EQUAL('PERIODIC SLOPE', S(1, 0.0), S(1, 4.0))
      CALL CHECK('AND NO MORE', ABS(S(2, 0.0) - S(2, 4.0)) .GT. 1)
      END

      SUBROUTINE PAIRS
      COMMON /CURVE/ T(11), C(7)
      INTEGER WANT(4)
      DATA WANT /20, -30, 20, -30/
      DO 10 K = 1, 4
         LOWER = MERGE(-40, 20, K .EQ. 4)
         CALL ADD(REAL(K - 1), -1, K, LOWER, -30)
         CALL ADD(2.5, -1, K, 0, 0)
         CALL FIT(2, 0, 0)
         CALL EQUAL('AN INTEGRAL', BSITG(REAL(K - 1), 2.5, 4, T, 7, C),
     &      REAL(WANT(K)))
         CALL ADD(1.0, 1, -K, LOWER, -30)
         CALL ADD(3.0, 0, -K, 0, 0)
         CALL FIT(2, 0, 0)
         CALL EQUAL('A DIFFERENCE', S(1,1.0) - S(0,3.0), REAL(WANT(K)))
   10 CONTINUE
      END

      SUBROUTINE SOFT
      DO 10 NHARD = 3, 1, -1
         CALL ADD(1.0, 0, 1, 2, 2)
         CALL ADD(2.0, 0, 1, 5, 5)
         CALL ADD(1.0, 0, 3, 3, 3)
         CALL ADD(3.0, 0, 1, 50, 50)
         IF (NHARD .EQ. 3) CALL FIT(NHARD, 4, 17)
         IF (NHARD .LT. 3) CALL FIT(NHARD, 3, 11)
   10 CONTINUE
      CALL EQUAL('THE HARD ONE HOLDS', S(0, 1.0), 2.0)
      CALL EQUAL('AND THE FIRST SOFT ONE', S(0, 2.0), 5.0)
      CALL CHECK('THE LAST IS DROPPED', S(0, 3.0) .LT. 20)
      CALL ADD(1.0, 0, 4, 3, 2)
      CALL FIT(1, 4, 17)
      CALL ADD(1.0, -1, 1, 3, 3)
      CALL ADD(1.0, -1, 1, 3, 3)
      CALL FIT(0, 3, 11)
      END

      SUBROUTINE FAULTS
      REAL X(9), W(9), T(10), C(6)
      INTEGER NONE(1)
      CALL ADD(5.0, 0, 1, 0, 0)
      CALL FIT(1, 4, 18)
      CALL FIT(1, 5, 1)
      CALL ADD(1.0, 0, 5, 0, 0)
      CALL FIT(1, 5, 1)
      CALL ADD(1.0, -1, 1, 0, 0)
      CALL FIT(1, 5, 1)
      DO 10 K = 12, 16
         CALL SPACED(9, 0.0, 3.0, X)
         CALL EVEN(4, 6, 0.0, 3.0, T)
         CALL FILL(9, W, MERGE(-1.0, 1.0, K .EQ. 16))
         IF (K .EQ. 12) T(5) = 0
         IF (K .EQ. 13) T(5) = 2.5
         IF (K .EQ. 14) X(4) = -1
         IF (K .EQ. 15) X(4) = 4
         CALL CONFT(9, X, X, W, 0, X, 0, NONE, NONE, X, X, 4, T, 6, C)
         CALL RAISED('A FAULT IN THE DATA', 4, K)
   10 CONTINUE
      END
