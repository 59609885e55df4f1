C     NAG's surfaces, against the example of NAG's manual for E02DAF.
C     This program is compiled with 8-byte reals.
      PROGRAM TEST
      REAL X(30), Y(30), F(30), W(30), FITTED(30), WANT(24)
      DATA X /0.60, -0.95, 0.87, 0.84, 0.17, -0.87, 1.00, 0.10, 0.24,
     &   -0.77, 0.32, 1.00, -0.63, -0.66, 0.93, 0.15, 0.99, -0.54, 0.44,
     &   -0.72, 0.63, -0.40, 0.20, 0.43, 0.28, -0.24, 0.86, -0.41,
     &   -0.05, -1.00/
      DATA Y /-0.52, -0.61, 0.93, 0.09, 0.88, -0.70, 1.00, 1.00, 0.30,
     &   -0.77, -0.23, -1.00, -0.26, -0.83, 0.22, 0.89, -0.80, -0.88,
     &   0.68, -0.14, 0.67, -0.90, -0.84, 0.84, 0.15, -0.91, -0.35,
     &   -0.16, -0.35, -1.00/
      DATA F /0.93, -1.79, 0.36, 0.52, 0.49, -1.76, 0.33, 0.48, 0.65,
     &   -1.82, 0.92, 1.00, 8.88, -2.01, 0.47, 0.49, 0.84, -2.42, 0.47,
     &   7.15, 0.44, -3.34, 2.78, 0.44, 0.70, -6.52, 0.66, 2.32, 1.66,
     &   -1.00/
      DATA W /6*10., 24*1./
      DATA FITTED /0.9441, -1.7931, 0.3529, 0.5024, 0.4705, -1.7521,
     &   0.6315, 1.4910, 0.9241, -2.4301, -0.3692, 1.0835, 7.6346,
     &   -1.5815, 1.4912, 0.4414, 0.5495, -2.6795, 1.5862, 7.5708,
     &   0.6288, -4.6955, 1.7123, 0.6888, 0.7713, -4.7072, 0.9347,
     &   2.7039, 2.2865, -1.0228/
      DATA WANT /-1.0228, 115.4668, -433.5558, -68.1973, 24.8426,
     &   -140.1485, 258.5042, 15.6756, -29.4878, 132.2933, -173.5103,
     &   20.0983, 9.9575, -51.6200, 67.6666, -5.8765, 10.0577, 4.7543,
     &   -15.3533, -0.3260, 1.0835, -2.7932, 7.7708, 0.6315/
      CALL FIT(X, Y, F, W, FITTED, WANT)
      CALL PANELS
      DO 10 K = 1, 13
         CALL FAULT(K, X, Y, F)
   10 CONTINUE
      CALL FINISH
      END

      SUBROUTINE FIT(X, Y, F, W, FITTED, WANT)
      REAL X(30), Y(30), F(30), W(30), FITTED(30), WANT(24)
      REAL LAMDA(10), MU(8), DL(24), C(24), WS(880), FF(30)
      INTEGER POINT(33), ADRES(4)
      DATA LAMDA /4*9., -0.5, 0., 4*-9./
      IFAIL = 0
      CALL E02ZAF(10, 8, LAMDA, MU, 30, X, Y, POINT, 33, ADRES, 3,IFAIL)
      CALL E02DAF(30, 10, 8, X, Y, F, W, LAMDA, MU, POINT, 33, DL, C,
     &   24, WS, 880, 1E-6, SIGMA, IRANK, IFAIL)
      CALL SAME('RANK', IRANK, 22)
      CALL SAME('DL TELLS THE RANK', COUNT(DL .GE. 1E-6), 22)
      CALL NEAR('SIGMA', SIGMA, 14.67, 5E-3)
      CALL NEARV('COEFFICIENTS', 24, C, WANT, 5E-5)
      CALL EXACT('THE END KNOTS', LAMDA(1) + MU(4), -2.0)
      CALL EXACT('AND THE OTHERS', LAMDA(7) + MU(8), 2.0)
      CALL E02DEF(30, 10, 8, X, Y, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL NEARV('FITTED VALUES', 30, FF, FITTED, 5E-5)

      IFAIL = 1
      CALL E02DEF(0, 10, 8, X, Y, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL SAME('NO POINTS', IFAIL, 1)
      CALL E02DEF(30, 10, 7, X, Y, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL SAME('TOO FEW KNOTS', IFAIL, 1)
      CALL E02DEF(30, 10, 8, X, F, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL SAME('A POINT OUTSIDE', IFAIL, 3)
      MU(2) = 0
      CALL E02DEF(30, 10, 8, X, Y, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL SAME('KNOTS THAT DECREASE', IFAIL, 2)
      CALL FILL(8, MU, 0.0)
      CALL E02DEF(30, 10, 8, X, Y, LAMDA, MU, C, FF, WS, ADRES, IFAIL)
      CALL SAME('AN EMPTY RANGE', IFAIL, 2)

C     Points of weight 0 widen the domain.
      X(30) = -2
      W(30) = 0
      CALL E02DAF(30, 10, 8, X, Y, F, W, LAMDA, MU, POINT, 33, DL, C,
     &   24, WS, 880, 1E-6, SIGMA, IRANK, IFAIL)
      CALL SAME('A WEIGHT OF 0', IFAIL, 0)
      CALL EXACT('WIDENS THE DOMAIN', LAMDA(4), -2.0)
      END

C     Four panels, numbered with Y fastest. Point 3 is on both borders.
      SUBROUTINE PANELS
      REAL T(10), X(4), Y(4)
      INTEGER POINT(8), WANT(8), ADRES(6)
      DATA T /4*9., 0., -1., 4*9./
      DATA X /1., -1., 0., -1./, Y /1., 1., 0., -1./
      DATA WANT /3, 0, 0, 0, 4, 2, 0, 1/
      IFAIL = 1
      CALL E02ZAF(9, 9, T, T, 4, X, Y, POINT, 8, ADRES, 4, IFAIL)
      DO 10 I = 1, 8
         CALL SAME('POINT', POINT(I), WANT(I))
   10 CONTINUE
      IFAIL = 1
      CALL E02ZAF(10, 8, T, T, 4, X, Y, POINT, 8, ADRES, 3, IFAIL)
      CALL SAME('KNOTS THAT DECREASE', IFAIL, 1)
      CALL E02ZAF(7, 9, T, T, 4, X, Y, POINT, 8, ADRES, 0, IFAIL)
      CALL SAME('TOO FEW KNOTS', IFAIL, 2)
      CALL E02ZAF(9, 9, T, T, 0, X, Y, POINT, 8, ADRES, 4, IFAIL)
      CALL SAME('NO POINTS', IFAIL, 2)
      CALL E02ZAF(9, 9, T, T, 4, X, Y, POINT, 8, ADRES, 6, IFAIL)
      CALL SAME('NADRES', IFAIL, 2)
      CALL E02ZAF(9, 9, T, T, 4, X, Y, POINT, 7, ADRES, 4, IFAIL)
      CALL SAME('NPOINT', IFAIL, 2)
      END

C     E02DAF with fault number K.
      SUBROUTINE FAULT(K, X, Y, F)
      REAL X(30), Y(30), F(30), W(30), T(10), MU(8), C(24), WS(880)
      INTEGER POINT(33), ADRES(3), WANT(13)
      DATA WANT /1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5/
      CALL FILL(30, W, MERGE(0.0, 1.0, K .EQ. 12))
      T(5) = -0.5
      T(6) = 0
      CALL E02ZAF(10, 8, T, MU, 30, X, Y, POINT, 33, ADRES, 3, 0)
      IF (K .EQ. 1) T(6) = -0.75
      IF (K .EQ. 2) T(6) = 1.5
      IF (K .EQ. 3) T(6) = 1
      IF (K .EQ. 4) T(6) = 0.5
      IF (K .EQ. 5) POINT(1) = 1
      IF (K .EQ. 6) POINT(1) = 0
      IFAIL = 1
      CALL E02DAF(MERGE(1, 30, K .EQ. 7), 10, MERGE(7, 8, K .EQ. 8),
     &   X, Y, F, W, T, MU, POINT, MERGE(32, 33, K .EQ. 9), WS, C,
     &   MERGE(25, 24, K .EQ. 10), WS, MERGE(879, 880, K .EQ. 11),
     &   MERGE(1E9, 1E-6, K .EQ. 13), SIGMA, IRANK, IFAIL)
      CALL SAME('THE CODE OF E02DAF', IFAIL, WANT(K))
      END
