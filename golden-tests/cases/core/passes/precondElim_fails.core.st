// RUN: verify
// EXPECT: failed 2
program Core;
datatype Option { None(), Some(value : int) };
procedure Partial(o : Option, s : Sequence int, x : bv W8) {
  var a : int := Option..value(o); // => fail concrete
  var b : int := Sequence.select(s, 0); // => fail concrete
  var c : bv W8 := bv8.safeAdd(x, bv{8}(1)); // => fail concrete
};
// The invariant is defined before the loop, but not after the last iteration.
procedure InInvariant() {
  var d : int := 1;
  while (d > 0)
    invariant 1 / d == 1 / d // => pass, pass, fail concrete, fail concrete
  { d := d - 1; }
};
