// RUN: verify
// EXPECT: rejected 1
program Core;
procedure First(x : int) {
  assert x > ; // => error syntax.unexpected
};
procedure Second(x : int) {
  assert x!=1; // => error syntax.unexpected
};
