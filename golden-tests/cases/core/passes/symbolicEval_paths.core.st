// RUN: verify --path-cap 2
// EXPECT: failed 2
program Core;
procedure Apart(c : bool) {
  var x : int := 1;
  if (c) { x := 2; }
  assert x > 0; // => pass
  assert x == 1; // => fail concrete
};
