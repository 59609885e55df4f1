C     FXDKNT's three reports, between lines of the program's own. With
C     ends 0 and 4 the best cubic is CUBIC, and the residuals are
C     (2, -4, 6, -4, 2)/64, which the trapezoid rule makes orthogonal
C     to every cubic. The trend is absent, and so is /OUTPUT/.
      PROGRAM TEST
      COMMON /INPUT/ LX, XX(100), U(100), JADD, ADDXI(26), MODE
      REAL R(5)
      DATA R /2., -4., 6., -4., 2./
      LX = 5
      DO 10 L = 1, LX
         X = L - 1
         XX(L) = X
         U(L) = CUBIC(0, X) + R(L) / 64
   10 CONTINUE
      ADDXI(1) = 0
      ADDXI(2) = 4
      JADD = 2
      MODE = 0
      DO 20 I = 0, 3
         WRITE (6, '(A, I2)') 'CHANGE', I
         E = FXDKNT(REAL(I))
   20 CONTINUE
      WRITE (6, '(A, F9.6)') 'END', SQRT(E)
      END
