// RUN: run --input n=3
// EXPECT: failed 2
program Core;
procedure Squares(n : int) {
  var m : Map int int := mapConst<int>(0);
  var i : int := 0;
  while (i < n)
    invariant forall k : int :: 0 <= k && k < i ==> m[k] == k // => pass bounded, fail concrete
  { m[i] := i * i; i := i + 1; }
};
