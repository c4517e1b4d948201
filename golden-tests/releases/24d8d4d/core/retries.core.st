program Core from "probabilistic/retries.pgcl";

@[at = 1:1-1:88, upperBound, unsigned = "init_left", unsigned = "left", calculus = "ert"] procedure main(init_left : int, out left : int)
spec {
  @[at = 1:1-1:88] requires ereal.of(real.truncate(5.0 / 4.0) * int.toReal(init_left));
  @[at = 1:1-1:88] ensures ereal.of(0.0);
}
{
  @[at = 3:1-3:9] left := init_left;
  @[at = 5:1-8:2] #kInduction(!(left <= 0), 1, ereal.of(real.truncate(5.0 / 4.0) * int.toReal(left))) {
    @[at = 6:5-6:40] var prob_choice : bool;
    @[at = 6:5-6:40] #sample prob_choice(ereal.of(0.8), true, ereal.sub(ereal.of(1.0), ereal.of(0.8)), false);
    @[at = 6:5-6:40] if (prob_choice) {
      @[at = 6:7-6:23] left := int.truncate(left - 1);
    }
    @[at = 7:5-7:12] #tick(ereal.of(1.0));
  }
};
