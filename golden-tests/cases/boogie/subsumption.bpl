// RUN: verify
// EXPECT: failed 2
procedure P(x: int) {
  assert {:subsumption 0} x > 0; // => fail concrete
  assert {:msg "x is positive"} x > 0; // => fail concrete
  assert x > 0; // => pass conditional
}
procedure {:verify false} Skipped() { assert false; }
