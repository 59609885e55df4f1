C     ICSEVU, DCSEVU and DCSQDU, on CUBIC plus (X - 2)**2 beyond 2.
      PROGRAM TEST
      REAL X(4), Y(4), C(5,3), U(5), S(5), DS(5), DDS(5), DUMMY(1)
      DATA X /0., 0.5, 2., 3./, U /2.5, 0., 3., 2., 0.75/
      F(Z) = CUBIC(0, Z) + MAX(Z - 2, 0.0)**2
      AREA(Z) = CUBIC(-1, Z) + MAX(Z - 2, 0.0)**3 / 3
      CALL UERSET(0, LEVEL)
      DO 10 I = 1, 3
         Y(I) = CUBIC(0, X(I))
         C(I,1) = CUBIC(1, X(I))
         C(I,2) = CUBIC(2, X(I)) / 2
         C(I,3) = CUBIC(3, X(I)) / 6
   10 CONTINUE
      C(3,2) = C(3,2) + 1

      CALL ICSEVU(X, Y, 4, C, 5, U, S, 5, IER)
      CALL SAME('BOTH ENDS ARE INSIDE', IER, 0)
      DDS(5) = -9
      CALL DCSEVU(X, Y, 4, C, 5, U, DS, 5, DDS, 4, IER)
      DO 20 I = 1, 5
         CALL EQUAL('VALUE', S(I), F(U(I)))
         CALL EQUAL('SLOPE', DS(I), CUBIC(1,U(I)) + 2*MAX(U(I)-2, 0.0))
   20 CONTINUE
      CALL EQUAL('FROM THE RIGHT', DDS(4), CUBIC(2, 2.0) + 2)
      CALL EXACT('ONLY M2 ARE WRITTEN', DDS(5), -9.0)
      CALL COPY(5, U, S)
      CALL DCSEVU(X, Y, 4, C, 5, S, S, 1, DDS, 1, IER)
      CALL EQUAL('U MAY BE DS', DDS(1), CUBIC(2, 2.5) + 2)
      DUMMY(1) = -9
      CALL DCSEVU(X, Y, 4, C, 5, U, DUMMY, 0, DDS, 2, IER)
      CALL EXACT('M1 MAY BE 0', DUMMY(1), -9.0)
      CALL ICSEVU(X, Y, 4, C, 5, X(4), Y(4), 1, IER)
      CALL EQUAL('THE LAST KNOT VALUE', Y(4), F(3.0))
      IER = -9
      CALL ICSEVU(X, Y, 4, C, 5, U, S, 0, IER)
      CALL SAME('M = 0 LEAVES IER', IER, -9)
      CALL DCSEVU(X, Y, 4, C, 5, U, DS, 0, DDS, -1, IER)
      CALL SAME('BUT NOT IN DCSEVU', IER, 0)

      U(1) = 4
      U(2) = -1
      CALL ICSEVU(X, Y, 4, C, 5, U(2), S, 1, IER)
      CALL SAME('BELOW', IER, 33)
      CALL ICSEVU(X, Y, 4, C, 5, U, S, 2, IER)
      CALL SAME('ABOVE AND BELOW', IER, 34)
      CALL EQUAL('THE LAST CUBIC CONTINUES', S(1), F(4.0))
      CALL EQUAL('AND THE FIRST', S(2), F(-1.0))
      CALL DCSEVU(X, Y, 4, C, 5, U(2), DS, 0, DDS, 1, IER)
      CALL SAME('DCSEVU BELOW', IER, 33)
      CALL DCSEVU(X, Y, 4, C, 5, U, DS, 1, DDS, 0, IER)
      CALL SAME('DCSEVU ABOVE', IER, 34)

      CALL DCSQDU(X, Y, 4, C, 5, 0.25, 3.0, Q, IER)
      CALL SAME('DCSQDU', IER, 0)
      CALL EQUAL('INTEGRAL', Q, AREA(3.0) - AREA(0.25))
      CALL DCSQDU(X, Y, 4, C, 5, 1.0, -1.0, Q, IER)
      CALL SAME('DCSQDU BELOW', IER, 33)
      CALL EQUAL('BACKWARDS', Q, AREA(-1.0) - AREA(1.0))
      CALL DCSQDU(X, Y, 4, C, 5, 3.5, 4.0, Q, IER)
      CALL SAME('DCSQDU ABOVE', IER, 34)
      CALL EQUAL('WITHIN ONE PIECE', Q, AREA(4.0) - AREA(3.5))
      CALL FINISH
      END
