// RUN: verify
// PASSES: loopElim
// EXPECT: rejected 1
program Core;
procedure Loop() {
  while * invariant true { } // => error pass.order
};
