/** A class invariant, frames, and a contract with two cases. */
public class Account {
    private /*@ spec_public @*/ long balance;

    //@ public invariant balance >= 0;

    //@ ensures balance == 0;
    //@ pure
    public Account() {}

    //@ requires 0 <= amount && balance + amount <= Long.MAX_VALUE;
    //@ assignable balance;
    //@ ensures balance == \old(balance) + amount;
    public void deposit(long amount) {
        balance += amount;
    }

    /*@ requires 0 <= amount <= balance;
      @ assignable balance;
      @ ensures \result && balance == \old(balance) - amount;
      @ also
      @ requires amount > balance;
      @ assignable \nothing;
      @ ensures !\result;
      @*/
    public boolean withdraw(long amount) {
        if (amount > balance) {
            return false;
        }
        balance -= amount;
        return true;
    }

    //@ requires other != this && 0 <= amount && other.balance + amount <= Long.MAX_VALUE;
    //@ assignable balance, other.balance;
    //@ ensures balance + other.balance == \old(balance + other.balance);
    public void transferTo(Account other, long amount) {
        if (withdraw(amount)) {
            other.deposit(amount);
        }
    }
}
