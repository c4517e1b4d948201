// RUN: verify --unroll 0
// EXPECT: bounded 0
program Core;
// No run gets past the bound, and the caller's proof is worth no more than the callee's.
procedure Once(out r : int) spec { ensures r == 5; } {
  r := 0;
  while (r < 1) {
    assert false; // => pass bounded
    r := r + 1;
  }
}; // => pass bounded
procedure Caller() {
  var r : int;
  call Once(out r);
  assert r == 5; // => pass bounded
};
