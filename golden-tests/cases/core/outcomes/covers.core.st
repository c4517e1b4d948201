// RUN: verify
// EXPECT: failed 2
program Core;
procedure Covers(x : int) spec { requires x > 0; } {
  cover [possible]: x == 2; // => pass
  cover [impossible]: x == 0; // => fail provable
  if (x < 0) {
    @[fullCheck] cover [unreachable]: true; // => fail provable
  }
  var i : int := 0;
  while (i < x) { i := i + 2; }
  // The cut loop seems to allow this, though no run does.
  cover [behind_a_loop]: i == 3; // => unknown
};
