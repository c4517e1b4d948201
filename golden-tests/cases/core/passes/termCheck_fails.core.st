// RUN: verify
// EXPECT: failed 2
program Core;
// This definition is contradictory. It must not prove its own termination.
rec function more(n : int) : int decreases n { more(n) + 1 }; // => fail concrete, fail concrete
procedure Anything(n : int) {
  assert more(n) == 7; // => pass conditional
};
