// RUN: verify
// EXPECT: bounded 0
procedure {:inline 2} Count(n: int) returns (r: int) {
  r := 0;
  if (n > 0) { call r := Count(n - 1); r := r + 1; }
}
procedure Main(n: int) {
  var r: int;
  call r := Count(n);
  assert r < 2; // => pass bounded
}
