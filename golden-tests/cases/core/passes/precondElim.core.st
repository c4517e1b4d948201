// RUN: verify
// PASSES: precondElim
// EXPECT: verified 0
program Core;
function ratio(a : int, b : int) : int requires b > 0; { a / b } // => pass
procedure Main(n : int) {
  assume forall k : int :: k <= 0 || ratio(n, k) <= n || n < 0; // => pass
  var r : int := if n == 0 then 0 else 10 % n; // => pass
};
