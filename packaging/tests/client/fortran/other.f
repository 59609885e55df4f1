C     Another library, with a routine that we lack and one that we have.
      SUBROUTINE CSCON(B, C)
      REAL B(2), C(4)
      B = [0., 3.]
      C = [0., 0., 2., 0.]
      END

      FUNCTION CSVAL()
      CSVAL = 0
      END
