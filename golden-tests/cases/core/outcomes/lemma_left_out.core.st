// RUN: verify --procedures P
// EXPECT: verified 0
function f(x : int) : int;
lemma [positive] (x : int): f(x) > 0;
procedure P(y : int) {
  assert f(y) > 0; // => pass
};
