C     What MATH/LIBRARY and NAG print, and when they stop. The number
C     of a case is read. The D names are double in either library.
      PROGRAM TEST
      DOUBLE PRECISION DBSVAL, DBSITG, T(4), BAD(4), C(2), ONE, S
      DATA T /0D0, 0D0, 2D0, 2D0/, BAD /0D0, 3D0, 2D0, 2D0/
      DATA C /2*1D0/, ONE /1D0/
      READ (5, *) K
      WRITE (6, '(A)') 'BEFORE'
      IF (K .EQ. 4) CALL ERSET(4, -1, 0)
      IF (K .EQ. 5) CALL ERSET(3, 0, 1)
      IF (K .EQ. 6) CALL ERSET(0, 0, 0)
      IF (K .EQ. 6) CALL ERSET(4, 2, 2)
      IF (K .EQ. 7) CALL ERSET(8, 0, 0)
      IF (K .EQ. 1 .OR. K .EQ. 5) S = DBSITG(ONE, ONE, 2, T, 2, C)
      IF (K .EQ. 3) CALL DBSNAK(2, C, 1, T)
      IF (K .EQ. 2 .OR. K .EQ. 4 .OR. K .EQ. 6)
     &   S = DBSVAL(ONE, 2, BAD, 2, C)
      IF (K .GE. 8 .AND. K .LE. 10) THEN
         IFAIL = MERGE(0, 2*K - 19, K .EQ. 8)
         CALL E02BDF(7, T, C, S, IFAIL)
      END IF
      IF (K .EQ. 11) WRITE (6, '(F3.1)') DBSITG(ONE, ONE, 2, T, 2, C)
      IF (K .EQ. 12) WRITE (6, '(F3.1)') DBSVAL(ONE, 2, BAD, 2, C)
      WRITE (6, '(A)') 'AFTER'
      END
