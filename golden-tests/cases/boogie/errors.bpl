// RUN: check
// EXPECT: rejected 1
var g: int;
procedure P(x: int) returns (b: bool) {
  b := x + 1; // => error type.mismatch
  g := 0; // => error scope.modifies
}
