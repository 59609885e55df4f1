C     FXDKNT's COMMON blocks. Like VARYKNOT's, /INPUT/ has one member
C     more than FXDKNT knows of.
      COMMON /INPUT/ LX, XX(100), U(100), JADD, ADDXI(26), MODE, MINE
      COMMON /OUTPUT/ UERROR(100), FCTL(100), XIL(28), COEFL(27,4),
     &   VORDL(28,2), KNOT, LMAX, INTERV
