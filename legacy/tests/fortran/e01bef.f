C     NAG's monotone interpolation, on its manual's example.
      PROGRAM TEST
      REAL X(9), F(9), D(9), WANT(9), PX(11), PF(11), PD(11), S(11)
      REAL DS(11)
      DATA X /7.99, 8.09, 8.19, 8.7, 9.2, 10., 12., 15., 20./
      DATA F /0., .27643E-4, .4375E-1, .16918, .46943, .94374, .99864,
     &   .99992, .99999/
      DATA WANT /0., 5.5251E-4, .33587, .34944, .59696, 6.0326E-2,
     &   8.98328E-4, 2.94052E-5, 0./
      DATA S /0., .4640, .9645, .9965, .9992, .9998, .9999, 4*1./
      DATA DS /0., 6.060E-1, 4.569E-2, 9.917E-3, 6.249E-4, 2.708E-4,
     &   2.809E-5, 2.034E-5, 1.308E-5, 6.297E-6, 0./
      IFAIL = 0
      CALL E01BEF(9, X, F, D, IFAIL)
      DO 10 I = 1, 9
         CALL NEAR('E01BEF', D(I), WANT(I), 5E-5 * WANT(I))
   10 CONTINUE

C     The other examples read these slopes, from F with more digits.
      D(7) = 8.98335E-4
      D(8) = 2.93954E-5
      DO 20 I = 1, 11
         PX(I) = MIN(7.99 + 1.201 * (I - 1), 20.0)
   20 CONTINUE
      CALL E01BFF(9, X, F, D, 11, PX, PF, IFAIL)
      CALL NEARV('E01BFF', 11, PF, S, 5E-5)
      CALL FILL(11, PF, 7.0)
      CALL E01BGF(9, X, F, D, 11, PX, PF, PD, IFAIL)
      CALL NEARV('E01BGF', 11, PF, S, 5E-5)
      DO 30 I = 1, 11
         CALL NEAR('ITS SLOPES', PD(I), DS(I), 5E-4 * DS(I) + 1E-15)
   30 CONTINUE
      CALL E01BHF(9, X, F, D, 7.99, 20.0, PINT, IFAIL)
      CALL NEAR('E01BHF', PINT, 10.7648, 5E-5)
      CALL E01BHF(9, X, F, D, 12.0, 10.0, PINT, IFAIL)
      CALL NEAR('BACKWARDS', PINT, -1.9622, 5E-5)

C     Extrapolation is an error, which comes with its results.
      IFAIL = 1
      CALL E01BEF(2, X, X, D, IFAIL)
      IFAIL = 1
      CALL E01BFF(2, X, X, D, 11, PX, PF, IFAIL)
      CALL SAME('A POINT OUTSIDE', IFAIL, 4)
      CALL NEARV('THE LINE GOES ON', 11, PF, PX, ROUND())
      CALL E01BHF(2, X, X, D, 0.0, 8.0, PINT, IFAIL)
      CALL SAME('A LIMIT OUTSIDE', IFAIL, 3)
      CALL EQUAL('ITS INTEGRAL', PINT, 32.0)
      CALL E01BEF(1, X, F, D, IFAIL)
      CALL SAME('ONE POINT', IFAIL, 1)
      CALL E01BGF(9, WANT, F, D, 11, PX, PF, PD, IFAIL)
      CALL SAME('X OUT OF ORDER', IFAIL, 2)
      CALL E01BFF(9, X, F, D, 0, PX, PF, IFAIL)
      CALL SAME('NO POINTS', IFAIL, 3)
      CALL FINISH
      END
