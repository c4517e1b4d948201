// RUN: verify
// EXPECT: failed 2
var total: int where total >= 0;
procedure Add(n: int) returns (before: int);
  requires n > 0;
  modifies total;
  ensures total == old(total) + n && before == old(total);
implementation Add(k: int) returns (b: int) {
  b, total := total, total + k;
} // => pass
implementation Add(k: int) returns (b: int) {
  b := total;
  if (k == 3) { return; } // => fail concrete
  total := total + k;
} // => pass
procedure Client(x: int) modifies total; {
  var r: int;
  free call r := Add(x);
  assert r >= 0; // => pass conditional
  call r := Add(x); // => fail maybe
}
