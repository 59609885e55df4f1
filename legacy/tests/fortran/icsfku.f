C     ICSFKU and ICSVKU, against the titanium results of TR 20 and 21.
      PROGRAM TEST
C     Other programs have their own uses for these names.
      COMMON /INPUT/ ICARD
      COMMON /W/ WK(2000)
      ICARD = 7
      CALL UERSET(0, LEVEL)
      CALL NOFIT
      CALL FIXED(WK)
      CALL MODES(WK)
      CALL FAULTS(WK)
      CALL SPARSE(WK)
      CALL MOVING(WK)
      CALL SWEEPS(WK)
      CALL SAME('/INPUT/ IS LEFT ALONE', ICARD, 7)
      CALL FINISH
      END

      SUBROUTINE NOFIT
      REAL A(3)
      N = 1
      CALL ICSFKU(A, A, 3, 4, A, N, A, A, 1, E, A, IER)
      CALL SAME('MODE 4 BEFORE MODE 0', IER, 255)
      END

      SUBROUTINE FIXED(WK)
      REAL WK(*), X(49), F(49), XK(7), GIVEN(7), Y(7), C(100000,3)
      SAVE C
      DATA GIVEN /595., 915., 675., 995., 755., 835., 1075./
      CALL TITAN(X, F)
      CALL COPY(7, GIVEN, XK)
      CALL FILL(7, Y, -9.0)
      C(7,1) = -9
      CALL ICSFKU(X, F, 49, 0, XK, 7, Y, C, 100000, ERROR, WK, IER)
      CALL SAME('IER', IER, 0)
      CALL NEAR('ERROR', ERROR, 0.177236, 1E-6)
      CALL NEARV('XK IS NOT REARRANGED', 7, XK, GIVEN, 0.0)
      CALL NEAR('Y', Y(5), 1.58343, 1E-4)
      CALL NEAR('C1', C(5,1) / (-.674063E-2), 1.0, 1E-4)
      CALL NEAR('C2', C(5,2) / (-.384450E-3), 1.0, 1E-4)
      CALL NEAR('C3', C(5,3) / .348626E-5, 1.0, 1E-4)
      CALL EXACT('Y(NXK) IS NOT WRITTEN', Y(7), -9.0)
      CALL EXACT('NOR IS ROW NXK', C(7,1), -9.0)
      CALL ICSFKU(X, X, 49, 0, XK, 7, Y, C, 6, ERROR, WK, IER)
      CALL EQUAL('ONE ARRAY AS X AND F', Y(3), 755.0)
      END

      SUBROUTINE MODES(WK)
      REAL WK(*), X(49), F(49), XK(28), Y(27), C(27,3), ALL(6), E(2:6)
      DATA ALL /595., 915., 675., 995., 755., 1075./
      CALL TITAN(X, F)
      DO 10 N = 2, 6
         CALL COPY(N - 1, ALL, XK)
         XK(N) = 1075
         CALL ICSFKU(X, F, 49, 0, XK, N, Y, C, 27, E(N), WK, IER)
   10 CONTINUE
      CALL ICSFKU(X, F, 49, 1, XK, -2, Y, C, 27, ERROR, WK, IER)
      CALL EQUAL('DROPPING IN ARRAY ORDER', ERROR, E(4))
      XK(1) = 700
      CALL ICSFKU(X, F, 49, 2, XK, 1, Y, C, 27, ERROR, WK, IER)
      Y(1) = -9
      CALL ICSFKU(X, F, 49, 3, ALL(4), 1, Y, C, 27, ERROR, WK, IER)
      CALL EQUAL('MOVING THE LAST PAST ANOTHER', ERROR, E(5))
      CALL EXACT('MODE 3 LEAVES Y', Y(1), -9.0)
      CALL ICSFKU(X, F, 49, 3, ALL(4), 1, Y, C, 27, ERROR, WK, IER)
      CALL SAME('MOVING IT TO ITS OWN PLACE', IER, 0)
      CALL ICSFKU(X, F, 49, 3, ALL(2), 1, Y, C, 27, ERROR, WK, IER)
      CALL SAME('MOVING IT ONTO ANOTHER', IER, 129)
      CALL ICSFKU(X, F, 49, 1, ALL(4), 2, Y, C, 27, ERROR, WK, IER)
      CALL SAME('ADDING A DUPLICATE', IER, 129)
      CALL ICSFKU(X, F, 49, 1, ALL(5), 2, Y, C, 27, ERROR, WK, IER)
      CALL SAME('ADDING AN END', IER, 129)
      CALL ICSFKU(X, F, 49, 1, X(2), 24, Y, C, 27, ERROR, WK, IER)
      CALL SAME('ADDING THE 29TH', IER, 130)
      CALL ICSFKU(X, F, 49, 5, XK, 1, Y, C, 27, ERROR, WK, IER)
      CALL SAME('MODE 5', IER, 255)
      CALL ICSFKU(X, F, 49, 1, ALL(5), 1, Y, C, 27, ERROR, WK, IER)
      CALL EQUAL('ADDING AFTER THOSE FAULTS', ERROR, E(6))
      CALL ICSFKU(X, F, 49, 4, XK, N, Y, C, 27, ERROR, WK, IER)
      CALL SAME('MODE 4 COUNTS', N, 6)
      CALL EXACT('AND SORTS', XK(3), 755.0)
      CALL EXACT('TO THE END', XK(6), 1075.0)
      CALL ICSFKU(X, F, 49, 2, XK, -9, Y, C, 27, ERROR, WK, IER)
      CALL EQUAL('THE ENDS STAY', ERROR, E(2))
      CALL ICSFKU(X, F, 49, 3, ALL(2), 1, Y, C, 27, ERROR, WK, IER)
      CALL SAME('NO KNOT TO MOVE', IER, 129)
      END

C     Every fault at once, then mended in the order of priority.
      SUBROUTINE FAULTS(WK)
      REAL WK(*), X(49), F(49), XK(29)
      CALL TITAN(X, F)
      DO 10 I = 1, 29
         XK(I) = 600 + 15*I
   10 CONTINUE
      X(9) = 0
      XK(5) = XK(4)
      CALL CODES(X, F, XK, 29, WK, 131, 133)
      XK(5) = 675
      CALL CODES(X, F, XK, 29, WK, 131, 131)
      X(9) = X(8)
      XK(5) = 2000
      CALL CODES(X, F, XK, 29, WK, 133, 133)
      XK(5) = 675
      CALL CODES(X, F, XK, 1, WK, 133, 133)
      CALL CODES(X, F, XK, 29, WK, 132, 132)
      XK(1) = 595
      CALL CODES(X, F, XK, 29, WK, 132, 132)
      XK(29) = 1075
      CALL CODES(X, F, XK, 29, WK, 130, 130)
      END

      SUBROUTINE CODES(X, F, XK, NXK, WK, KFIXED, KFREE)
      REAL WK(*), X(49), F(49), XK(29), Y(28), C(28,3)
      ERROR = -9
      Y(1) = -9
      CALL ICSFKU(X, F, 49, 0, XK, NXK, Y, C, 28, ERROR, WK, IER)
      CALL SAME('THE CODE OF ICSFKU', IER, KFIXED)
      CALL ICSVKU(X, F, 49, XK, NXK, Y, C, 28, ERROR, WK, IER)
      CALL SAME('THE CODE OF ICSVKU', IER, KFREE)
      CALL EXACT('NO OUTPUT', ERROR + Y(1), -18.0)
      END

C     More knots than the data determine.
      SUBROUTINE SPARSE(WK)
      REAL WK(*), X(6), F(6), XK(12), Y(11), C(11,3), S(6)
      DATA X /0., 1., 2., 2., 2., 11./, F /1., 3., 2., 50., 2., 0./
      DO 10 I = 1, 12
         XK(I) = I - 1
   10 CONTINUE
      CALL ICSFKU(X, F, 6, 0, XK, 12, Y, C, 11, ERROR, WK, IER)
      CALL SAME('TOO MANY KNOTS', IER, 0)
      CALL EQUAL('THE MIDDLE OF THREE TIES HAS NO WEIGHT', ERROR, 0.0)
      CALL ICSVKU(X, F, 6, XK, 12, Y, C, 11, ERROR, WK, IER)
      CALL SAME('TOO MANY FREE KNOTS', IER, 0)
      CALL ICSEVU(XK, Y, 12, C, 11, X, S, 6, IER)
      CALL NEARV('THEY INTERPOLATE', 3, S, F, ROUND())
      CALL ICSFKU(X(3), F(4), 2, 0, XK, 12, Y, C, 11, ERROR, WK, IER)
      CALL EQUAL('ONE ABSCISSA GIVES THE MEAN', Y(7), 26.0)
      CALL EQUAL('AND THE SCATTER', ERROR, 24.0)
      END

      SUBROUTINE MOVING(WK)
      REAL WK(*), X(49), F(49), XK(7,2), FINAL(7,2), E(2), C(6,3), Y(6)
      DATA XK /595., 675., 755., 835., 915., 995., 1075.,
     &         595., 725., 850., 910., 975., 1040., 1075./
      DATA FINAL /595., 755.28, 839.60, 877.06, 896.20, 910.22, 1075.,
     &            595., 835.32, 876.56, 902.46, 910.47, 977.85, 1075./
      DATA E /0.034887, 0.013052/
      CALL TITAN(X, F)
      DO 10 K = 1, 2
         CALL ICSVKU(X, F, 49, XK(1,K), 7, WK, C, 6, ERROR, WK(8), IER)
         CALL SAME('ICSVKU CONVERGES', IER, 0)
         CALL NEAR('ITS ERROR', ERROR, E(K), 1E-6)
         CALL NEARV('ITS KNOTS', 7, XK(1,K), FINAL(1,K), 0.02)
         CALL ICSFKU(X, F, 49, 0, XK(1,K), 7, Y, C, 6, E2, WK(8), IER)
         CALL EQUAL('THE ERROR IS FOR THOSE KNOTS', ERROR, E2)
         CALL NEARV('AND THE SPLINE', 6, WK, Y, ROUND())
   10 CONTINUE
      XK(2,1) = 1075
      CALL ICSFKU(X, F, 49, 0, XK, 2, Y, C, 6, E2, WK, IER)
      CALL ICSVKU(X, F, 49, XK, 2, Y, C, 6, ERROR, WK, IER)
      CALL SAME('A SINGLE CUBIC', IER, 0)
      CALL EQUAL('ITS ERROR', ERROR, E2)
      END

C     A jump draws the knots together for many sweeps. Far from the
C     origin they come closer than 4-byte reals can tell apart.
      SUBROUTINE SWEEPS(WK)
      REAL WK(*), X(64), F(64), XK(10), Y(9), C(9,3)
      DO 10 I = 1, 64
         X(I) = 2.0**23 + I
         F(I) = MERGE(1.0, 0.0, I .GT. 30)
   10 CONTINUE
      DO 20 I = 1, 10
         XK(I) = X(7*I - 6)
   20 CONTINUE
      CALL ICSVKU(X, F, 64, XK, 10, Y, C, 9, ERROR, WK, IER)
      CALL SAME('MANY SWEEPS ARE ALLOWED', IER, 0)
      CALL ICSFKU(X, F, 64, 0, XK, 10, Y, C, 9, E2, WK, IER)
      CALL SAME('THE KNOTS STAY APART', IER, 0)
      CALL EQUAL('THE ERROR IS FOR THE ROUNDED KNOTS', ERROR, E2)
      END
