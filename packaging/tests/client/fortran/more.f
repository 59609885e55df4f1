C     CSCON comes from other.f, and CSVAL must not.
      REAL B(2), C(4,2)
      CALL CSCON(B, C)
      WRITE (*, '(F4.2)') CSVAL(2.5, 1, B, C)
      END
