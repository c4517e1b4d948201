program Core from "sum.core.st";

@[at = 4:1-20:3] procedure Sum(n : int, out total : int)
spec {
  @[at = 6:3-6:19] requires n >= 0;
  @[at = 7:3-7:45] ensures [gauss]: 2 * total == n * (n + 1);
}
{
  @[at = 10:3-10:20] var i : int := 0;
  @[at = 11:3-11:14] total := 0;
  @[at = 12:3-19:4] while (i < n)
    @[at = 13:5-13:20] decreases n - i
    @[at = 14:5-14:43] invariant [in_range]: 0 <= i && i <= n
    @[at = 15:5-15:54] invariant [partial_sum]: 2 * total == i * (i + 1)
  {
    @[at = 17:5-17:16] i := i + 1;
    @[at = 18:5-18:24] total := total + i;
  }
};
