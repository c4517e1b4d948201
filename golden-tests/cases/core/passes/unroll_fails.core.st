// RUN: verify --unroll 3
// EXPECT: failed 2
program Core;
procedure Count(n : int) {
  var i : int := 0;
  while (i < n) { i := i + 1; }
  assert i < 3; // => fail concrete
  cover i == 2; // => pass
  cover i == 4; // => unknown
};
