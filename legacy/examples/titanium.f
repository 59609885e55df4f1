C     Fits de Boor and Rice's titanium heat data with five free knots,
C     as a program written for IMSL Edition 9 would.
C
C       gfortran titanium.f -lknotfit_legacy_r4
C       gfortran -fdefault-real-8 titanium.f -lknotfit_legacy_r8
      PROGRAM HEAT
      PARAMETER (NX = 49, NXK = 7, IC = NXK - 1)
      REAL X(NX), F(NX), XK(NXK), Y(IC), C(IC,3), WK(NX*(NXK+6))
      REAL U(1), S(1)
      DATA F /.644, .622, .638, .649, .652, .639, .646, .657, .652,
     &   .655, .664, .663, .663, .668, .676, .676, .686, .679, .678,
     &   .683, .694, .699, .710, .730, .763, .812, .907, 1.044, 1.336,
     &   1.881, 2.169, 2.075, 1.598, 1.211, .916, .746, .672, .627,
     &   .615, .607, .606, .609, .603, .601, .603, .601, .611, .601,
     &   .608/
      DATA XK /595., 725., 850., 910., 975., 1040., 1075./
      DATA U /900./

      DO 10 I = 1, NX
         X(I) = 585 + 10*I
   10 CONTINUE
      CALL ICSVKU(X, F, NX, XK, NXK, Y, C, IC, ERROR, WK, IER)
      IF (IER .GT. 128) STOP 1
      WRITE (6, '(A, F8.5)') ' ERROR', ERROR
      WRITE (6, '(A, 7F8.2)') ' KNOTS', XK

      CALL ICSEVU(XK, Y, NXK, C, IC, U, S, 1, IER)
      CALL DCSQDU(XK, Y, NXK, C, IC, X(1), X(NX), AREA, IER)
      WRITE (6, '(A, F7.4, A, F8.2)') ' S(900)', S(1), '  AREA', AREA
      END
