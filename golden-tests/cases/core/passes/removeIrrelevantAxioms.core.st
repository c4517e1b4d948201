// RUN: verify
// PASSES: removeIrrelevantAxioms(functions=a)
// EXPECT: failed 2
program Core;
const a : int;
const b : int;
axiom a > 0;
axiom b > 0;
procedure Main() {
  assert a > 0; // => pass
  assert b > 0; // => fail maybe
};
