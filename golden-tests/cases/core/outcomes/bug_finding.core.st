// RUN: verify --check-mode bugFinding --check-level full
// EXPECT: failed 0
program Core;
// A check that only some inputs break is a fact, but in this mode no error.
procedure Notes(x : int) {
  assert x != 4; // => fail concrete
  if (x != x) {
    assert false; // => pass
  }
};
