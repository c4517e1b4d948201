// RUN: verify
// EXPECT: unproven 2
type Ref, Field a;
const unique age: Field int;
const alive: Field bool;
procedure Birthday(heap: <a>[Ref, Field a]a, p: Ref, q: Ref) {
  assert heap[p, age := 1][q, alive] == heap[q, alive]; // => pass
  assert heap[p, age := 1][q, age] == heap[q, age]; // => unknown
}
