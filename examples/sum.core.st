program Core;

// Adds up 1 to n, and proves Gauss's formula.
procedure Sum(n : int, out total : int)
spec {
  requires n >= 0;
  ensures [gauss]: 2 * total == n * (n + 1);
}
{
  var i : int := 0;
  total := 0;
  while (i < n)
    decreases n - i
    invariant [in_range]: 0 <= i && i <= n
    invariant [partial_sum]: 2 * total == i * (i + 1)
  {
    i := i + 1;
    total := total + i;
  }
};
