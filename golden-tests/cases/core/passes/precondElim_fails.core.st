// RUN: verify
// EXPECT: failed 2
program Core;
datatype Option { None(), Some(value : int) };
procedure Partial(o : Option, s : Sequence int, x : bv W8) {
  var a : int := Option..value(o); // => fail provable
  var b : int := Sequence.select(s, 0); // => fail provable
  var c : bv W8 := bv8.safeAdd(x, bv{8}(1)); // => fail provable
};
// The invariant is defined before the loop, but not after the last iteration.
procedure InInvariant() {
  var d : int := 1;
  while (d > 0)
    invariant 1 / d == 1 / d // => pass, pass, fail maybe, fail maybe
  { d := d - 1; }
};
