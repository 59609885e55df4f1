C     UERTST, UERSET and UGETIO. The runner compares what is printed.
      PROGRAM TEST
      REAL X(2), Y(1), C(1,3), U(2), S(2)
      CHARACTER*60 LINE
      DATA X /0., 1./, Y /0./, C /3*0./, U /2., -1./
      CALL UGETIO(1, NIN, NOUT)
      WRITE (6, '(A, 2I2)') 'UNITS', NIN, NOUT
      CALL ICSEVU(X, Y, 2, C, 1, U, S, 2, IER)
      DO 10 I = 0, 5
         LEVEL = I
         CALL UERSET(LEVEL, LEVEL)
         WRITE (6, '(A, 2I2)') 'LEVEL', I, LEVEL
         CALL UERTST(129, 'MYSUB1')
         CALL UERTST(128, 'MYSUB2')
         CALL UERTST(64, 'MYSUB3')
         CALL UERTST(32, 'MYSUB4')
   10 CONTINUE
      OPEN (9, STATUS='SCRATCH')
      CALL UGETIO(3, 0, 9)
      CALL UGETIO(2, 8, 0)
      WRITE (9, '(A)') 'BEFORE'
      CALL UERTST(130, 'TOFILE')
      WRITE (9, '(A)') 'AFTER'
      CALL UGETIO(1, NIN, NOUT)
      WRITE (6, '(A, 2I2)') 'UNITS', NIN, NOUT
      REWIND 9
      DO 20 I = 1, 3
         READ (9, '(A)') LINE
         WRITE (6, '(2A)') 'UNIT 9: ', TRIM(LINE)
   20 CONTINUE
      END
