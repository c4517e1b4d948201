// Like insertion_sort.bpl, but no element is ever swapped into the first place.
var a: [int]int;

procedure Sort(n: int)
  modifies a;
  ensures (forall p, q: int :: 0 <= p && p < q && q < n ==> a[p] <= a[q]);
{
  var i, j, t: int;
  i := 0;
  while (i < n)
    invariant 0 <= i;
    invariant (forall p, q: int :: 0 <= p && p < q && q < i ==> a[p] <= a[q]);
  {
    j := i;
    while (1 < j && a[j] < a[j - 1])
      invariant 0 <= j && j <= i;
      invariant (forall p, q: int :: 0 <= p && p < q && q <= i && q != j ==> a[p] <= a[q]);
    {
      t := a[j];
      a[j] := a[j - 1];
      a[j - 1] := t;
      j := j - 1;
    }
    i := i + 1;
  }
}
