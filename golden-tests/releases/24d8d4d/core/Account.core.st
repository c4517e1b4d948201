program Core from "java/Account.java";

@[at = 1:1-1:1] datatype $Ref {
  $ref(id : int, length : int, class : int)
};

@[at = 1:1-1:1, generated] var $next : int;
@[at = 1:1-1:1, generated] var Account.balance : Map $Ref int;

@[at = 9:12-9:24] procedure Account.new(this : $Ref)
spec {
  modifies Account.balance;
  @[at = 9:12-9:19] free requires $Ref..id!(this) < $next && $Ref..class!(this) == 25;
  @[at = 9:12-9:19] free requires 0 <= $next;
  @[at = 9:12-9:19] free ensures Account.balance == old Account.balance[this := Account.balance[this]];
  @[at = 9:12-9:19] free ensures -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [balance = (Account.balance[this])]] ensures [invariant_5_26]: Account.balance[this] >= 0;
  @[at = 7:17-7:29, kind = "postcondition", summary = "the postcondition holds", show = [balance = (Account.balance[this])]] ensures [postcondition_7_17]: Account.balance[this] == 0;
}
{
  @[at = 3:38-3:45] Account.balance := Account.balance[this := 0];
  @[at = 9:23-9:24] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 9:23-9:24] return;
};

@[at = 14:17-16:6] procedure Account.deposit(this : $Ref, amount : int)
spec {
  modifies Account.balance;
  @[at = 14:17-14:24] free requires $Ref..id!(this) < $next && $Ref..class!(this) == 25;
  @[at = 14:17-14:24] free requires -9223372036854775808 <= amount && amount <= 9223372036854775807;
  @[at = 14:17-14:24] free requires 0 <= $next;
  @[at = 14:17-14:24] free requires -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), balance = (Account.balance[this])]] requires [invariant_5_26]: Account.balance[this] >= 0;
  @[at = 11:18-11:67, kind = "precondition", summary = "the precondition of `Account.deposit` holds", show = [amount = (amount), balance = (Account.balance[this])]] requires [precondition_11_18]: 0 <= amount && Account.balance[this] + amount <= 9223372036854775807;
  @[at = 14:17-14:24] free ensures Account.balance == old Account.balance[this := Account.balance[this]];
  @[at = 14:17-14:24] free ensures $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 14:17-14:24] free ensures -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 13:17-13:50, kind = "postcondition", summary = "the postcondition holds", show = [amount = (amount), balance = (Account.balance[this]), |\\old(balance)| = (old Account.balance[this])]] ensures [postcondition_13_17]: Account.balance[this] == old Account.balance[this] + amount;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), balance = (Account.balance[this])]] ensures [invariant_5_26]: Account.balance[this] >= 0;
}
{
  @[at = 14:17-14:24] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 15:9-15:16] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 15:9-15:26, kind = "overflow", summary = "`balance += amount` does not overflow `long`", show = [amount = (amount), balance = (Account.balance[this])]] assert [overflow_15_9]: -9223372036854775808 <= Account.balance[this] + amount && Account.balance[this] + amount <= 9223372036854775807;
  @[at = 15:9-15:26, reliesOn = 15:9-15:26] assume -9223372036854775808 <= Account.balance[this] + amount && Account.balance[this] + amount <= 9223372036854775807;
  @[at = 15:9-15:26] Account.balance := Account.balance[this := Account.balance[this] + amount];
  @[at = 16:5-16:6] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 16:5-16:6] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 16:5-16:6] return;
};

@[at = 26:20-32:6] procedure Account.withdraw(this : $Ref, amount : int, out $result : bool)
spec {
  modifies Account.balance;
  @[at = 26:20-26:28] free requires $Ref..id!(this) < $next && $Ref..class!(this) == 25;
  @[at = 26:20-26:28] free requires -9223372036854775808 <= amount && amount <= 9223372036854775807;
  @[at = 26:20-26:28] free requires 0 <= $next;
  @[at = 26:20-26:28] free requires -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), balance = (Account.balance[this])]] requires [invariant_5_26]: Account.balance[this] >= 0;
  @[at = 26:20-26:28, kind = "precondition", summary = "the precondition of one case of `Account.withdraw` holds", show = [amount = (amount), balance = (Account.balance[this])]] requires [precondition_26_20]: 0 <= amount && amount <= Account.balance[this] || amount > Account.balance[this];
  @[at = 26:20-26:28] free ensures 0 <= amount && amount <= old Account.balance[this] ==> Account.balance == old Account.balance[this := Account.balance[this]];
  @[at = 26:20-26:28] free ensures amount > old Account.balance[this] ==> Account.balance == old Account.balance;
  @[at = 26:20-26:28] free ensures $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 26:20-26:28] free ensures -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 20:17-20:61, kind = "postcondition", summary = "the postcondition holds", show = [amount = (amount), |\\result| = ($result), |\\old(balance)| = (old Account.balance[this]), balance = (Account.balance[this])]] ensures [postcondition_20_17]: 0 <= amount && amount <= old Account.balance[this] ==> $result && Account.balance[this] == old Account.balance[this] - amount;
  @[at = 24:17-24:25, kind = "postcondition", summary = "the postcondition holds", show = [amount = (amount), |\\result| = ($result), |\\old(balance)| = (old Account.balance[this])]] ensures [postcondition_24_17]: amount > old Account.balance[this] ==> !$result;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), |\\result| = ($result), balance = (Account.balance[this])]] ensures [invariant_5_26]: Account.balance[this] >= 0;
}
{
  @[at = 26:20-26:28] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 27:22-27:29] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 27:9-29:10] if (amount > Account.balance[this]) {
    @[at = 28:13-28:26] $result := false;
    @[at = 28:13-28:26] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
    @[at = 28:13-28:26] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
    @[at = 28:13-28:26] return;
  }
  @[at = 30:9-30:16] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 30:9-30:26, kind = "overflow", summary = "`balance -= amount` does not overflow `long`", show = [amount = (amount), balance = (Account.balance[this])]] assert [overflow_30_9]: -9223372036854775808 <= Account.balance[this] - amount && Account.balance[this] - amount <= 9223372036854775807;
  @[at = 30:9-30:26, reliesOn = 30:9-30:26] assume -9223372036854775808 <= Account.balance[this] - amount && Account.balance[this] - amount <= 9223372036854775807;
  @[at = 30:9-30:26, kind = "frame", summary = "`assignable` allows the write in `balance -= amount`", show = [amount = (amount), |\\old(balance)| = (old Account.balance[this]), balance = (Account.balance[this])]] assert [frame_30_9]: amount > old Account.balance[this] ==> $next <= $Ref..id!(this);
  @[at = 30:9-30:26, reliesOn = 30:9-30:26] assume amount > old Account.balance[this] ==> $next <= $Ref..id!(this);
  @[at = 30:9-30:26] Account.balance := Account.balance[this := Account.balance[this] - amount];
  @[at = 31:9-31:21] $result := true;
  @[at = 31:9-31:21] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 31:9-31:21] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 31:9-31:21] return;
};

@[at = 37:17-41:6] procedure Account.transferTo(this : $Ref, other : $Ref, amount : int)
spec {
  modifies Account.balance;
  @[at = 37:17-37:27] free requires $Ref..id!(this) < $next && $Ref..class!(this) == 25;
  @[at = 37:17-37:27] free requires $Ref..id!(other) < $next && (other == $ref(-1, 0, 0) || $Ref..class!(other) == 25);
  @[at = 37:17-37:27] free requires -9223372036854775808 <= amount && amount <= 9223372036854775807;
  @[at = 37:17-37:27] free requires 0 <= $next;
  @[at = 37:17-37:27] free requires -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 37:17-37:27] free requires -9223372036854775808 <= Account.balance[other] && Account.balance[other] <= 9223372036854775807;
  @[at = 37:36-37:41, kind = "null", summary = "parameter `other` is not null", show = [amount = (amount)]] requires [null_37_36]: !(other == $ref(-1, 0, 0));
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), balance = (Account.balance[this])]] requires [invariant_5_26]: Account.balance[this] >= 0;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `other` holds", show = [amount = (amount), other.balance = (Account.balance[other])]] requires [invariant_5_26]: !(other == $ref(-1, 0, 0)) ==> Account.balance[other] >= 0;
  @[at = 34:18-34:90, kind = "precondition", summary = "the precondition of `Account.transferTo` holds", show = [amount = (amount), other.balance = (Account.balance[other])]] requires [precondition_34_18]: !(other == this) && 0 <= amount && Account.balance[other] + amount <= 9223372036854775807;
  @[at = 37:17-37:27] free ensures Account.balance == old Account.balance[this := Account.balance[this]][other := Account.balance[other]];
  @[at = 37:17-37:27] free ensures $Ref..id!(other) < $next ==> -9223372036854775808 <= old Account.balance[other] && old Account.balance[other] <= 9223372036854775807;
  @[at = 37:17-37:27] free ensures -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 37:17-37:27] free ensures -9223372036854775808 <= Account.balance[other] && Account.balance[other] <= 9223372036854775807;
  @[at = 37:17-37:27] free ensures $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 36:17-36:73, kind = "postcondition", summary = "the postcondition holds", show = [amount = (amount), balance = (Account.balance[this]), |\\old(balance)| = (old Account.balance[this]), |\\old(other.balance)| = (old Account.balance[other])]] ensures [postcondition_36_17]: Account.balance[this] + Account.balance[other] == old Account.balance[this] + old Account.balance[other];
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `this` holds", show = [amount = (amount), balance = (Account.balance[this])]] ensures [invariant_5_26]: Account.balance[this] >= 0;
  @[at = 5:26-5:38, kind = "invariant", summary = "the invariant of `other` holds", show = [amount = (amount), balance = (Account.balance[other])]] ensures [invariant_5_26]: !(other == $ref(-1, 0, 0)) ==> Account.balance[other] >= 0;
}
{
  @[at = 37:17-37:27] assume $Ref..id!(other) < $next ==> -9223372036854775808 <= old Account.balance[other] && old Account.balance[other] <= 9223372036854775807;
  @[at = 38:13-38:29] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 38:13-38:29, generated] var $t : bool;
  @[at = 38:13-38:29] call Account.withdraw(this, amount, out $t);
  @[at = 38:9-40:10] if ($t) {
    @[at = 39:13-39:34] assume -9223372036854775808 <= Account.balance[other] && Account.balance[other] <= 9223372036854775807;
    @[at = 39:13-39:34] call Account.deposit(other, amount);
  }
  @[at = 41:5-41:6] assume $Ref..id!(other) < $next ==> -9223372036854775808 <= old Account.balance[other] && old Account.balance[other] <= 9223372036854775807;
  @[at = 41:5-41:6] assume -9223372036854775808 <= Account.balance[this] && Account.balance[this] <= 9223372036854775807;
  @[at = 41:5-41:6] assume -9223372036854775808 <= Account.balance[other] && Account.balance[other] <= 9223372036854775807;
  @[at = 41:5-41:6] assume $Ref..id!(this) < $next ==> -9223372036854775808 <= old Account.balance[this] && old Account.balance[this] <= 9223372036854775807;
  @[at = 41:5-41:6] return;
};
