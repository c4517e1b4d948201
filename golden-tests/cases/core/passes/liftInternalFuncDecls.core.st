// RUN: verify
// PASSES: liftInternalFuncDecls
// EXPECT: failed 2
program Core;
procedure Capture(n : int) {
  type Token;
  var t : Token;
  var x : int := n;
  function plus(y : int) : int { x + y }
  x := x + 100;
  assert plus(1) == n + 1; // => pass
  assert plus(1) == x + 1; // => fail concrete
};
