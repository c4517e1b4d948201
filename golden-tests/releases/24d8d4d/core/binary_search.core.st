program Core from "boogie/binary_search.bpl";

@[at = 2:1-26:2, triggersOnly] procedure Search(a : Map int int, n : int, key : int, out found : int)
spec {
  @[at = 3:3-3:19, thenAssume] requires 0 <= n;
  @[at = 4:3-4:77, thenAssume] requires forall i : int, j : int :: 0 <= i && i <= j && j < n ==> a[i] <= a[j];
  @[at = 5:3-5:55, thenAssume] ensures 0 <= found ==> found < n && a[found] == key;
  @[at = 6:3-6:76, thenAssume] ensures found < 0 ==> (forall i : int :: 0 <= i && i < n ==> a[i] != key);
}
cfg start@ {
  @[at = 7:1-26:2] start@: {
    @[at = 9:3-9:21, generated] var $new@0 : int;
    @[at = 9:3-9:21, generated] var $new@1 : int;
    @[at = 13:13-13:23, generated] var $measure@2 : int;
    @[at = 8:7-8:10] var low : int;
    @[at = 8:12-8:16] var high : int;
    @[at = 8:18-8:24] var middle : int;
    @[at = 9:3-9:21] $new@0 := 0;
    @[at = 9:3-9:21] $new@1 := n;
    @[at = 9:3-9:21] low := $new@0;
    @[at = 9:3-9:21] high := $new@1;
    @[at = 10:3-24:4] goto while@0;
  }
  @[at = 10:3-24:4] while@0: {
    @[at = 11:5-11:52, thenAssume] assert [assert_0]: 0 <= low && low <= high && high <= n;
    @[at = 12:5-12:92, thenAssume] assert [assert_1]: forall i : int :: 0 <= i && i < n && (i < low || high <= i) ==> a[i] != key;
    @[at = 13:13-13:23, summary = "the measure is not negative", thenAssume] assert [measure_bound]: high - low >= 0;
    @[at = 13:13-13:23] $measure@2 := high - low;
    @[at = 10:3-24:4] branch (low < high) goto while@0.body else goto while@0.end;
  }
  @[at = 10:3-24:4] while@0.body: {
    @[at = 15:5-15:34] middle := (low + high) div 2;
    @[at = 16:5-23:6] branch (a[middle] < key) goto if@1.then else goto if@1.else;
  }
  @[at = 16:5-23:6] if@1.then: {
    @[at = 17:7-17:25] low := middle + 1;
    @[at = 16:5-23:6] goto if@1.end;
  }
  @[at = 16:5-23:6] if@1.else: {
    @[at = 18:12-23:6] branch (key < a[middle]) goto if@2.then else goto if@2.else;
  }
  @[at = 18:12-23:6] if@2.then: {
    @[at = 19:7-19:22] high := middle;
    @[at = 18:12-23:6] goto if@2.end;
  }
  @[at = 18:12-23:6] if@2.else: {
    @[at = 21:7-21:23] found := middle;
    @[at = 22:7-22:14] return;
  }
  @[at = 18:12-23:6] if@2.end: {
    @[at = 16:5-23:6] goto if@1.end;
  }
  @[at = 16:5-23:6] if@1.end: {
    @[at = 10:3-24:4] goto if@1.end.to.while@0@;
  }
  @[at = 10:3-24:4] while@0.end: {
    @[at = 25:3-25:15] found := -1;
    @[at = 26:1-26:2] return;
  }
  @[at = 10:3-24:4] if@1.end.to.while@0@: {
    @[at = 10:3-24:4, related = 13:13-13:23, kind = "termination", summary = "the measure decreases", thenAssume] assert [measure_decrease]: high - low < $measure@2;
    @[at = 10:3-24:4] goto while@0;
  }
};
