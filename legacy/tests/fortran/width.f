C     Good data in the wrong precision, or bad data in the right one.
C     The program reads which routine to call, and whether to spoil X.
      PROGRAM TEST
      COMMON /INPUT/ LX, X(100), F(100), JADD, ADDXI(26), MODE
      REAL B(100), C(4,100), T(100)
      READ (5, *) K, STEP, SPOIL
      DO 10 I = 1, 10
         X(I) = I * STEP
         F(I) = SIN(X(I))
   10 CONTINUE
      IF (SPOIL .GT. 0) X(3) = X(2)
      IF (SPOIL .GT. 1) X(3) = X(1)
      CALL ERSET(0, 1, 0)
      IFAIL = -1
      LX = 10
      IF (K .EQ. 1) CALL ICSCCU(X, F, 10, C, 10, IER)
      IF (K .EQ. 2) CALL CSINT(10, X, F, B, C)
      IF (K .EQ. 3) T(1) = BSVAL(X(3), 2, X, 8, F)
      IF (K .EQ. 4) CALL E01BAF(10, X, F, T, B, 14, C, 76, IFAIL)
      IF (K .EQ. 5) T(1) = FXDKNT(0.0)
      END
