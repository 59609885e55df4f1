C     Edition 9's interpolation and smoothing.
      PROGRAM TEST
      CALL UERSET(0, LEVEL)
      CALL INTERP
      CALL AKIMA
      CALL SMOOTH
      CALL FAULTS
      CALL FINISH
      END

C     Derivative J at the right end of piece I.
      FUNCTION ATEND(J, I, X, Y, C)
      REAL X(*), Y(*), C(40,3)
      H = X(I+1) - X(I)
      ATEND = Y(I) + H*(C(I,1) + H*(C(I,2) + H*C(I,3)))
      IF (J .EQ. 1) ATEND = C(I,1) + H*(2*C(I,2) + 3*H*C(I,3))
      IF (J .EQ. 2) ATEND = 2*C(I,2) + 6*H*C(I,3)
      END

C     The pieces reach the next Y, and join with two derivatives.
      SUBROUTINE JOINED(N, X, Y, C)
      REAL X(N), Y(N), C(40,3)
      DO 10 I = 1, N - 1
         CALL EQUAL('VALUE', ATEND(0, I, X, Y, C), Y(I+1))
         IF (I .EQ. N - 1) RETURN
         CALL EQUAL('SLOPE', ATEND(1, I, X, Y, C), C(I+1,1))
         CALL EQUAL('MOMENT', ATEND(2, I, X, Y, C), 2*C(I+1,2))
   10 CONTINUE
      END

      SUBROUTINE INTERP
      REAL X(7), Y(7), C(40,3), BPAR(4), WK(42)
      DATA Y /1., 3., 2., -1., 0., 4., 1./, BPAR /1., 2., -0.5, 3./
      CALL SPACED(7, 0.0, 6.0, X)
      CALL FILL(120, C, -9.0)
      CALL ICSCCU(X, Y, 7, C, 40, IER)
      CALL SAME('ICSCCU', IER, 0)
      CALL JOINED(7, X, Y, C)
      CALL EQUAL('NOT A KNOT, LEFT', C(1,3), C(2,3))
      CALL EQUAL('NOT A KNOT, RIGHT', C(5,3), C(6,3))
      CALL EXACT('ROW NX IS NOT WRITTEN', C(7,1), -9.0)
      CALL ICSCCU(X, Y, 3, C, 40, IER)
      CALL JOINED(3, X, Y, C)
      CALL EXACT('A PARABOLA', C(1,3), 0.0)
      CALL ICSCCU(X, Y, 2, C, 40, IER)
      CALL JOINED(2, X, Y, C)
      CALL EXACT('A LINE', C(1,2), 0.0)

      DO 10 N = 2, 7
         CALL ICSICU(X, Y, N, BPAR, C, 40, IER)
         CALL SAME('ICSICU', IER, 0)
         CALL JOINED(N, X, Y, C)
         CALL EQUAL('LEFT END', 4*C(1,2) + ATEND(2, 1, X, Y, C), 2.0)
         CALL EQUAL('RIGHT END', 2*ATEND(2,N-1,X,Y,C) - C(N-1,2), 3.0)
   10 CONTINUE
      CALL FILL(4, BPAR, 2.0)
      CALL ICSICU(X, Y, 2, BPAR, C, 40, IER)
      CALL SAME('THE SAME CONDITION TWICE', IER, 255)

      Y(7) = 5
      CALL ICSPLN(X, Y, 7, C, 40, WK, IER)
      CALL SAME('UNEQUAL ENDS', IER, 33)
      CALL EXACT('Y IS NOT WRITTEN', Y(7), 5.0)
      Y(7) = Y(1)
      CALL JOINED(7, X, Y, C)
      CALL EQUAL('PERIODIC SLOPE', ATEND(1, 6, X, Y, C), C(1,1))
      CALL EQUAL('PERIODIC MOMENT', ATEND(2, 6, X, Y, C), 2*C(1,2))
      CALL ICSPLN(X, Y, 7, C, 40, WK, IER)
      CALL SAME('ICSPLN', IER, 0)
      END

C     The chords have slopes 0, 0, 0, 1, 3, 2, continued by 1 and 0.
      SUBROUTINE AKIMA
      REAL X(7), Y(7), C(40,3), SLOPE(7)
      DATA X /0., 1., 2., 3., 5., 6., 7./
      DATA Y /1., 1., 1., 1., 3., 6., 8./
      DATA SLOPE /0., 0., 0., 0., 2., 0., 1.5/
      SLOPE(6) = 7.0 / 3
      CALL IQHSCU(X, Y, 7, C, 40, IER)
      CALL SAME('IQHSCU', IER, 0)
      CALL NEARV('AKIMA SLOPES', 6, C, SLOPE, ROUND())
      DO 10 I = 1, 6
         CALL EQUAL('VALUE', ATEND(0, I, X, Y, C), Y(I+1))
         CALL EQUAL('SLOPE', ATEND(1, I, X, Y, C), SLOPE(I+1))
   10 CONTINUE
      END

      SUBROUTINE SMOOTH
      REAL X(40), F(40), DF(40), Y(40), Y2(40), C(40,3), WK(5000)
      DO 10 I = 1, 40
         X(I) = I
         F(I) = 3*SIN(I / 6.0) + (-1)**I / 4.0
         DF(I) = 0.25 + MOD(I, 3) / 8.0
   10 CONTINUE
      CALL ICSSCU(X, F, DF, 40, 25.0, Y, C, 40, WK, IER)
      CALL SAME('ICSSCU', IER, 0)
      CALL JOINED(40, X, Y, C)
      CALL EQUAL('A NATURAL END', C(1,2), 0.0)
      SUM = 0
      DO 20 I = 1, 40
         SUM = SUM + ((Y(I) - F(I)) / DF(I))**2
   20 CONTINUE
      CALL NEAR('THE MISFIT IS SM', SUM, 25.0, 1E-3)
      CALL ICSSCU(X, F, DF, 40, 0.0, Y, C, 40, WK, IER)
      CALL NEARV('SM = 0 INTERPOLATES', 40, Y, F, ROUND())
      CALL ICSSCU(X, F, DF, 40, 1E9, Y, C, 40, WK, IER)
      CALL EQUAL('A LARGE SM GIVES A LINE', C(1,1), C(30,1))
      CALL ICSSCU(X, F, DF, 2, 1.0, Y, C, 40, WK, IER)
      CALL EQUAL('TWO POINTS', C(1,1), F(2) - F(1))
      DF(9) = 0
      CALL ICSSCU(X, F, DF, 40, 25.0, Y, C, 40, WK, IER)
      CALL EQUAL('DF = 0 PINS A POINT', Y(9), F(9))
      CALL NEAR('AND NO OTHER', Y(20), 3*SIN(20 / 6.0), 0.1)

      CALL ICSSCV(X, F, 40, Y, C, 40, 1, WK, IER)
      CALL SAME('ICSSCV', IER, 0)
      CALL JOINED(40, X, Y, C)
      DO 30 I = 4, 37
         CALL NEAR('THE NOISE IS GONE', Y(I), 3*SIN(I / 6.0), 0.1)
   30 CONTINUE
      CALL COPY(40, F, Y2)
      CALL ICSSCV(X, Y2, 40, Y2, C, 40, 2, WK, IER)
      CALL NEARV('IJOB 2, IN PLACE', 40, Y2, Y, 0.0)
      X(5) = 5.1
      CALL ICSSCV(X, F, 40, Y, C, 40, 2, WK, IER)
      CALL SAME('UNEVEN SPACING', IER, 133)
C     All bits set is a NaN in either precision.
      F(5) = TRANSFER((/-1, -1/), 1.0)
      CALL ICSSCV(X, F, 40, Y, C, 40, 1, WK, IER)
      CALL SAME('NO MINIMUM', IER, 132)
      END

      SUBROUTINE FAULTS
      REAL X(5), C(5,3)
      DATA X /1., 2., 3., 3., 5./
      CALL CODES(X, 5, 3, 129, 129)
      CALL CODES(X, 1, 5, 130, 130)
      CALL CODES(X, 3, 5, 0, 130)
      CALL CODES(X, 5, 5, 131, 131)
      CALL IQHSCU(X, X, 5, C, 4, IER)
      CALL SAME('IQHSCU NEEDS NX ROWS', IER, 129)
      END

C     K2 is for the routines that need two points, and K4 for four.
      SUBROUTINE CODES(X, N, IC, K2, K4)
      REAL X(5), Y(5), C(5,3), BPAR(4), WK(100)
      DATA BPAR /4*0./
      CALL ICSCCU(X, X, N, C, IC, IER)
      CALL SAME('THE CODE OF ICSCCU', IER, K2)
      CALL ICSICU(X, X, N, BPAR, C, IC, IER)
      CALL SAME('THE CODE OF ICSICU', IER, K2)
      CALL ICSSCU(X, X, X, N, 1.0, Y, C, IC, WK, IER)
      CALL SAME('THE CODE OF ICSSCU', IER, K2)
      CALL ICSPLN(X, X, N, C, IC, WK, IER)
      CALL SAME('THE CODE OF ICSPLN', IER, K4)
      CALL IQHSCU(X, X, N, C, IC, IER)
      CALL SAME('THE CODE OF IQHSCU', IER, K4)
      CALL ICSSCV(X, X, N, Y, C, IC, 1, WK, IER)
      CALL SAME('THE CODE OF ICSSCV', IER, K4)
      END
