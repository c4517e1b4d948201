// RUN: verify
// EXPECT: failed 2
procedure Positive(out r : int) spec { free ensures r > 0; };
procedure Halve() {
  var x : int;
  call Positive(out x);
  assert x >= 1; // => pass
  assert x >= 2; // => fail maybe
};
