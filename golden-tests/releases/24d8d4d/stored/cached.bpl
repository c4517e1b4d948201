procedure Twice(n: int) returns (r: int)
  requires n >= 0;
  ensures r == 2 * n;
{
  var i: int;
  i, r := 0, 0;
  while (i < n) invariant i <= n && r == 2 * i; { i, r := i + 1, r + 2; }
}

procedure Wrong(x: int) { assert x != 3; }
