C     A program's own routines win over the library's of the same name,
C     and the library reports through the program's UERTST.
      PROGRAM TEST
      REAL X(2), Y(1), C(1,3), DS(1), DDS(1), U(1)
      COMMON /SEEN/ LAST
      DATA X /0., 1./, Y /0./, C /3., 0., 0./, U /2./
      CALL ICSEVU(K)
      CALL SAME('OUR ICSEVU', K, 42)
      CALL DCSEVU(X, Y, 2, C, 1, U, DS, 1, DDS, 1, IER)
      CALL EQUAL('THEIR DCSEVU', DS(1), 3.0)
      CALL SAME('OUR UERTST', LAST, 34)
      CALL FINISH
      END

      SUBROUTINE ICSEVU(K)
      K = 42
      END

      SUBROUTINE UERTST(IER, NAME)
      CHARACTER*(*) NAME
      COMMON /SEEN/ LAST
      CALL CHECK('THE NAME', NAME .EQ. 'DCSEVU')
      LAST = IER
      END
