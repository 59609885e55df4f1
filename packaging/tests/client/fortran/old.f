C     A REAL function, DOUBLE PRECISION arrays and an integer result.
      REAL X(6), F(6), B(6), C(4,6)
      DOUBLE PRECISION DX(6), T(10), DC(10), W(60), S
      DATA X /1., 2., 3., 4., 5., 6./, F /1., 4., 9., 16., 25., 36./
      DATA DX /1D0, 2D0, 3D0, 4D0, 5D0, 6D0/
      CALL CSINT(6, X, F, B, C)
      IFAIL = -1
      CALL E01BAF(6, DX, DX, T, DC, 10, W, 60, IFAIL)
      CALL E02BBF(10, T, DC, 2.5D0, S, IFAIL)
      WRITE (*, '(F4.2)') CSVAL(REAL(S), 5, B, C) + IFAIL
      END
