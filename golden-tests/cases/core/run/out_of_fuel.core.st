// RUN: run --fuel 50
// EXPECT: unproven 2
program Core;
procedure Forever() {
  while (true) { } // => error run.stopped
  assert false;
};
