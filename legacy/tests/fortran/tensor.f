C     MATH/LIBRARY's tensor products. They reproduce G, a product of a
C     cubic in X, a quadratic in Y and a line in Z.
      PROGRAM TEST
      CALL ERSET(0, 0, 0)
      CALL INTERP
      CALL FITS
      CALL FAULTS
      CALL FINISH
      END

      FUNCTION G(I, J, K, X, Y, Z)
      G = CUBIC(I, X) * CUBIC(J + 1, Y) * CUBIC(K + 2, Z) / 8
      END

C     A grid of 7 by 6 by 4 in an array of 9 by 8 by 4, with Z(1) = 0.
      SUBROUTINE GRID(X, Y, Z, F)
      REAL X(7), Y(6), Z(4), F(9,8,4)
      CALL SPACED(7, 0.0, 3.0, X)
      CALL SPACED(6, 0.0, 2.0, Y)
      CALL SPACED(4, 0.0, 1.0, Z)
      CALL FILL(288, F, 99.0)
      DO 30 K = 1, 4
         DO 20 J = 1, 6
            DO 10 I = 1, 7
               F(I,J,K) = G(0, 0, 0, X(I), Y(J), Z(K))
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      END

      SUBROUTINE INTERP
      REAL X(7), Y(6), Z(4), F(9,8,4), TX(11), TY(9), TZ(6), C(7,6,4)
      REAL V(8,7,4)
      CALL GRID(X, Y, Z, F)
      CALL BSNAK(7, X, 4, TX)
      CALL BSNAK(6, Y, 3, TY)
      CALL BSNAK(4, Z, 2, TZ)
      CALL BS2IN(7, X, 6, Y, F, 9, 4, 3, TX, TY, C)
      CALL RAISED('BS2IN', 0, 0)
      CALL EQUAL('X VARIES FASTEST', C(7,1,1), F(7,1,1))
      CALL EQUAL('BS2VL', BS2VL(1.1, 0.7, 4, 3, TX, TY, 7, 6, C),
     &   G(0, 0, 0, 1.1, 0.7, 0.0))
      CALL EQUAL('BS2DR', BS2DR(2, 1, 3.0, 0.7, 4, 3, TX, TY, 7, 6, C),
     &   G(2, 1, 0, 3.0, 0.7, 0.0))
      CALL FILL(224, V, -9.0)
      CALL BS2GD(1, 0, 7, X, 6, Y, 4, 3, TX, TY, 7, 6, C, V, 8)
      CALL EQUAL('BS2GD', V(3,5,1), G(1, 0, 0, X(3), Y(5), 0.0))
      CALL EXACT('ITS SPARE ROW', V(8,1,1), -9.0)
      CALL EXACT('OUTSIDE', BS2VL(4.0, 1.0, 4, 3, TX, TY, 7, 6, C), 0.0)
      CALL RAISED('SILENTLY', 0, 0)
      S = BS2DR(0, 0, -1.0, 1.0, 4, 3, TX, TY, 7, 6, C)
      CALL RAISED('X OUTSIDE', 3, 1)
      S = BS2DR(0, 0, 1.0, 2.5, 4, 3, TX, TY, 7, 6, C)
      CALL RAISED('Y OUTSIDE', 3, 2)
      CALL BS2GD(0, 0, 7, X, 7, X, 4, 3, TX, TY, 7, 6, C, V, 8)
      CALL RAISED('A GRID OUTSIDE', 3, 2)
      CALL BS2GD(0, 0, 7, X, 6, Y, 4, 3, TX, TY, 7, 6, C, V, 6)
      CALL RAISED('LDVALU', 5, 1)

      CALL BS3IN(7, X, 6, Y, 4, Z, F, 9, 8, 4, 3, 2, TX, TY, TZ, C)
      CALL EQUAL('Z VARIES SLOWEST', C(1,6,4), F(1,6,4))
      S = BS3VL(1.1, 0.7, 0.4, 4, 3, 2, TX, TY, TZ, 7, 6, 4, C)
      CALL EQUAL('BS3VL', S, G(0, 0, 0, 1.1, 0.7, 0.4))
      S = BS3DR(1, 0, 1, 1.1, 0.7, 0.4, 4, 3, 2, TX, TY, TZ, 7, 6, 4, C)
      CALL EQUAL('BS3DR', S, G(1, 0, 1, 1.1, 0.7, 0.4))
      CALL BS3GD(0, 1, 0, 7, X, 6, Y, 4, Z, 4, 3, 2, TX, TY, TZ,
     &   7, 6, 4, C, V, 8, 7)
      CALL EQUAL('BS3GD', V(2,5,3), G(0, 1, 0, X(2), Y(5), Z(3)))
      CALL EXACT('ITS SPARE COLUMN', V(1,7,2), -9.0)
      S = BS3DR(0, 0, 0, 1.1, 0.7, 1.4, 4, 3, 2, TX, TY, TZ, 7, 6, 4, C)
      CALL RAISED('Z OUTSIDE', 3, 3)
      TY(4) = 9
      S = BS2VL(1.0, 1.0, 4, 3, TX, TY, 7, 6, C)
      CALL RAISED('KNOTS THAT DECREASE', 4, 5)
      Z(2) = 0
      CALL BS3IN(7, X, 7, X, 4, Z, F, 9, 8, 4, 4, 2, TX, TX, TZ, C)
      CALL RAISED('Z OUT OF ORDER', 4, 8)
      END

C     A spoilt line of weight 0 has no effect. With more weight, one
C     line of a fit is BSLSQ's.
      SUBROUTINE FITS
      REAL X(7), Y(6), Z(4), F(9,8,4), TX(9), TY(7), TZ(4), C(5,4,2)
      REAL WX(7), WY(6), LINE(5)
      DATA WX /1., 2., 0., 1., 3., 1., 2./, WY /2., 1., 1., 4., 1., 1./
      CALL GRID(X, Y, Z, F)
      CALL EVEN(4, 5, 0.0, 3.0, TX)
      CALL EVEN(3, 4, 0.0, 2.0, TY)
      CALL EVEN(2, 2, 0.0, 1.0, TZ)
      F(3,2,1) = 50
      CALL BSLS3(7, X, 6, Y, 4, Z, F, 9, 8, 4, 3, 2, TX, TY, TZ,
     &   5, 4, 2, WX, WY, WY, C)
      CALL RAISED('BSLS3', 0, 0)
      S = BS3VL(1.1, 0.7, 0.4, 4, 3, 2, TX, TY, TZ, 5, 4, 2, C)
      CALL EQUAL('ITS VALUE', S, G(0, 0, 0, 1.1, 0.7, 0.4))
      WX(3) = 2
      DO 10 J = 1, 6
         CALL COPY(7, WX, F(1,J,1))
   10 CONTINUE
      CALL BSLS2(7, X, 6, Y, F, 9, 4, 3, TX, TY, 5, 4, WX, WY, C)
      CALL RAISED('BSLS2', 0, 0)
      CALL BSLSQ(7, X, WX, WX, 4, TX, 5, LINE)
      CALL NEARV('THE WEIGHTS OF AN AXIS', 5, C(1,3,1), LINE, ROUND())
      END

C     Fault K in the data or the knots, along X and then along Y.
      SUBROUTINE FAULTS
      REAL X(6,2), W(6,2), T(10,2), F(6,6), C(6,6)
      INTEGER KLS(8), KIN(8)
      DATA KLS /405, 406, 407, 409, 410, 411, 314, 314/
      DATA KIN /413, 414, 0, 406, 417, 416, 301, 415/
      CALL FILL(36, F, 1.0)
      DO 30 K = 1, 8
         DO 20 L = 1, 2
            DO 10 I = 1, 2
               CALL SPACED(6, 0.0, 3.0, X(1,I))
               CALL EVEN(4, 6, 0.0, 3.0, T(1,I))
               CALL FILL(6, W(1,I), 1.0)
   10       CONTINUE
            IF (K .EQ. 1) T(5,L) = 0
            IF (K .EQ. 2) T(5,L) = 2.5
            IF (K .EQ. 3) W(2,L) = -1
            IF (K .EQ. 4) X(4,L) = 0.25
            IF (K .EQ. 5) X(1,L) = -1
            IF (K .EQ. 6) X(6,L) = 4
            IF (K .EQ. 7) X(3,L) = NEAREST(X(2,L), 1.0)
            IF (K .EQ. 8) CALL FILL(2, T(5,L), 0.25)
            CALL BSLS2(6, X, 6, X(1,2), F, 6, 4, 4, T, T(1,2), 6, 6,
     &         W, W(1,2), C)
            CALL RAISED('BSLS2', KLS(K) / 100, MOD(KLS(K), 100))
            CALL BS2IN(6, X, 6, X(1,2), F, 6, 4, 4, T, T(1,2), C)
            KWANT = KIN(K) + MERGE(L - 1, 0, K .EQ. 4 .OR. K .EQ. 7)
            CALL RAISED('BS2IN', KWANT / 100, MOD(KWANT, 100))
   20    CONTINUE
   30 CONTINUE
      CALL BSLS2(6, X, 6, X, F, 5, 4, 4, T, T, 6, 6, W, W, C)
      CALL RAISED('LDF', 5, 1)
      CALL BSLS2(5, X, 6, X, F, 6, 4, 4, T, T, 6, 6, W, W, C)
      CALL RAISED('MORE COEFFICIENTS THAN POINTS', 5, 1)
      END
