C     FXDKNT uses the program's own T and W.
      PROGRAM TEST
      INCLUDE 'blocks.inc'
      LX = 33
      DO 10 L = 1, LX
         XX(L) = (L - 1) / 8.0
         U(L) = T(XX(L)) * CUBIC(0, XX(L))
   10 CONTINUE
C     This point has weight 0.
      U(17) = U(17) + 100
      CALL START0
      CALL EQUAL('TREND TIMES CUBIC', FXDKNT(1.0), 0.0)
      CALL EQUAL('COEFL OMITS THE TREND', COEFL(2,1), CUBIC(0, 1.5))
      CALL EQUAL('FCTL INCLUDES IT', FCTL(30), U(30))
      CALL EQUAL('THE RESIDUAL OF WEIGHT 0', UERROR(17), 100.0)

      U(5) = U(5) + 1.5
      U(29) = U(29) + 1
      CALL START0
      E = FXDKNT(2.0)
      CALL SAME('LMAX IS WEIGHTED', LMAX, 29)
      SUM = 0
      DOT = 0
      DO 20 L = 1, LX
         SHARE = (XX(MIN(L+1,LX)) - XX(MAX(L-1,1))) / 8 * W(XX(L))
         SUM = SUM + SHARE * UERROR(L)**2
         DOT = DOT + SHARE * UERROR(L) * T(XX(L))
   20 CONTINUE
      CALL EQUAL('THE WEIGHTED NORM', E, SUM)
      CALL EQUAL('THE RESIDUAL IS ORTHOGONAL TO T', DOT, 0.0)
      CALL FINISH
      END

      SUBROUTINE START0
      INCLUDE 'blocks.inc'
      ADDXI(1) = 0
      ADDXI(2) = 4
      ADDXI(3) = 1.5
      JADD = 3
      MODE = 0
      END

      FUNCTION T(Z)
      T = 1 + Z*Z / 4
      END

      FUNCTION W(Z)
      W = 1 + Z
      IF (ABS(Z - 2) .LT. 0.01) W = 0
      END
