// RUN: verify
// EXPECT: failed 2
program Core;
procedure Next(x : int, out y : int)
spec { requires [positive]: x > 0; ensures y > x; }
{ y := x + 1; }; // => pass
procedure Main(n : int) {
  var r : int;
  call Next(n, out r); // => fail concrete
  assert r > n; // => pass conditional
  assert r == n + 1; // => fail maybe
};
