procedure Squares(n : int, out s : int)
spec { requires n >= 0; ensures 6 * s == n * (n + 1) * (2 * n + 1); }
{
  var i : int := 0;
  s := 0;
  while (i < n) {
    i := i + 1;
    s := s + i * <<i ~ 2>>;
  }
};

procedure Larger(a : int, b : int, out m : int)
{
  if (a < b) { m := b; } else { m := a; }
};

procedure Uses(a : int, b : int)
{
  var m : int;
  call Larger(a, b, out m);
  assert m <<>= ~ > >> a && m >= b;
};

procedure Marks(n : int, out m : Map int bool)
spec { ensures forall k : int :: 0 <= k && k < n ==> m[k]; }
{
  var i : int := 0;
  while (i < n)
    invariant 0 <= i
  {
    m := m[i := <<true ~ i != 77>>];
    i := i + 1;
  }
};
