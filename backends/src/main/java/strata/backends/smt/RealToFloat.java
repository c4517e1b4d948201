package strata.backends.smt;

import java.math.BigInteger;
import strata.dsl.ir.Type;

/**
 * Rounds a real to a float through its bits. Z3's and cvc5's own conversions are wrong on a real that is not a literal, and prove
 * false claims. This one finds the exponent and the digits by comparisons, which is linear arithmetic. It puts them into a float that
 * is wide enough to hold them, with a last bit that says whether more follow, and leaves only the rounding of that to the solver.
 */
final class RealToFloat {
    /** The definition holds powers of two with about as many bits as the format has exponents. */
    static final int MAX_EXPONENT = 15;

    static final int MAX_SIGNIFICAND = 256;

    private final StringBuilder lets = new StringBuilder();
    private int depth;

    private RealToFloat() {}

    /** The command that defines a function from a rounding mode and a real. */
    static String definition(String symbol, Type.Floating format) {
        return "(define-fun " + symbol + " ((m RoundingMode) (r Real)) (_ FloatingPoint " + format.exponent() + " "
                + format.significand() + ") " + new RealToFloat().body(format) + ")";
    }

    private String body(Type.Floating format) {
        // All magnitudes below 2^-reach round alike, and so do all from 2^(reach-1) on.
        int logReach = BigInteger.valueOf((1L << (format.exponent() - 1)) + format.significand() + 1)
                .bitLength();
        int reach = 1 << logReach;
        let("x", "(* " + power(reach) + " (ite (< r 0.0) (- r) r))");
        let("x", "(ite (< x 1.0) 1.0 (ite (> x " + power(2 * reach - 1) + ") " + power(2 * reach - 1) + " x))");
        String exponent = "#b0";
        for (int bit = logReach; bit >= 0; bit--) {
            let("e" + bit, "(>= x " + power(1 << bit) + ")");
            let("x", "(ite e" + bit + " (* " + power(-(1 << bit)) + " x) x)");
            exponent = "(concat " + exponent + " " + digit("e" + bit) + ")";
        }
        String fraction = "";
        let("x", "(- x 1.0)");
        for (int bit = 1; bit <= format.significand(); bit++) {
            let("d" + bit, "(>= x " + power(-bit) + ")");
            let("x", "(ite d" + bit + " (- x " + power(-bit) + ") x)");
            fraction = bit == 1 ? digit("d1") : "(concat " + fraction + " " + digit("d" + bit) + ")";
        }
        String indices = format.exponent() + " " + format.significand();
        String wide = "(fp " + digit("(< r 0.0)") + " (bvadd " + exponent + " (_ bv" + (reach - 1) + " "
                + (logReach + 2) + ")) (concat " + fraction + " " + digit("(> x 0.0)") + "))";
        return lets + "(ite (= r 0.0) (_ +zero " + indices + ") ((_ to_fp " + indices + ") m " + wide + "))"
                + ")".repeat(depth);
    }

    private void let(String name, String value) {
        lets.append("(let ((").append(name).append(' ').append(value).append(")) ");
        depth++;
    }

    private static String digit(String condition) {
        return "(ite " + condition + " #b1 #b0)";
    }

    private static String power(int exponent) {
        String magnitude = BigInteger.ONE.shiftLeft(Math.abs(exponent)) + ".0";
        return exponent < 0 ? "(/ 1.0 " + magnitude + ")" : magnitude;
    }
}
