// RUN: verify
// PASSES: callElim
// EXPECT: verified 0
program Core;
var calls : int;
procedure Swap(inout a : int, inout b : int)
spec { modifies calls; requires a != b; free ensures a == old b && b == old a && calls == old calls + 1; };
procedure Main() spec { modifies calls; } {
  var b : int := 1;
  var a : int := 2;
  call Swap(inout b, inout a); // => pass
  assert a == 1 && b == 2 && calls > old calls; // => pass
};
