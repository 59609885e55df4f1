C     Integrals of tensor products: the manual's examples, which are
C     the interpolants of X**3 + X*Y and of X**3 + X*Y*Z.
      PROGRAM TEST
      REAL X(7), Y(4), Z(3), TX(12), TY(6), TZ(6), F(7,4,3), C(7,4,3)
      CALL ERSET(0, 0, 0)
      CALL SPACED(7, -1.0, 1.0, X)
      CALL SPACED(4, 0.0, 1.0, Y)
      CALL SPACED(3, 0.0, 1.0, Z)
      CALL BSNAK(7, X, 5, TX)
      CALL BSNAK(4, Y, 2, TY)
      CALL BSNAK(3, Z, 3, TZ)
      DO 20 K = 1, 3
         DO 10 J = 1, 4
            F(:,J,K) = X**3 + X * Y(J) * Z(K)
   10    CONTINUE
   20 CONTINUE

      CALL BS2IN(7, X, 4, Y, F(1,1,3), 7, 5, 2, TX, TY, C)
      V = BS2IG(0.0, 1.0, 0.5, 1.0, 5, 2, TX, TY, 7, 4, C)
      CALL RAISED('BS2IG', 0, 0)
      CALL EQUAL('BS2IG', V, 0.3125)
      V = BS2IG(1.0, 0.0, 0.5, 1.0, 5, 2, TX, TY, 7, 4, C)
      CALL EQUAL('ONE AXIS REVERSED', V, -0.3125)
      V = BS2IG(0.0, 1.0, 0.5, 0.5, 5, 2, TX, TY, 7, 4, C)
      CALL EXACT('NO WIDTH', V, 0.0)
      V = BS2IG(-3.0, 0.0, 0.0, 1.0, 5, 2, TX, TY, 7, 4, C)
      CALL RAISED('X BELOW', 3, 1)
      CALL EQUAL('CLIPPED', V, -0.5)
      V = BS2IG(0.0, 1.0, 2.0, 3.0, 5, 2, TX, TY, 7, 4, C)
      CALL RAISED('Y ABOVE', 3, 4)
      CALL EXACT('WHOLLY OUTSIDE', V, 0.0)

      CALL BS3IN(7, X, 4, Y, 3, Z, F, 7, 4, 5, 2, 3, TX, TY, TZ, C)
      V = BS3IG(0., 1., .5, 1., 0., .5, 5, 2, 3, TX, TY, TZ, 7, 4, 3, C)
      CALL EQUAL('BS3IG', V, 0.0859375)
      V = BS3IG(0., 1., .5, 1., -1., .5, 5, 2, 3, TX, TY, TZ, 7, 4, 3,C)
      CALL RAISED('Z BELOW', 3, 5)
      TY(3) = 2
      V = BS2IG(0.0, 1.0, 0.5, 1.0, 5, 2, TX, TY, 7, 4, C)
      CALL RAISED('KNOTS THAT DECREASE', 4, 14)
      CALL FINISH
      END
