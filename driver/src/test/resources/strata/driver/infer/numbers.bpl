procedure Phases() returns (y: int)
  ensures y == 0;
{
  var x: int;
  x, y := 0, 0;
  while (x < 2000000) {
    if (x < <<1000000 ~ 1000001>>) { y := y + 1; } else { y := y - 1; }
    x := x + 1;
  }
}

procedure Cubes(n: int) returns (c: int)
  requires n >= 0;
  ensures c == n * n * n;
{
  var i, k, m: int;
  i, c, k, m := 0, 0, 1, 6;
  while (i < n)
  {
    c, k, m := c + k, k + m, m + <<6 ~ 5>>;
    i := i + 1;
  }
}

procedure Parity() {
  var x: int;
  x := 1;
  while (*) { if (*) { x := x + 4; } else { x := x - <<6 ~ 3>>; } }
  assert x != 0;
}

procedure Jumps(n: int) returns (s: int)
  requires n >= 0;
  ensures s == 2 * n;
{
  var i: int;
  start:
    i, s := 0, 0;
    goto head;
  head:
    goto body, done;
  body:
    assume i < n;
    i, s := i + 1, s + <<2 ~ (if i == 90 then 3 else 2)>>;
    goto head;
  done:
    assume i >= n;
    return;
}

var total, other: int;

procedure Add(n: int);
  modifies total, other;

implementation Add(n: int) {
  if (n > 0) { total := total + 1; call Add(n - 1); }
}

procedure Twice(n: int)
  requires n >= 0;
  modifies total, other;
  ensures other == old(other) && total == old(total) + <<2 ~ 3>> * n;
{
  call Add(n);
  call Add(n);
}

procedure Nested(n: int) returns (s: int)
  requires n >= 0;
  ensures s >= n;
{
  var i, j: int;
  i, s := 0, 0;
  while (i < n) {
    j := <<0 ~ 1>>;
    while (j <= i) { j, s := j + 1, s + 1; }
    i := i + 1;
  }
}

procedure Lock(n: int) {
  var held: bool;
  var x, y: int;
  held := true; x := n; y := n;
  if (*) { held := false; y := y + 1; }
  while (x != y) {
    held := true; x := y;
    if (*) { held := false; y := y + <<1 ~ 0>>; }
  }
  assert held;
}
