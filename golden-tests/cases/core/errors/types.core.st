// RUN: check
// EXPECT: rejected 1
program Core;
var total : int;
datatype Empty { Again(next : Empty) }; // => error type.datatype
procedure Many(count : int, out r : bool) spec { requires r; } { // => error scope.undeclared
  r := cont > 0; // => error scope.undeclared
  count := 1; // => error scope.read-only
  total := 1; // => error scope.modifies
  r := count; // => error type.mismatch
  var r : int; // => error scope.duplicate
};
