// RUN: verify --check-level full
// EXPECT: failed 2
program Core;
procedure Outcomes(x : int) spec { requires x > 0; } {
  assert [always_true]: x >= 1; // => pass
  assert [always_false]: x < 0; // => fail concrete
  assert [true_or_false]: x == 1; // => fail concrete
  if (x < 0) {
    assert [unreachable]: x == 7; // => pass
  }
  @[satisfiabilityCheck] assert [can_be_true]: x == 1; // => unknown
  @[satisfiabilityCheck] assert [false_if_reached]: x < 0; // => fail concrete
  @[validityCheck] assert [can_be_false]: x == 1; // => fail concrete
  @[validityCheck] assert [true_if_reached]: x >= 1; // => pass
  while * { }
  @[satisfiabilityCheck] assert [unknown]: x == 1; // => unknown
};
