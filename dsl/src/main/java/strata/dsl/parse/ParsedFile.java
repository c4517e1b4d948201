package strata.dsl.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import strata.dsl.ir.Literal;
import strata.dsl.ir.Rational;
import strata.dsl.ir.Type;
import strata.dsl.source.Code;
import strata.dsl.source.Diagnostics;
import strata.dsl.source.Range;
import strata.dsl.source.Source;
import strata.dsl.xtext.core.LabelNode;
import strata.dsl.xtext.core.ProgramNode;

/** A syntax tree with its text: gives its nodes places, decodes their tokens, and takes errors about them. */
record ParsedFile(Source source, ProgramNode tree, Diagnostics diagnostics) {
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|u\\{(\\p{XDigit}{1,6})}|(.))", Pattern.DOTALL);
    private static final int MAX_EXPONENT = 100_000;

    /** The file that ranges without a file name lie in. */
    String origin() {
        return tree.getSource() == null ? source.name() : string(tree.getSource(), tree);
    }

    Range range(EObject node) {
        ICompositeNode text = NodeModelUtils.getNode(node);
        return source.range(text.getOffset(), text.getEndOffset());
    }

    void error(Code code, EObject node, String message) {
        diagnostics.error(code, range(node), message);
    }

    static String name(String token) {
        return token.length() > 1 && token.startsWith("|")
                ? token.substring(1, token.length() - 1).replaceAll("\\\\(.)", "$1")
                : token;
    }

    static @Nullable String label(@Nullable LabelNode node) {
        return node == null ? null : name(node.getName());
    }

    String string(String token, EObject node) {
        String value = ESCAPE.matcher(token.substring(1, token.length() - 1)).replaceAll(escape -> {
            String digits = Stream.of(1, 2, 3)
                    .map(escape::group)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            int code = digits == null ? simpleEscape(escape.group(4)) : Integer.parseInt(digits, 16);
            if (code < 0 || code > Character.MAX_CODE_POINT) {
                error(Code.LITERAL, node, "`" + escape.group() + "` is not an escape sequence");
                return "";
            }
            return Matcher.quoteReplacement(Character.toString(code));
        });
        if (value.codePoints()
                .anyMatch(
                        code -> code > Literal.Text.MAX_CODE_POINT || Character.getType(code) == Character.SURROGATE)) {
            error(Code.LITERAL, node, "a string may hold only characters up to U+2FFFF, and no lone surrogate");
        }
        return value;
    }

    private static int simpleEscape(String letter) {
        return switch (letter) {
            case "n" -> '\n';
            case "r" -> '\r';
            case "t" -> '\t';
            case "\\", "\"", "'" -> letter.charAt(0);
            default -> -1;
        };
    }

    BigInteger number(String token, EObject node) {
        String digits = token.replace("_", "").toLowerCase(Locale.ROOT);
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : digits.startsWith("0o") ? 8 : 10;
        try {
            return new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
        } catch (NumberFormatException e) {
            error(Code.LITERAL, node, "`" + token + "` is not a number");
            return BigInteger.ONE;
        }
    }

    /** A number that must lie between two limits, both included. */
    int number(String token, EObject node, int least, int most) {
        BigInteger value = number(token, node);
        if (value.bitLength() >= Integer.SIZE || value.intValue() < least || value.intValue() > most) {
            error(Code.LITERAL, node, "expected a number from " + least + " to " + most + ", found " + token);
            return least;
        }
        return value.intValue();
    }

    int width(String token, EObject node) {
        return number(token, node, 1, Type.BitVec.MAX_WIDTH);
    }

    Rational decimal(String token, EObject node) {
        int marker = token.toLowerCase(Locale.ROOT).indexOf('e');
        if (marker >= 0
                && new BigInteger(token.substring(marker + 1)).abs().compareTo(BigInteger.valueOf(MAX_EXPONENT)) > 0) {
            error(Code.LITERAL, node, "an exponent may be at most " + MAX_EXPONENT);
            return Rational.of(BigInteger.ONE);
        }
        return Rational.of(new BigDecimal(token));
    }

    Type.Floating format(String exponent, String significand, EObject node) {
        return new Type.Floating(
                number(exponent, node, 2, Type.Floating.MAX_EXPONENT),
                number(significand, node, 2, Type.BitVec.MAX_WIDTH));
    }
}
