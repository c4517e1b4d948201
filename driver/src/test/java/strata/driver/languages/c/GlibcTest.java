package strata.driver.languages.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import strata.dsl.ir.Lists;
import strata.frontends.c.COptions;

/** Compares the bundled library and headers with glibc and gcc: results, what is written, and {@code errno}. */
class GlibcTest {
    private static final String PRELUDE = """
            #include <complex.h>
            #include <ctype.h>
            #include <errno.h>
            #include <float.h>
            #include <limits.h>
            #include <math.h>
            #include <stdarg.h>
            #include <stdint.h>
            #include <stdio.h>
            #include <stdlib.h>
            #include <string.h>
            #include <time.h>
            #include <unistd.h>
            #include <wchar.h>
            char a[400], b[400], *end;
            void *block;
            void reset(void) { memset(a, 0, sizeof a); memset(b, 0, sizeof b); errno = 0; end = a; }
            char *put(char *to, const char *text) { return strcpy(to, text); }
            void whole(long value) {
              printf("= %ld %d %ld", value, errno, end - a);
              for (int i = 0; i < 24; i++) printf(",%d", a[i]);
              printf("\\n");
            }
            void real(double value) { printf("= %a %d %ld\\n", value != value ? 0.125 : value, errno, end - a); }
            void found(void *pointer) { whole(pointer == NULL ? -1 : (char *) pointer - a); }
            void text(int length) { printf("= [%s] %d\\n", b, length); }
            FILE *holding(const char *contents) { FILE *file = tmpfile(); fputs(contents, file); rewind(file); return file; }
            void *mempcpy(void *, const void *, size_t);
            void scanned(int count) { errno = 0; whole(count); }
            void rest(FILE *file) { whole(feof(file)); whole(ferror(file)); whole(ftell(file)); whole(getc(file)); fclose(file); }
            void options(const char *letters, char *first, char *second, char *third) {
              char *words[] = { "p", first, second, third, NULL };
              optind = opterr = 0;
              for (int letter; (letter = getopt(4, words, letters)) != -1;) printf("= %c %s %d\\n", letter, optarg ? optarg : "", optind);
              printf("= %d %s %s %s\\n", optind, words[1], words[2], words[3]);
            }
            int sign(int order) { return (order > 0) - (order < 0); }
            int by_half(const void *x, const void *y) { return *(const char *) x / 2 - *(const char *) y / 2; }
            int listed(int way, const char *format, ...) {
              va_list rest;
              va_start(rest, format);
              return way == 0 ? vsnprintf(b, 3, format, rest) : way == 3 ? vsprintf(b, format, rest) : way == 1 ? vprintf(format, rest) : vfprintf(stdout, format, rest);
            }
            """;

    /** What depends on the world outside the program or ends it, and what only passes its arguments on. */
    private static final String NOT_COMPARABLE =
            "exit _Exit abort atexit perror setbuf setvbuf setlinebuf scanf getchar vscanf vfscanf vsscanf strtold getloadavg";

    /** Each rounds the result of its namesake for doubles, or passes it on. */
    private static final Pattern OTHER_PRECISION = Pattern.compile("^(\\w+)[fl]$");

    private static final List<String> EXACT = Stream.of(
                    each("real(@(<REAL>))", "sqrt floor ceil trunc round fabs sqrtf floorf ceilf roundf fabsf"),
                    each("real(@(<REAL>, <REAL>) + 0.0)", "fmin fmax fminf fmaxf"),
                    each("whole(@(<REAL>))", "isnan isinf isfinite fpclassify isnormal ilogb"),
                    each(
                            "whole(@(<REAL>, <REAL>))",
                            "isgreater isgreaterequal isless islessequal islessgreater isunordered"),
                    each("real(@(<SMALL_REAL>))", "rint nearbyint lrint llrint llround"),
                    each("double x = @(<REAL>, <REAL>); errno = 0; real(x)", "remainder nextafter fdim"),
                    each("real(@(<REAL>, <INT>))", "ldexp scalbn"),
                    each("srand(<INT>); whole(@()); whole(@())", "rand random"),
                    each("srand48(<LONG>); real(@()); real(@())", "drand48 lrand48 mrand48"),
                    each("real(@((unsigned short *) put(a, <TEXT>))); whole(0)", "erand48 nrand48"),
                    each("whole(@(<INT>, 7).quot); whole(@(<INT>, -7).rem)", "div ldiv lldiv"),
                    each("whole(sign(@(<TEXT>, <TEXT>)))", "strcasecmp strcoll"),
                    each("found(@(put(a, <TEXT>), <TEXT>))", "stpcpy strpbrk"),
                    each(
                            "scanned(sscanf(<NUMERAL>, \"%@%n\", a, a + 16))",
                            "d i u x o hhd ld 3d 3c 9s 9[0-9a-f] 9[^.]"),
                    each("double x = 0; scanned(sscanf(<NUMERAL>, \"%@%n\", &x, a)); real(x)", "lf 4lg"),
                    each(
                            "time_t t = <INT> * 3L; text(strftime(b, 200, \"@\", gmtime(&t)))",
                            "%a%A%b%B%c%C%d%D%e%F %g%G%H%I%j%m%M%p%r%R %S%T%u%U%V%w%W%y%Y%z%Z%%"),
                    each(
                            "options(\"ab:c::\", @)",
                            "\"-ab\",\"x\",\"y\" \"x\",\"-b\",\"y\" \"x\",\"--\",\"-a\" \"-cz\",\"-q\",\"-b\""),
                    each(
                            "for (int c = -128; c < 256; c++) printf(\"%d,\", @(c)); whole(0)",
                            "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper"),
                    each("whole(@(put(a, <NUMERAL>), &end, <BASE>))", "strtol strtoul strtoll strtoull"),
                    each("real(@(put(a, <NUMERAL>), &end))", "strtod strtof"),
                    each("sprintf(a, \" %dx\", <INT>); whole(@(a))", "atoi atol atoll"),
                    each("whole(@(<INT>))", "abs labs llabs"),
                    each("whole(sign(@(put(a, <TEXT>), put(b, <TEXT>), <COUNT>)))", "strncmp memcmp"),
                    each("whole(@(<TEXT>, <TEXT>))", "strcmp strspn strcspn"),
                    each("found(@(put(a, <TEXT>), <LETTER>))", "strchr strrchr"),
                    each("found(@(put(a, <TEXT>), <TEXT>))", "strcpy strcat strstr"),
                    each("found(@(put(a, <TEXT>), put(b, <TEXT>), <COUNT>))", "strncpy strncat memcpy"),
                    each("text(sprintf(b, \"%<FLAGS>@\", <INT>))", "d i u o x X hhd hu"),
                    each("text(sprintf(b, \"%<FLAGS>@\", <LONG>))", "ld llu zx"),
                    each("double x = <REAL>; text(sprintf(b, \"%<FLAGS>@\", x != x ? 1 : x))", "f e E g G a"),
                    each("text(listed(@, \"= %d\\n\", <INT>))", "0 1 2 3"),
                    List.of(
                            "real(fmod(<REAL>, <REAL>))",
                            "real(frexp(<REAL>, (int *) a)); whole(0); real(modf(<REAL>, (double *) b)); real(*(double *) b)",
                            "real(logb(<REAL>)); whole(signbit(<SMALL_REAL>) != 0); real(nan(\"\"))",
                            "srandom(<INT>); whole(random()); whole(rand_r((unsigned *) put(a, <TEXT>)))",
                            "struct tm t = { <INT> % 99, 70, -3, 31, <INT> % 30, 100 }; whole(timegm(&t)); text(sprintf(b, \"%s\", asctime(&t)))",
                            "whole(isascii(<INT>) + toascii(<INT>)); text(sprintf(b, \"%s\", strerror(EDOM)))",
                            "end = put(a, <TEXT>); block = strsep(&end, \",b\"); end = end ? end : a; found(block)",
                            "found(mempcpy(a, put(b, <TEXT>), <COUNT>)); found(memccpy(a, b, <LETTER>, <COUNT>))",
                            "block = strndup(<TEXT>, <COUNT>); whole(strxfrm(a, block, 30)); free(reallocarray(block, 2, 3)); free(valloc(1))",
                            "whole(asprintf((char **) &block, \"%d\", <INT>)); found(put(a, block)); free(block)",
                            "setenv(\"STRATA_\", <TEXT>, 1); found(put(a, getenv(\"STRATA_\"))); putenv(\"STRATA_=\"); unsetenv(\"STRATA_\"); found(getenv(\"STRATA_\"))",
                            "FILE *file = holding(<NUMERAL>); scanned(fscanf(file, \"%d %3s\", a, a + 8)); rest(file)",
                            "FILE *file = holding(\"ab\\ncd\"); found(fgets(a, <COUNT>, file)); whole(ungetc(fgetc(file), file)); rest(file)",
                            "FILE *file = holding(<TEXT>); whole(fread(a, 2, <COUNT>, file)); clearerr(file); rest(file)",
                            "FILE *file = holding(<TEXT>); fseek(file, <COUNT>, SEEK_SET); whole(fwrite(\"xyz\", 1, 2, file)); rewind(file); whole(fread(a, 1, 20, file)); rest(file)",
                            "FILE *file = holding(<TEXT>); fpos_t at; size_t room = 0; char *line = NULL; fgetpos(file, &at); whole(getline(&line, &room, file)); fsetpos(file, &at); whole(getdelim(&line, &room, 'b', file)); free(line); rest(file)",
                            "fclose(fopen(\"q\", \"w\")); whole(rename(\"q\", \"r\")); whole(remove(\"r\")); whole(remove(\"q\")); whole(fileno(stderr))",
                            "wchar_t w[9] = L\"a\\x100\"; wcsncat(w, L\"bcd\", 2); whole(wcslen(w) + wcschr(w, L'b')[-1]); whole(wcsstr(w, L\"bc\") - w)",
                            "whole(__builtin_popcountl(<LONG>) + 100 * __builtin_clz(<INT> | 1) + __builtin_bswap32(<INT>))",
                            "whole(__builtin_mul_overflow(<LONG>, <INT>, (int *) a))",
                            "real(copysign(<REAL>, <SMALL_REAL>))",
                            "whole(lround(<SMALL_REAL>))",
                            "real(atof(<NUMERAL>))",
                            "real(difftime(<INT>, <INT>))",
                            "whole(strtol(a, &end, 37))",
                            "whole(strlen(<TEXT>))",
                            "whole(strnlen(<TEXT>, <COUNT>))",
                            "found(memchr(put(a, <TEXT>), <LETTER>, <COUNT>))",
                            "found(memset(a, <LETTER>, <COUNT>))",
                            "found(memmove(a + 1, put(a, <TEXT>), <COUNT>))",
                            "found(strtok(put(a, <TEXT>), \",b\")); found(strtok(NULL, <TEXT>))",
                            "found(strtok_r(put(a, <TEXT>), \",\", &end))",
                            "put(a, <TEXT>); qsort(a, strlen(a), 1, by_half); found(bsearch(\"b\", a, strlen(a), 1, by_half))",
                            "block = realloc(strdup(<TEXT>), 20); whole(put(a, block)[0]); free(block)",
                            "block = calloc(2, 4); whole(*(long *) block); whole(realloc(block, 0) == NULL)",
                            "free(malloc(<COUNT>)); free(aligned_alloc(16, 32)); whole(0)",
                            "block = NULL; whole(posix_memalign(&block, <BASE>, 8)); free(block)",
                            "text(snprintf(b, <COUNT>, \"%-4s|%.2s|%3c|%%|%p\", <TEXT>, <TEXT>, 'x', NULL))",
                            "text(snprintf(b, <COUNT>, \"%*.*d\", -4, 2, <INT>))",
                            "text(sprintf(b, \"%Lf %d\", 0.5L, <INT>))",
                            "whole(fputs(\"= \", stdout)); whole(puts(\"= a\")); whole(fprintf(stdout, \"= %d\", 12))",
                            "whole(putchar('=' + 256)); whole(fputc('=', stdout)); whole(putc('=', stdout)); whole(fflush(stdout))",
                            "FILE *file = fopen(\"p.c\", \"r\"); whole(fputc('x', file)); whole(fclose(file)); whole(fopen(\"p.c\", \"x\") == NULL)"))
            .flatMap(List::stream)
            .toList();

    /** These may differ from glibc's in the last places. */
    private static final List<String> APPROXIMATE = Lists.concat(
            each(
                    "real(@(<REAL>))",
                    "cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"),
            each("real(@(<REAL>, <REAL>))", "pow atan2 hypot"));

    private static final List<String> APPROXIMATE_SINGLE =
            Lists.append(each("real(@(<REAL>))", "expf logf sinf cosf"), "real(powf(<REAL>, <REAL>))");

    private static final List<String> SPECIAL = Stream.of(
                    each("double x = @(<SMALL_REAL> / 8); errno = 0; real(x)", "erf erfc tgamma lgamma"),
                    each(
                            "real(cabs(@(CMPLX(<COUNT> - 2.5, <COUNT> - 1.5)) - CMPLX(3, 7)))",
                            "conj cexp clog csqrt csin ccos ctan csinh ccosh ctanh"),
                    List.of("real(carg(cpow(CMPLX(<COUNT>, -1.5), CMPLX(0.25, 1)) / CMPLX(<COUNT>, 3)))"))
            .flatMap(List::stream)
            .toList();

    private final Toolchain tools;

    GlibcTest(@TempDir Path folder) {
        tools = new Toolchain(folder);
    }

    private static List<String> each(String template, String names) {
        return Lists.map(List.of(names.split(" ", -1)), name -> template.replace("@", name));
    }

    private static String header(String name) throws IOException {
        try (InputStream in = COptions.class.getResourceAsStream("include/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private void compare(List<String> templates, BiPredicate<String, String> agree)
            throws IOException, InterruptedException {
        Toolchain.requireGcc();
        Arguments arguments = new Arguments();
        List<String> calls = Lists.flatMap(templates, template -> arguments.instances(template, 4 * Toolchain.EFFORT));
        String program = PRELUDE
                + IntStream.range(0, calls.size())
                        .mapToObj(i -> "void call" + i + "(void) { reset(); " + calls.get(i) + "; puts(\"= end\"); }\n")
                        .collect(joining())
                + IntStream.range(0, calls.size())
                        .mapToObj(i -> "call" + i + "();\n")
                        .collect(joining("", "int main(void) {\n", "}\n"));
        List<String> expected = List.of(tools.underGcc(program).split("= end\n", -1));
        List<String> actual = List.of(tools.underStrata(program).split("= end\n", -1));
        assertThat(actual).hasSize(calls.size() + 1);
        assertThat(IntStream.range(0, calls.size())
                        .filter(i -> !agree.test(expected.get(i), actual.get(i)))
                        .mapToObj(i -> calls.get(i) + "\n glibc " + expected.get(i) + "strata " + actual.get(i)))
                .isEmpty();
    }

    private static boolean areClose(String expected, String actual, DoubleUnaryOperator tolerance) {
        String[] first = expected.split(" ", 3);
        String[] second = actual.split(" ", 3);
        if (expected.equals(actual) || expected.contains("inf") || actual.contains("inf")) {
            return expected.equals(actual);
        }
        double wanted = Double.parseDouble(first[1]);
        return first[2].equals(second[2])
                && wanted != 0
                && Math.abs(wanted - Double.parseDouble(second[1])) <= tolerance.applyAsDouble(wanted);
    }

    @Test
    void mostFunctionsAgreeExactly() throws IOException, InterruptedException {
        compare(EXACT, String::equals);
    }

    @Test
    void mathematicalFunctionsAgreeButForTheLastPlaces() throws IOException, InterruptedException {
        compare(APPROXIMATE, (expected, actual) -> areClose(expected, actual, value -> 4 * Math.ulp(value)));
        compare(APPROXIMATE_SINGLE, (expected, actual) -> areClose(expected, actual, value -> Math.ulp((float) value)));
        compare(SPECIAL, (expected, actual) -> areClose(expected, actual, value -> 1000 * Math.ulp(value)));
    }

    @Test
    void everyFunctionIsCompared() throws IOException {
        String calls = PRELUDE + EXACT + APPROXIMATE + APPROXIMATE_SINGLE + SPECIAL;
        for (String name : List.of("ctype.h", "math.h", "stdio.h", "stdlib.h", "string.h")) {
            assertThat(Pattern.compile("(?<![$\\w])(?!sizeof)(\\w+)\\(")
                            .matcher(header(name).replaceAll("(?s)/\\* These have no model.*", ""))
                            .results()
                            .map(match -> match.group(1))
                            .filter(function -> !Pattern.compile("\\b(" + function + "|"
                                            + OTHER_PRECISION.matcher(function).replaceFirst("$1") + ")\\(")
                                    .matcher(calls)
                                    .find()))
                    .isSubsetOf(NOT_COMPARABLE.split(" ", -1));
        }
    }

    @Test
    void macrosHaveTheirValuesAndTypes() throws IOException, InterruptedException {
        List<String> uses = new ArrayList<>();
        for (String name : List.of(
                "predefined.h",
                "endian.h",
                "errno.h",
                "float.h",
                "limits.h",
                "math.h",
                "stdint.h",
                "stdlib.h",
                "time.h")) {
            Pattern.compile("(?m)^#define (\\w+) ")
                    .matcher(header(name))
                    .results()
                    .map(match -> match.group(1))
                    // Versions are those of one release.
                    .filter(macro ->
                            !macro.matches("__GNUC.*|__GLIBC.*|__STDC_(VERSION|ISO_10646)__|_OPENMP|_REENTRANT"))
                    // These are no numbers.
                    .filter(macro -> !macro.matches("__(VERSION|DATE|TIME)__|__(signed|typeof|alignof|attribute)(__)?"))
                    .map(macro -> macro.endsWith("_TYPE__") ? "(" + macro + ") -1" : macro)
                    .forEach(value -> uses.add("real(" + value + "); whole(sizeof(" + value + ")); whole((typeof("
                            + value + ")) -1 < 0)"));
        }
        compare(uses, String::equals);
    }
}
