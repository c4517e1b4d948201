// RUN: verify --unroll 2
// PASSES: cfgToStructured
// EXPECT: failed 2
program Core;
// The cycle of a and b has two entries, and only the second leads to 3.
procedure Irreducible()
cfg start {
  start: { var x : int := 0; goto a, b; }
  a: { x := x + 10; goto b; }
  b: { x := x + 3; goto a, done; }
  done: { assert x != 3; return; } // => fail concrete
};
