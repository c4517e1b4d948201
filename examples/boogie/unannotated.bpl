// No invariant is written here. `strata verify` finds those that the proof needs, and `strata infer` prints them.
procedure Fill(n: int) returns (a: [int]int)
  requires 0 <= n;
  ensures (forall k: int :: 0 <= k && k < n ==> a[k] == 0);
{
  var i: int;
  i := 0;
  while (i < n) {
    a[i] := 0;
    i := i + 1;
  }
}
