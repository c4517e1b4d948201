// RUN: verify
// EXPECT: failed 2
// The jump enters the loop in the middle, so the graph is irreducible.
procedure Into() {
  var i: int;
  i := 0;
  if (*) { goto inside; }
  while (*) {
    i := 5;
    inside: i := i + 1;
  }
  assert i != 1; // => fail concrete
}
