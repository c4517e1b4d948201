// RUN: verify
// PASSES: liftLambdas
// EXPECT: verified 0
program Core;
procedure Shift(c : bool, n : int) {
  var f : int -> int := if c then fun x : int => x + n else fun x : int => n;
  assert f(0) == n; // => pass
};
