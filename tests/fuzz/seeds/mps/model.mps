OBJSENSE
    MAX
ROWS
 N  z
 L  a
 G  b
 E  c
COLUMNS
    M         'MARKER'                 'INTORG'
    x         z         3              a         1
    M         'MARKER'                 'INTEND'
    y         z         2.5D0          b         1
    y         c         1              a         2
RHS
    rhs       a         10             z         -4
RANGES
    r         b         6              c         -2
BOUNDS
 UP b         x         4
 MI b         y
ENDATA
