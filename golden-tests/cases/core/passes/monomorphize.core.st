// RUN: verify
// PASSES: monomorphizeProcedures, monomorphizeFunctions
// EXPECT: failed 2
program Core;
function first<a, b>(x : a, y : b) : a { x }
procedure Generic<t>(u : t, v : t, n : int) {
  assert first(u, n) == u && first(n, u) == n; // => pass
  assert first(u, n) == v; // => fail provable
};
