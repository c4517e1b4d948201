// RUN: verify
// EXPECT: unsupported 4
program Core;
procedure Repeats(n : int) {
  assert str.in.re("a", re.loop(re.allchar(), 0, n)); // => unknown, error unsupported
};
procedure StillChecked() {
  assert 1 < 2; // => pass
};
