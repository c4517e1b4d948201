program Core from "concurrent/philosophers_bug.cvl";

@[at = 2:12-2:13, undefined] var n : pointer;
@[at = 5:13-5:14, undefined] var $length : int;
@[at = 5:7-5:12, undefined] var taken : pointer;

@[at = 7:6-9:2] procedure take($in'0 : int)
cfg L0 {
  @[at = 9:1-9:2] L0: {
    @[at = 7:15-7:19, undefined] var fork : int;
    @[at = 8:11-8:22, undefined, generated] var t'0 : pointer;
    @[at = 8:11-8:22, undefined, generated] var t'1 : int;
    @[at = 8:24-8:35, undefined, generated] var t'2 : pointer;
    @[at = 7:15-7:19] fork := $in'0;
    @[at = 8:3-8:8] #guard;
    @[at = 8:11-8:22] #element t'0(taken, fork, 1, $length);
    @[at = 8:11-8:22] #load t'1(t'0, "bool");
    @[at = 8:10-8:22] #await(!(t'1 != 0));
    @[at = 8:24-8:35] #element t'2(taken, fork, 1, $length);
    @[at = 8:24-8:35] #store(t'2, 1, "bool");
    @[at = 9:1-9:2] return;
  }
};

@[at = 11:6-19:2] procedure dine($in'0 : int)
cfg L0 {
  @[at = 13:3-13:8] L0: {
    @[at = 11:15-11:19, undefined] var seat : int;
    @[at = 12:7-12:11, undefined] var left : int;
    @[at = 12:20-12:25, undefined] var right : int;
    @[at = 12:41-12:42, undefined, generated] var t'0 : int;
    @[at = 16:5-16:16, undefined, generated] var t'1 : pointer;
    @[at = 11:15-11:19] seat := $in'0;
    @[at = 12:14-12:18] left := seat;
    @[at = 12:41-12:42] #load t'0(n, "int32");
    @[at = 12:28-12:42, kind = "division", summary = "the divisor is not zero"] assert [division_12_28]: t'0 != 0;
    @[at = 12:28-12:42] right := int.modT(seat + 1, t'0);
    @[at = 13:3-13:8] goto L4;
  }
  @[at = 18:3-18:4] L3: {
    @[at = 14:5-14:15] call take(left);
    @[at = 15:5-15:16] call take(right);
    @[at = 16:5-16:25] #step;
    @[at = 16:5-16:16] #element t'1(taken, left, 1, $length);
    @[at = 16:5-16:16] #store(t'1, 0, "bool");
    @[at = 17:5-17:26] #step;
    @[at = 17:5-17:17] #element t'1(taken, right, 1, $length);
    @[at = 17:5-17:17] #store(t'1, 0, "bool");
    @[at = 18:3-18:4] goto L2;
  }
  @[at = 18:3-18:4] L2: {
    @[at = 18:3-18:4] goto L4;
  }
  @[at = 13:10-13:15] L4: {
    @[at = 13:10-13:15] goto L3;
  }
  @[at = 19:1-19:2] L1: {
    @[at = 19:1-19:2] return;
  }
};

@[at = 22:3-22:10, owner = "main"] procedure main.$iteration($in'0 : int)
cfg L0 {
  @[at = 22:9-22:10] L0: {
    @[at = 22:3-22:10, undefined, sourceName = "seat"] var seat@1 : int;
    @[at = 22:3-22:10] seat@1 := $in'0;
    @[at = 22:35-22:45] call dine(seat@1);
    @[at = 22:9-22:10] return;
  }
};

@[at = 21:5-23:2] procedure main(out $result' : int)
cfg L0 {
  @[at = 23:1-23:2] L0: {
    @[at = 22:3-22:10, undefined, generated] var $low : int;
    @[at = 22:3-22:10, undefined, generated] var $high : int;
    @[at = 22:28-22:29, undefined, generated] var t'0 : int;
    @[at = 22:3-22:10, undefined, generated] var t'1 : pointer;
    @[at = 22:23-22:24] $low := 0;
    @[at = 22:28-22:29] #load t'0(n, "int32");
    @[at = 22:28-22:33] $high := t'0 - 1;
    @[at = 22:3-22:10] #step;
    @[at = 22:3-22:10] #closure t'1("main.$iteration");
    @[at = 22:3-22:10] call $parfor_between($low, $high, t'1);
    @[at = 23:1-23:2] $result' := 0;
    @[at = 23:1-23:2] return;
  }
};

@[at = "strata:library/civlc.cvl":41:6-46:2, library] procedure $parfor_between($in'0 : int, $in'1 : int, $in'2 : pointer)
cfg L0 {
  @[at = "strata:library/civlc.cvl":42:15-42:58] L0: {
    @[at = "strata:library/civlc.cvl":41:26-41:29, undefined] var low : int;
    @[at = "strata:library/civlc.cvl":41:35-41:39, undefined] var high : int;
    @[at = "strata:library/civlc.cvl":41:48-41:57, undefined] var iteration : pointer;
    @[at = "strata:library/civlc.cvl":42:7-42:12, undefined] var count : int;
    @[at = "strata:library/civlc.cvl":42:32-42:58, undefined, generated] var t'0 : int;
    @[at = "strata:library/civlc.cvl":42:32-42:58, undefined, generated] var t'1 : int;
    @[at = "strata:library/civlc.cvl":43:19-43:24, undefined, generated] var $length@1 : int;
    @[at = "strata:library/civlc.cvl":43:9-43:18, undefined, generated] var $processes : pointer;
    @[at = "strata:library/civlc.cvl":43:9-43:18, undefined, generated] var t'2 : pointer;
    @[at = "strata:library/civlc.cvl":44:12-44:13, undefined] var i : int;
    @[at = "strata:library/civlc.cvl":44:50-44:75, undefined, generated] var t'3 : pointer;
    @[at = "strata:library/civlc.cvl":45:12-45:13, undefined, sourceName = "i"] var i@1 : int;
    @[at = "strata:library/civlc.cvl":41:26-41:29] low := $in'0;
    @[at = "strata:library/civlc.cvl":41:35-41:39] high := $in'1;
    @[at = "strata:library/civlc.cvl":41:48-41:57] iteration := $in'2;
    @[at = "strata:library/civlc.cvl":42:15-42:58] branch (high < low) goto L1 else goto L2;
  }
  @[at = "strata:library/civlc.cvl":42:28-42:29] L1: {
    @[at = "strata:library/civlc.cvl":42:28-42:29] goto L3;
  }
  @[at = "strata:library/civlc.cvl":42:15-42:58] L2: {
    @[at = "strata:library/civlc.cvl":42:32-42:58] #enumerate t'1(high - low + 1);
    @[at = "strata:library/civlc.cvl":42:15-42:58] goto L4;
  }
  @[at = "strata:library/civlc.cvl":42:15-42:58] L3: {
    @[at = "strata:library/civlc.cvl":42:15-42:58] t'1 := 0;
    @[at = "strata:library/civlc.cvl":42:15-42:58] goto L4;
  }
  @[at = "strata:library/civlc.cvl":44:16-44:17] L4: {
    @[at = "strata:library/civlc.cvl":42:15-42:58] count := t'1;
    @[at = "strata:library/civlc.cvl":43:19-43:24] $length@1 := count;
    @[at = "strata:library/civlc.cvl":43:19-43:24, kind = "bounds", summary = "the array's length is not negative"] assert [bounds_43_19]: $length@1 >= 0;
    @[at = "strata:library/civlc.cvl":43:9-43:18] #toPointer t'2(0);
    @[at = "strata:library/civlc.cvl":43:9-43:18] #declare $processes("", t'2, $length@1 * 8, 8);
    @[at = "strata:library/civlc.cvl":44:16-44:17] i := 0;
    @[at = "strata:library/civlc.cvl":44:16-44:17] goto L8;
  }
  @[at = "strata:library/civlc.cvl":44:35-44:75] L7: {
    @[at = "strata:library/civlc.cvl":44:35-44:47] #element t'2($processes, i, 8, $length@1);
    @[at = "strata:library/civlc.cvl":44:50-44:75] #spawn t'3(iteration, low + i);
    @[at = "strata:library/civlc.cvl":44:35-44:47] #store(t'2, t'3, "pointer");
    @[at = "strata:library/civlc.cvl":44:35-44:75] goto L6;
  }
  @[at = "strata:library/civlc.cvl":44:30-44:33] L6: {
    @[at = "strata:library/civlc.cvl":44:30-44:33] i := i + 1;
    @[at = "strata:library/civlc.cvl":44:30-44:33] goto L8;
  }
  @[at = "strata:library/civlc.cvl":44:19-44:28] L8: {
    @[at = "strata:library/civlc.cvl":44:19-44:28] branch (i < count) goto L7 else goto L5;
  }
  @[at = "strata:library/civlc.cvl":45:16-45:17] L5: {
    @[at = "strata:library/civlc.cvl":45:16-45:17] i@1 := 0;
    @[at = "strata:library/civlc.cvl":45:16-45:17] goto L12;
  }
  @[at = "strata:library/civlc.cvl":45:35-45:54] L11: {
    @[at = "strata:library/civlc.cvl":45:41-45:53] #element t'2($processes, i@1, 8, $length@1);
    @[at = "strata:library/civlc.cvl":45:41-45:53] #load t'3(t'2, "pointer");
    @[at = "strata:library/civlc.cvl":45:35-45:54] #join(t'3);
    @[at = "strata:library/civlc.cvl":45:35-45:54] goto L10;
  }
  @[at = "strata:library/civlc.cvl":45:30-45:33] L10: {
    @[at = "strata:library/civlc.cvl":45:30-45:33] i@1 := i@1 + 1;
    @[at = "strata:library/civlc.cvl":45:30-45:33] goto L12;
  }
  @[at = "strata:library/civlc.cvl":45:19-45:28] L12: {
    @[at = "strata:library/civlc.cvl":45:19-45:28] branch (i@1 < count) goto L11 else goto L9;
  }
  @[at = "strata:library/civlc.cvl":46:1-46:2] L9: {
    @[at = "strata:library/civlc.cvl":46:1-46:2] #release($processes);
    @[at = "strata:library/civlc.cvl":46:1-46:2] return;
  }
};

@[at = 21:5-21:9, entry, owner = "main"] procedure $start()
spec {
  modifies n, $length, taken;
}
cfg L0 {
  @[at = 1:1-1:1] L0: {
    @[at = 2:12-2:13, undefined, generated] var t'0 : int;
    @[at = 3:19-3:20, undefined, generated] var t'1 : int;
    @[at = 3:19-3:25, undefined, generated] var t'2 : int;
    @[at = 1:1-1:1] goto L2;
  }
  @[at = 2:12-2:13] L2: {
    @[at = 2:12-2:13] #global n("n", 4);
    @[at = 2:12-2:13] goto L1;
  }
  @[at = 3:9-3:25] L1: {
    @[at = 2:12-2:13] #arbitrary t'0("n", "int32");
    @[at = 2:12-2:13] #store(n, t'0, "int32");
    @[at = 2:12-2:13] #freeze(n);
    @[at = 3:14-3:15] #load t'0(n, "int32");
    @[at = 3:9-3:25] branch (!(2 <= t'0)) goto L3 else goto L4;
  }
  @[at = 3:9-3:25] L3: {
    @[at = 3:9-3:25] goto L5;
  }
  @[at = 3:9-3:25] L4: {
    @[at = 3:19-3:20] #load t'1(n, "int32");
    @[at = 3:9-3:25] t'2 := if t'1 <= 5 then 1 else 0;
    @[at = 3:9-3:25] goto L6;
  }
  @[at = 3:9-3:25] L5: {
    @[at = 3:9-3:25] t'2 := 0;
    @[at = 3:9-3:25] goto L6;
  }
  @[at = 21:5-21:9] L6: {
    @[at = 3:1-3:26] assume t'2 != 0;
    @[at = 5:13-5:14] #load $length(n, "int32");
    @[at = 5:13-5:14, kind = "bounds", summary = "the array's length is not negative"] assert [bounds_5_13]: $length >= 0;
    @[at = 5:7-5:12] #global taken("taken", $length, 1);
    @[at = 21:5-21:9] call main(out t'0);
    @[at = 21:5-21:9] return;
  }
};
