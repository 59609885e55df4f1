C     Edition 9's bicubic spline reproduces a product of cubics.
      PROGRAM TEST
      REAL X(5), Y(4), F(6,4), C(2,6,2,4), WK(1), PDS(6), U(5), V(5)
      INTEGER IX(6), IY(6), CODE(5)
      DATA IX /0, 1, 0, 1, 2, 0/, IY /0, 0, 1, 1, 0, 2/
      DATA U /2., -.5, 1., 2.5, 0./, V /1.5, 2., .5, 2., 3.5/
      DATA CODE /0, 33, 34, 35, 36/
      CALL UERSET(0, LEVEL)
      CALL SPACED(5, 0.0, 2.0, X)
      CALL SPACED(4, 1.0, 3.0, Y)
      DO 20 J = 1, 4
         DO 10 I = 1, 5
            F(I,J) = CUBIC(0, X(I)) * CUBIC(0, Y(J))
   10    CONTINUE
   20 CONTINUE
      CALL FILL(96, C, 7.0)
      CALL IBCCCU(F, X, 5, Y, 4, C, 6, WK, IER)
      CALL SAME('IBCCCU', IER, 0)
      CALL EXACT('THE SPARE ROW', C(2,6,1,3), 7.0)
      DO 30 K = 1, 4
         CALL EQUAL('THE LAYOUT', C(IX(K) + 1, 2, IY(K) + 1, 4),
     &      CUBIC(IX(K), X(2)) * CUBIC(IY(K), Y(4)))
   30 CONTINUE
      DO 50 I = 1, 5
         CALL DBCEVL(X, 5, Y, 4, C, 6, U(I), V(I), PDS, IER)
         CALL SAME('DBCEVL', IER, CODE(I))
         DO 40 K = 1, 6
            CALL EQUAL('DBCEVL', PDS(K),
     &         CUBIC(IX(K), U(I)) * CUBIC(IY(K), V(I)))
   40    CONTINUE
         CALL IBCEVL(X, 5, Y, 4, C, 6, U(I), V(I), FL, IER)
         CALL SAME('IBCEVL', IER, CODE(I))
         CALL EXACT('IBCEVL', FL, PDS(1))
   50 CONTINUE

      CALL IBCCCU(F, X, 5, Y, 4, C, 4, WK, IER)
      CALL SAME('IC BELOW NX', IER, 129)
      CALL IBCCCU(F, X, 3, Y, 4, C, 6, WK, IER)
      CALL SAME('NX BELOW 4', IER, 130)
      CALL IBCCCU(F, X, 5, Y, 3, C, 6, WK, IER)
      CALL SAME('NY BELOW 4', IER, 131)
      CALL IBCCCU(F, X, 5, V, 4, C, 6, WK, IER)
      CALL SAME('Y OUT OF ORDER', IER, 132)
      CALL FINISH
      END
