Maximize
 obj: 3 x + 2.5e0 y - z + 4
Subject To
 a: x + y + z <= 10
 b: -2 <= x - y <= 6
 c: x + 2 z = 3 \ note
Bounds
 -inf <= y <= 8
 z free
 x >= 1
General
 x
Binary
 w
End
