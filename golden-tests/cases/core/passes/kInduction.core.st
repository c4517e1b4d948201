// RUN: verify
// PASSES: kInduction(k=2)
// EXPECT: verified 0
program Core;
procedure Swap() {
  var a : int := 0;
  var b : int := 0;
  while * invariant a == 0 { var t : int := a; a := b; b := t; } // => pass, pass
};
