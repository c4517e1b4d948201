// RUN: verify
// EXPECT: verified 0
procedure Down(n: int) requires n >= 0; {
  var i: int;
  var seen: int where seen >= 0;
  i := n;
  head:
    assert i >= 0; // => pass, pass
    measure i; // => pass, pass
    goto step, done;
  step:
    assume i > 0; havoc seen; i := i - 1; // => pass
    goto head;
  done:
    assert seen >= 0; // => pass
}
