// RUN: verify
// PASSES: insertLoopInvariantAsserts, loopElim
// EXPECT: verified 0
program Core;
procedure Count(n : int) spec { requires n >= 0; } {
  var i : int := 0;
  while (i < n)
    decreases n - i
    invariant i <= n // => pass, pass
  { i := i + 1; } // => pass, pass
  assert i == n; // => pass
};
