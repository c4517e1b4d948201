// RUN: verify
// EXPECT: failed 2
datatype Shape { Dot(id: int), Line(id: int, length: real) }
function {:bvbuiltin "bvadd"} add(bv8, bv8): bv8;
procedure P(s: Shape, b: bv8, f: float24e8) {
  assert s->(id := 3)->id == 3 && (s is Dot || s is Line); // => pass
  assert add(b, 0bv8)[8:4] ++ b[4:0] == b && -7 div 2 == -4 && int(7 / 2) == 3; // => pass
  assert (var x, y := 1, 2; (lambda i, j: int :: i - j)[y, x] == 1); // => pass
  assert |{ var t: int; start: t := s->id; return t == s->id; }|; // => pass
  assert f == f; // => pass
  assert f <= f; // => fail concrete
}
