// RUN: verify
// EXPECT: failed 2
program Core;
procedure NeverEntered() {
  var i : int := 0;
  while (i < 0) invariant i == 1 { } // => fail concrete, pass
};
procedure Overshoots(n : int) spec { requires n >= 0; } {
  var i : int := 0;
  while (i < n) invariant i <= n { i := i + 2; } // => pass, fail concrete
  assert i == n; // => pass conditional
};
