// RUN: verify
// PASSES: filterProcedures(procedures=Wanted)
// EXPECT: verified 0
program Core;
procedure Callee(out r : int) spec { ensures r > 0; } { r := 0; };
procedure Other() { assert false; };
procedure Wanted() {
  var r : int;
  call Callee(out r);
  assert r != 0; // => pass
};
