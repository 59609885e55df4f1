C     Requests on which FXDKNT stops. The number of one is read.
      PROGRAM TEST
      INCLUDE 'blocks.inc'
      READ (5, *) K
      LX = 49
      CALL TITAN(XX, U)
      ADDXI(1) = 595
      ADDXI(2) = 1075
      ADDXI(3) = 700
      ADDXI(4) = 800
      JADD = 4
      MODE = 0
      IF (K .EQ. 1) ADDXI(4) = 700
      IF (K .EQ. 2) ADDXI(3) = 1075
      IF (K .EQ. 3) LX = 101
      IF (K .EQ. 4) JADD = 27
      IF (K .EQ. 5) MODE = 1
      IF (K .EQ. 6) ADDXI(2) = 595
      WRITE (6, '(A)') 'BEFORE'
      E = FXDKNT(0.0)
      MODE = 3
      IF (K .EQ. 7) E = FXDKNT(800.0)
      IF (K .EQ. 8) E = FXDKNT(900.0)
      IF (K .EQ. 8) E = FXDKNT(2000.0)
      MODE = 1
      JADD = MERGE(25, 0, K .EQ. 9)
      CALL COPY(25, XX(2), ADDXI)
      E = FXDKNT(0.0)
      WRITE (6, *) 'AFTER', E
      END
