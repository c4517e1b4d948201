// RUN: verify
// PASSES: termCheck
// EXPECT: verified 0
program Core;
datatype Nat { Zero(), Succ(pred : Nat) };
rec function count(@[cases] n : Nat) : int { if Nat..isZero(n) then 0 else 1 + count(Nat..pred!(n)) }; // => pass
rec function twice(n : int) : int decreases n { if n <= 0 then 0 else 2 + twice(n - 1) }; // => pass, pass
procedure Step(m : Nat, n : int) spec { requires n > 0; } {
  assert count(Succ(m)) > count(m) && twice(n) == twice(n - 1) + 2; // => pass
};
