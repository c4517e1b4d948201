// A heap as generated programs model it: one polymorphic map, read through an inline function.
type Ref;
type Field a;
type Heap = [Ref]<a>[Field a]a;

const unique balance: Field int;
const unique open: Field bool;
var heap: Heap;

function {:inline} read<a>(h: Heap, r: Ref, f: Field a): a { h[r][f] }
function Solvent(h: Heap, r: Ref): bool;
axiom (forall h: Heap, r: Ref :: { Solvent(h, r) } Solvent(h, r) <==> read(h, r, open) && read(h, r, balance) >= 0);

procedure Withdraw(account: Ref, amount: int)
  requires Solvent(heap, account) && 0 <= amount && amount <= read(heap, account, balance);
  modifies heap;
  ensures (forall<a> r: Ref, f: Field a :: { read(heap, r, f) } r != account ==> read(heap, r, f) == read(old(heap), r, f));
  ensures Solvent(heap, account);
{
  var writable: <a>[Ref, Field a]bool;
  writable := (lambda<a> r: Ref, f: Field a :: r == account);
  assert writable[account, balance];
  heap := heap[account := heap[account][balance := read(heap, account, balance) - amount]];
}
