package strata.driver.infer.numeric;

import java.math.BigInteger;
import java.util.Optional;
import strata.dsl.ir.Expr;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Op;

/** The integers that leave a remainder under a modulus. Under 0 that is just one. */
public record Congruence(BigInteger modulus, BigInteger remainder) {
    static final Congruence ANY = new Congruence(BigInteger.ONE, BigInteger.ZERO);

    public Congruence {
        modulus = modulus.abs();
        remainder = modulus.signum() == 0 ? remainder : remainder.mod(modulus);
    }

    public static Congruence of(BigInteger value) {
        return new Congruence(BigInteger.ZERO, value);
    }

    public Congruence join(Congruence other) {
        return new Congruence(modulus.gcd(other.modulus).gcd(remainder.subtract(other.remainder)), remainder);
    }

    Congruence plus(Congruence other) {
        return new Congruence(modulus.gcd(other.modulus), remainder.add(other.remainder));
    }

    Congruence times(Congruence other) {
        return new Congruence(
                modulus.multiply(other.modulus)
                        .gcd(modulus.multiply(other.remainder))
                        .gcd(remainder.multiply(other.modulus)),
                remainder.multiply(other.remainder));
    }

    /** That the term is such an integer, unless that says nothing or is an equation. */
    public Optional<Expr> on(Expr term) {
        return modulus.compareTo(BigInteger.ONE) <= 0
                ? Optional.empty()
                : Optional.of(Op.EQ.of(Op.INT_MOD.of(term, new Literal.Int(modulus)), new Literal.Int(remainder)));
    }
}
