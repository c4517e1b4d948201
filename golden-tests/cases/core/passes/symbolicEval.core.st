// RUN: verify
// PASSES: contractElim, symbolicEval
// EXPECT: failed 2
program Core;
procedure Clamp(x : int, out y : int) spec { ensures y >= 0; } {
  y := 2 * 3 - 6;
  done: {
    if (x < 0) { exit done; }
    y := x * x;
    assert y > 0; // => fail concrete
  }
}; // => pass
