C     Messages from within input and output statements. The program
C     reads a family, a statement, and the unit for the messages.
      PROGRAM TEST
      CHARACTER*8 TEXT
      INTEGER A(1)
      COMMON /CHOICE/ KIND
      READ (5, *) KIND, K, NUNIT
      CALL UGETIO(3, 0, NUNIT)
      CALL UMACH(-3, NUNIT)
      CALL X04AAF(1, NUNIT)
      CALL UMACH(3, N1)
      CALL X04AAF(0, N2)
      IF (N1 .NE. NUNIT .OR. N2 .NE. NUNIT) STOP 2
      OPEN (9, FILE='nine.txt', STATUS='REPLACE')
      OPEN (10, STATUS='SCRATCH', FORM='UNFORMATTED')
      WRITE (6, '(A)') 'BEFORE'
      WRITE (9, '(A)') 'BEFORE'
      TEXT = '1'
      IF (K .EQ. 1) A(1) = IWARN()
      IF (K .EQ. 2) WRITE (6, '(I1)') IWARN()
      IF (K .EQ. 3) WRITE (9, '(I1)') IWARN()
      IF (K .EQ. 4) WRITE (10) IWARN()
      IF (K .EQ. 5) WRITE (TEXT, '(I1)') IWARN()
      IF (K .EQ. 6) READ (5, *) A(IWARN())
      IF (K .EQ. 7) WRITE (6, '(I1)', REC=1, IOSTAT=IOS) IWARN()
      IF (K .EQ. 8) WRITE (6, '(200I1)') (IWARN(), I = 1, 200)
      IF (K .EQ. 9) THEN
         DO 10 I = 1, 200
            A(1) = IWARN()
   10    CONTINUE
         DO 20 I = 1, 200
            PRINT *, IWARN()
   20    CONTINUE
      END IF
      IF (K .EQ. 10) THEN
C        The log of many messages is then held in other ways.
         DO 30 I = 1, 200
            A(1) = IWARN()
   30    CONTINUE
         WRITE (9, IOSTAT=IOS) IWARN()
         READ (9, '(I1)', REC=1, IOSTAT=IOS) A(IWARN())
         CLOSE (9)
         OPEN (9, STATUS='SCRATCH', FORM='UNFORMATTED')
         DO 40 I = 1, 200
            WRITE (9) IWARN()
   40    CONTINUE
         REWIND (9)
         READ (9) A(IWARN())
         CLOSE (9)
         OPEN (9, STATUS='SCRATCH', ACCESS='DIRECT', RECL=8)
         WRITE (9, REC=IWARN()) IWARN()
         CLOSE (9)
         OPEN (9, STATUS='SCRATCH', ACCESS='STREAM', ASYNCHRONOUS='YES')
         WRITE (9, ASYNCHRONOUS='YES') IWARN()
         CLOSE (9)
         OPEN (9, FILE='nine.txt', POSITION='APPEND')
         A(1) = IWARN()
      END IF
      IF (K .EQ. 11) THEN
C        These statements take the unit only after their specifiers.
         INQUIRE (9 * IWARN(), NUMBER=N1)
         INQUIRE (IOLENGTH=N1) A(1:IWARN())
         OPEN (9 * IWARN(), BLANK='NULL')
         FLUSH (9 * IWARN())
      END IF
      WRITE (6, '(A)') 'AFTER'
      WRITE (9, '(A)') 'AFTER'
      CLOSE (9)
      END

C     Calls a routine that prints, and that stops if KIND is above 3.
      FUNCTION IWARN()
      REAL X(2), C(4,2), S(1)
      DOUBLE PRECISION T(8), D
      COMMON /CHOICE/ KIND
      DATA X /2*0./, C /8*0./, T /8*0D0/
      IFAIL = MERGE(-1, 0, KIND .EQ. 3)
      IF (KIND .EQ. 1) CALL ICSEVU(X, X, 2, C, 1, [1.], S, 1, IER)
      IF (KIND .EQ. 2) S(1) = BSITG(0., 0., 1, [0., 1.], 1, C)
      IF (KIND .EQ. 3 .OR. KIND .EQ. 4) CALL E02BDF(7, T, T, D, IFAIL)
      IF (KIND .EQ. 5) CALL CSINT(2, X, X, X, C)
      IWARN = 1
      END
