C     NAG's bicubic interpolation of X**2 + Y, as in its manual.
      PROGRAM TEST
      REAL X(7), Y(6), F(6,7), TX(11), TY(10), C(6,7), WRK(1), A(7)
      REAL B(6), U(7), V(6), FF(6,7)
      INTEGER IWRK(1)
      DATA X /1., 1.1, 1.3, 1.5, 1.6, 1.8, 2./
      DATA Y /0., .1, .4, .7, .9, 1./
      DATA A /1., 1.2, 1.5833, 2.1433, 2.8667, 3.4667, 4./
      DATA B /0., .1333, .3667, .7, .9, 1./
      DATA U /1., 1.1, 1.3, 1.4, 1.5, 1.7, 2./
      DATA V /0., .2, .4, .6, .8, 1./
      DO 10 I = 1, 7
         F(:,I) = X(I)**2 + Y
   10 CONTINUE
      IFAIL = 0
      CALL E01DAF(7, 6, X, Y, F, NX, NY, TX, TY, C, WRK, IFAIL)
      CALL SAME('PX AND PY', 100 * NX + NY, 1110)
      CALL NEARV('LAMDA', 3, TX(5), X(3), 0.0)
      CALL NEARV('MU', 2, TY(5), Y(3), 0.0)
      CALL E02DFF(7, 6, NX, NY, U, V, TX, TY, C, FF, WRK, 34, IWRK, 12,
     &   IFAIL)
      DO 20 I = 1, 7
         CALL NEARV('E01DAF', 6, C(1,I), A(I) + B, 1E-4)
         CALL NEARV('E02DFF', 6, FF(1,I), U(I)**2 + V, ROUND())
   20 CONTINUE

      IFAIL = 1
      CALL E01DAF(7, 3, X, Y, F, NX, NY, TX, TY, C, WRK, IFAIL)
      CALL SAME('MY BELOW 4', IFAIL, 1)
      CALL E01DAF(7, 6, X, TY, F, NX, NY, TX, TY, C, WRK, IFAIL)
      CALL SAME('A REPEATED Y', IFAIL, 2)
      CALL E02DFF(0, 6, NX, NY, U, V, TX, TY, C, FF, WRK, 34, IWRK, 12,
     &   IFAIL)
      CALL SAME('NO POINTS', IFAIL, 1)
      CALL E02DFF(7, 6, NX, NY, U, V, TX, TY, C, FF, WRK, 33, IWRK, 12,
     &   IFAIL)
      CALL SAME('LWRK', IFAIL, 2)
      CALL E02DFF(7, 6, NX, NY, U, V, TX, TY, C, FF, WRK, 34, IWRK, 11,
     &   IFAIL)
      CALL SAME('LIWRK', IFAIL, 2)
      CALL E02DFF(7, 6, NX, NY, U, U, TX, TY, C, FF, WRK, 34, IWRK, 12,
     &   IFAIL)
      CALL SAME('Y OUTSIDE', IFAIL, 4)
      TX(6) = 0
      CALL E02DFF(7, 6, NX, NY, U, V, TX, TY, C, FF, WRK, 34, IWRK, 12,
     &   IFAIL)
      CALL SAME('KNOTS THAT DECREASE', IFAIL, 3)
      CALL FINISH
      END
