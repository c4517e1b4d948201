program Core from "probabilistic/geometric_bug.heyvl";

@[at = 2:1-14:2, upperBound, unsigned = "count", calculus = "wp"] procedure tails(out count : int)
spec {
  @[at = 4:9-4:12] requires ereal.of(0.9);
  @[at = 5:10-5:15] ensures ereal.of(int.toReal(count));
}
{
  @[at = 7:5-7:14] count := 0;
  @[at = 8:5-8:27] var again : bool := true;
  @[at = 9:5-13:6] #unroll(again, 10, ereal.of(0.0)) {
    @[at = 11:9-11:26] #sample again(ereal.of(0.5), true, ereal.sub(ereal.of(1.0), ereal.of(0.5)), false);
    @[at = 12:9-12:47] if (again) {
      @[at = 12:20-12:37] count := count + 1;
    }
  }
};
