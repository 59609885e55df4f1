C     NAG's smoothing, on its manual's example. NAG stops within 0.001
C     of S, which moves its coefficients by up to twice that.
      PROGRAM TEST
      REAL T(19), C(19), T2(5), T3(8), C1(5), C2(9), C3(12)
      COMMON /DATA/ X(15), Y(15), W(15), FP, N
      DATA C1 /-1.3201, 1.3542, 5.5510, 4.7031, 8.2277/
      DATA T2 /1., 2., 4., 5., 6./
      DATA C2 /-1.1072, -.6571, .4350, 2.8061, 4.6824, 4.6416, 5.1976,
     &   6.9008, 7.9979/
      DATA T3 /1., 1.5, 2., 3., 4., 4.5, 5., 6./
      DATA C3 /-1.0900, -.6422, .0369, 1.6353, 2.1274, 4.5526, 4.2225,
     &   4.9108, 4.4159, 5.4794, 6.8308, 7.9935/
      X = [0., .5, 1., 1.5, 2., 2.5, 3., 4., 4.5, 5., 5.5, 6., 7., 7.5,
     &   8.]
      Y = [-1.1, -.372, .431, 1.69, 2.11, 3.1, 4.23, 4.35, 4.81, 4.61,
     &   4.79, 5.23, 6.35, 7.19, 7.97]
      W = [1., 2., 1.5, 1., 3., 1., .5, 1., 2., 2.5, 1., 3., 1., 2., 1.]

      CALL FIT('Cold Start', 1.0, 19, T, C, 0)
      CALL NEAR('FP', FP, 1.0, 1E-9)
      CALL EXACT('ONE KNOT', T(5), 4.0)
      CALL NEARV('S = 1', 5, C, C1, 2E-3)
      CALL FIT('Warm Start', 0.5, 19, T, C, 0)
      CALL NEARV('FIVE KNOTS', 5, T(5), T2, 0.0)
      CALL NEARV('S = 0.5', 9, C, C2, 2E-3)
      CALL FIT('w', 0.1, 19, T, C, 0)
      CALL NEAR('FP', FP, 0.1, 1E-10)
      CALL NEARV('EIGHT KNOTS', 8, T(5), T3, 0.0)
      CALL NEARV('S = 0.1', 12, C, C3, 2E-3)

      CALL FIT('W', 100.0, 19, T, C, 0)
      CALL CHECK('ONE CUBIC DOES BETTER', N .EQ. 8 .AND. FP .LT. 100)
      CALL FIT('C', 0.0, 19, T, C, 0)
      CALL NEARV('THE KNOTS OF THE INTERPOLANT', 11, T(5), X(3), 0.0)
      CALL NEAR('ITS FP', FP, 0.0, 1E-25)
      CALL FIT('C', 1E-20, 19, T, C, 0)
      CALL FIT('C', 0.1, 10, T, C, 4)
      CALL CHECK('ALL THE KNOTS ALLOWED', N .EQ. 10 .AND. FP .GT. 0.1)
      CALL FIT('X', 1.0, 19, T, C, 1)
      CALL FIT('C', -1.0, 19, T, C, 1)
      CALL FIT('C', 0.0, 18, T, C, 1)
      CALL FIT('C', 1.0, 7, T, C, 1)
      Y = 1E12 * Y
      CALL FIT('C', 1E-12, 19, T, C, 5)
      X(2) = 0
      CALL FIT('C', 1.0, 19, T, C, 3)
      W(2) = 0
      CALL FIT('C', 1.0, 19, T, C, 2)
      CALL FINISH
      END

C     A call that must end with this IFAIL, and the true FP with any
C     spline that it returns.
      SUBROUTINE FIT(START, S, NEST, T, C, IWANT)
      CHARACTER*(*) START
      REAL T(19), C(19), WRK(405)
      INTEGER IWRK(19)
      COMMON /DATA/ X(15), Y(15), W(15), FP, N
      SAVE WRK, IWRK
      IFAIL = 1
      CALL E02BEF(START, 15, X, Y, W, S, NEST, N, T, C, FP, WRK, 405,
     &   IWRK, IFAIL)
      CALL SAME(START, IFAIL, IWANT)
      IF (IWANT .NE. 0 .AND. IWANT .NE. 4) RETURN
      SUM = 0
      DO 10 I = 1, 15
         IFAIL = 0
         CALL E02BBF(N, T, C, X(I), V, IFAIL)
         SUM = SUM + (W(I) * (V - Y(I)))**2
   10 CONTINUE
      CALL EQUAL('FP IS THE MISFIT', FP, SUM)
      END
