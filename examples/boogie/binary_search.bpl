// Finds a key in a sorted array, or shows that it is not there.
procedure Search(a: [int]int, n: int, key: int) returns (found: int)
  requires 0 <= n;
  requires (forall i, j: int :: 0 <= i && i <= j && j < n ==> a[i] <= a[j]);
  ensures 0 <= found ==> found < n && a[found] == key;
  ensures found < 0 ==> (forall i: int :: 0 <= i && i < n ==> a[i] != key);
{
  var low, high, middle: int;
  low, high := 0, n;
  while (low < high)
    invariant 0 <= low && low <= high && high <= n;
    invariant (forall i: int :: 0 <= i && i < n && (i < low || high <= i) ==> a[i] != key);
    measure high - low;
  {
    middle := (low + high) div 2;
    if (a[middle] < key) {
      low := middle + 1;
    } else if (key < a[middle]) {
      high := middle;
    } else {
      found := middle;
      return;
    }
  }
  found := -1;
}
