// RUN: run --entry Digits --input n=305
// EXPECT: bounded 0
program Core;
procedure Digits(n : int, out digits : Sequence int) spec { ensures Sequence.length(digits) > 0; } {
  if (n >= 10) { call Digits(n / 10, out digits); } else { digits := Sequence.empty<int>(); } // => pass bounded
  digits := Sequence.build(digits, n mod 10);
}; // => pass bounded
