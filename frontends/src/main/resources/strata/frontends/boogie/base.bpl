// What `--lib base` declares. The names and their meaning are those of Boogie's library; Civl's linear primitives are left out.

function Default<T>(): T;
function {:inline} Id<T>(value: T): T { value }

datatype Unit { Unit() }
datatype Option<T> { None(), Some(t: T) }
datatype One<T> { One(val: T) }
datatype Cell<T, U> { Cell(key: One T, val: U) }

// Operators on maps, key by key.

function {:builtin "MapConst"} MapConst<K, V>(V): [K]V;
function {:builtin "MapIte"} MapIte<K, V>([K]bool, [K]V, [K]V): [K]V;
function {:builtin "MapEq"} MapEq<K, V>([K]V, [K]V): [K]bool;
function {:builtin "MapNot"} MapNot<K>([K]bool): [K]bool;
function {:builtin "MapAnd"} MapAnd<K>([K]bool, [K]bool): [K]bool;
function {:builtin "MapOr"} MapOr<K>([K]bool, [K]bool): [K]bool;
function {:builtin "MapImp"} MapImp<K>([K]bool, [K]bool): [K]bool;
function {:builtin "MapIff"} MapIff<K>([K]bool, [K]bool): [K]bool;
function {:builtin "MapLt"} MapLt<K>([K]int, [K]int): [K]bool;
function {:builtin "MapLe"} MapLe<K>([K]int, [K]int): [K]bool;
function {:builtin "MapGt"} MapGt<K>([K]int, [K]int): [K]bool;
function {:builtin "MapGe"} MapGe<K>([K]int, [K]int): [K]bool;
function {:builtin "MapAdd"} MapAdd<K>([K]int, [K]int): [K]int;
function {:builtin "MapSub"} MapSub<K>([K]int, [K]int): [K]int;
function {:builtin "MapMul"} MapMul<K>([K]int, [K]int): [K]int;
function {:builtin "MapDiv"} MapDiv<K>([K]int, [K]int): [K]int;
function {:builtin "MapMod"} MapMod<K>([K]int, [K]int): [K]int;
function {:inline} MapDiff<K>(kept: [K]bool, taken: [K]bool): [K]bool { (lambda k: K :: kept[k] && !taken[k]) }

function {:inline} AtLeast(least: int): [int]bool { (lambda k: int :: least <= k) }
function {:inline} Range(first: int, count: int): [int]bool { (lambda k: int :: first <= k && k < first + count) }

// Sets are maps to bool.

function {:inline} Set_Empty<T>(): [T]bool { MapConst(false) }
function {:inline} Set_Singleton<T>(member: T): [T]bool { Set_Empty()[member := true] }
function {:inline} Set_Contains<T>(set: [T]bool, member: T): bool { set[member] }
function {:inline} Set_Add<T>(set: [T]bool, member: T): [T]bool { set[member := true] }
function {:inline} Set_Remove<T>(set: [T]bool, member: T): [T]bool { set[member := false] }
function {:inline} Set_Union<T>(one: [T]bool, other: [T]bool): [T]bool { (lambda k: T :: one[k] || other[k]) }
function {:inline} Set_Intersection<T>(one: [T]bool, other: [T]bool): [T]bool { (lambda k: T :: one[k] && other[k]) }
function {:inline} Set_Difference<T>(one: [T]bool, other: [T]bool): [T]bool { MapDiff(one, other) }
function {:inline} Set_IsSubset<T>(part: [T]bool, whole: [T]bool): bool { (forall k: T :: { part[k] } { whole[k] } part[k] ==> whole[k]) }
function {:inline} Set_IsDisjoint<T>(one: [T]bool, other: [T]bool): bool { (forall k: T :: { one[k] } { other[k] } !(one[k] && other[k])) }

function Choice<T>(set: [T]bool): T;
axiom (forall<T> set: [T]bool :: { Choice(set) } set != Set_Empty() ==> set[Choice(set)]);

// Finite maps. Outside its domain, a well-formed one holds the default.

datatype Map<T, U> { Map(dom: [T]bool, val: [T]U) }
type UnitMap K = Map K Unit;

function {:inline} $within<K, V>(keys: [K]bool, values: [K]V): [K]V { (lambda k: K :: if keys[k] then values[k] else Default()) }
function {:inline} Map_WellFormed<K, V>(m: Map K V): bool { m->val == $within(m->dom, m->val) }
function {:inline} Map_Empty<K, V>(): Map K V { Map(Set_Empty(), MapConst(Default())) }
function {:inline} Map_Contains<K, V>(m: Map K V, key: K): bool { m->dom[key] }
function {:inline} Map_At<K, V>(m: Map K V, key: K): V { m->val[key] }
function {:inline} Map_Update<K, V>(m: Map K V, key: K, value: V): Map K V { Map(m->dom[key := true], m->val[key := value]) }
function {:inline} Map_Remove<K, V>(m: Map K V, key: K): Map K V { Map(m->dom[key := false], m->val[key := Default()]) }
function {:inline} Map_Singleton<K, V>(key: K, value: V): Map K V { Map(Set_Singleton(key), MapConst(Default())[key := value]) }
function {:inline} Map_Swap<K, V>(m: Map K V, one: K, other: K): Map K V {
  Map(m->dom[one := true][other := true], m->val[one := m->val[other]][other := m->val[one]])
}
function {:inline} Map_IsDisjoint<K, V>(one: Map K V, other: Map K V): bool { Set_IsDisjoint(one->dom, other->dom) }
function {:inline} Map_Extract<K, V>(m: Map K V, keys: [K]bool): Map K V { Map(keys, $within(keys, m->val)) }
function {:inline} Map_Exclude<K, V>(m: Map K V, keys: [K]bool): Map K V { Map(MapDiff(m->dom, keys), $within(MapNot(keys), m->val)) }
function {:inline} Map_Union<K, V>(first: Map K V, second: Map K V): Map K V {
  Map(Set_Union(first->dom, second->dom), (lambda k: K :: if first->dom[k] then first->val[k] else second->val[k]))
}

// Sequences are the solver's.

type {:builtin "Seq"} Seq _;
function {:builtin "seq.empty"} Seq_Empty<T>(): Seq T;
function {:builtin "seq.unit"} Seq_Unit<T>(T): Seq T;
function {:builtin "seq.len"} Seq_Len<T>(Seq T): int;
function {:builtin "seq.nth"} Seq_Nth<T>(Seq T, int): T;
function {:builtin "seq.++"} Seq_Concat<T>(Seq T, Seq T): Seq T;
function {:builtin "seq.extract"} Seq_Extract<T>(Seq T, int, int): Seq T;

// Vectors are finite lists that hold the default at every other index. The type is opaque, so no program can build one that is not.

type Vec _;
function Vec_Len<T>(v: Vec T): int;
function Vec_Nth<T>(v: Vec T, index: int): T;
function {:inline} Vec_Contains<T>(v: Vec T, index: int): bool { 0 <= index && index < Vec_Len(v) }
axiom (forall<T> v: Vec T :: { Vec_Len(v) } 0 <= Vec_Len(v));
axiom (forall<T> v: Vec T, k: int :: { Vec_Nth(v, k) } Vec_Contains(v, k) || Vec_Nth(v, k) == Default());

// A vector is determined by its length and its elements. As a map, those get the solver's extensionality.
function $elements<T>(v: Vec T): [int]T;
function $vector<T>(length: int, elements: [int]T): Vec T;
axiom (forall<T> v: Vec T :: { Vec_Len(v) } $vector(Vec_Len(v), $elements(v)) == v);
axiom (forall<T> v: Vec T, k: int :: { $elements(v)[k] } $elements(v)[k] == Vec_Nth(v, k));

// An index at which two vectors of one length differ, if they do.
procedure Vec_Ext<T>(A: Vec T, B: Vec T) returns (i: int);
  ensures Vec_Len(A) == Vec_Len(B) && Vec_Nth(A, i) == Vec_Nth(B, i) ==> A == B;

function Vec_Empty<T>(): Vec T;
axiom (forall<T> v: Vec T :: { Vec_Len(v) } Vec_Len(v) == 0 <==> v == Vec_Empty());
axiom (forall<T> :: Vec_Len(Vec_Empty(): Vec T) == 0);

function Vec_Append<T>(v: Vec T, last: T): Vec T;
axiom (forall<T> v: Vec T, x: T :: { Vec_Append(v, x) }
  Vec_Len(Vec_Append(v, x)) == Vec_Len(v) + 1 && Vec_Nth(Vec_Append(v, x), Vec_Len(v)) == x);
axiom (forall<T> v: Vec T, x: T, k: int :: { Vec_Nth(Vec_Append(v, x), k) } { Vec_Append(v, x), Vec_Nth(v, k) }
  k == Vec_Len(v) || Vec_Nth(Vec_Append(v, x), k) == Vec_Nth(v, k));

// Without its last element, if it has one.
function Vec_Remove<T>(v: Vec T): Vec T;
axiom (forall<T> v: Vec T :: { Vec_Remove(v) } if Vec_Len(v) == 0 then Vec_Remove(v) == v else Vec_Len(Vec_Remove(v)) == Vec_Len(v) - 1);
axiom (forall<T> v: Vec T, k: int :: { Vec_Nth(Vec_Remove(v), k) } { Vec_Remove(v), Vec_Nth(v, k) }
  k < Vec_Len(v) - 1 ==> Vec_Nth(Vec_Remove(v), k) == Vec_Nth(v, k));
axiom (forall<T> v: Vec T, x: T :: { Vec_Remove(v), Vec_Append(Vec_Remove(v), x) }
  0 < Vec_Len(v) && x == Vec_Nth(v, Vec_Len(v) - 1) ==> Vec_Append(Vec_Remove(v), x) == v);
axiom (forall<T> v: Vec T, x: T :: { Vec_Remove(Vec_Append(v, x)) } Vec_Remove(Vec_Append(v, x)) == v);

// An update or a swap outside the vector changes nothing.
function Vec_Update<T>(v: Vec T, index: int, value: T): Vec T;
axiom (forall<T> v: Vec T, i: int, x: T :: { Vec_Update(v, i, x) }
  Vec_Len(Vec_Update(v, i, x)) == Vec_Len(v) && ((Vec_Contains(v, i) && Vec_Nth(v, i) != x) || Vec_Update(v, i, x) == v));
axiom (forall<T> v: Vec T, i: int, x: T, k: int :: { Vec_Nth(Vec_Update(v, i, x), k) }
  Vec_Nth(Vec_Update(v, i, x), k) == (if k == i && Vec_Contains(v, i) then x else Vec_Nth(v, k)));

function Vec_Swap<T>(v: Vec T, one: int, other: int): Vec T;
axiom (forall<T> v: Vec T, i: int, j: int :: { Vec_Swap(v, i, j) }
  Vec_Len(Vec_Swap(v, i, j)) == Vec_Len(v) && ((Vec_Contains(v, i) && Vec_Contains(v, j) && i != j) || Vec_Swap(v, i, j) == v));
axiom (forall<T> v: Vec T, i: int, j: int, k: int :: { Vec_Nth(Vec_Swap(v, i, j), k) }
  Vec_Contains(v, i) && Vec_Contains(v, j) ==> Vec_Nth(Vec_Swap(v, i, j), k) == (if k == i then Vec_Nth(v, j) else if k == j then Vec_Nth(v, i) else Vec_Nth(v, k)));

function Vec_Concat<T>(front: Vec T, back: Vec T): Vec T;
axiom (forall<T> v: Vec T, w: Vec T :: { Vec_Concat(v, w) } Vec_Len(Vec_Concat(v, w)) == Vec_Len(v) + Vec_Len(w));
axiom (forall<T> v: Vec T, w: Vec T :: { Vec_Concat(v, w) } (forall {:pool "Concat"} k: int :: { Vec_Nth(Vec_Concat(v, w), k) }
  Vec_Nth(Vec_Concat(v, w), k) == (if k < Vec_Len(v) then Vec_Nth(v, k) else Vec_Nth(w, k - Vec_Len(v)))));

// The elements from one index up to another. It is empty unless both lie in order within the vector.
function Vec_Slice<T>(v: Vec T, from: int, to: int): Vec T;
axiom (forall<T> v: Vec T, i: int, j: int :: { Vec_Slice(v, i, j) }
  Vec_Len(Vec_Slice(v, i, j)) == (if 0 <= i && i < j && j <= Vec_Len(v) then j - i else 0));
axiom (forall<T> v: Vec T, i: int, j: int :: { Vec_Slice(v, i, j) } (forall {:pool "Slice"} k: int :: { Vec_Nth(Vec_Slice(v, i, j), k) }
  Vec_Contains(Vec_Slice(v, i, j), k) ==> Vec_Nth(Vec_Slice(v, i, j), k) == Vec_Nth(v, i + k)));
