// RUN: verify
// PASSES: inlineProcedures
// EXPECT: failed 2
program Core;
procedure Pick(out r : int) {
  if (r < 0) { r := 0; return; }
  assert r >= 0; // => pass, pass, pass
};
procedure Main() {
  var a : int, b : int;
  call Pick(out a);
  call Pick(out b);
  assert a + b >= 0; // => pass
  assert a == b; // => fail concrete
};
