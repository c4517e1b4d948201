// RUN: verify
// PASSES: kInduction(k=2)
// EXPECT: failed 2
program Core;
procedure Late() {
  var i : int := 0;
  while * { assert i != 5; i := i + 1; } // => fail concrete
};
