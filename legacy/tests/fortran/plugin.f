C     For unload.c: a message outside a statement, and one inside.
      SUBROUTINE PLUGIN
      V = BSITG(0., 0., 1, [0., 1.], 1, [0.])
      PRINT '(F2.0)', V + BSITG(0., 0., 1, [0., 1.], 1, [0.])
      FLUSH (6)
      END
