// RUN: verify
// PASSES: unroll(k=2)
// EXPECT: bounded 0
program Core;
procedure Count(n : int) {
  var i : int := 0;
  assert [before]: i == 0; // => pass
  while (i < n) {
    assert [inside]: i < 2; // => pass bounded
    i := i + 1;
  }
  assert [after]: i < 3; // => pass bounded
};
