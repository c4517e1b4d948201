// RUN: verify
// PASSES: cfgToStructured
// EXPECT: verified 0
program Core;
procedure Count(n : int, out i : int) spec { requires n >= 0; ensures i == n; }
cfg start {
  start: { i := 0; goto head; }
  head: { assert i <= n; branch (i < n) goto body else goto done; } // => pass, pass
  body: { var next : int := i + 1; i := next; goto head; }
  dead: { assert false; goto done; } // => pass
  done: { return; } // => pass
};
