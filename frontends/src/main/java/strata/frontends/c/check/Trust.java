package strata.frontends.c.check;

import java.util.Arrays;
import java.util.stream.Stream;

/** What a pass takes on trust, which the report lists where the program first uses the feature. */
public enum Trust {
    HASHING("no two states have the same 128-bit hash"),
    TEMPORARIES("no pointer into a returned struct outlives a condition or a braced initialiser that makes it"),
    IDEAL_NUMBERS("integers are unbounded and floats exact"),
    STACK("the stack has no limit"),
    VARIABLE_ARRAYS("a variable-length array fits the stack, and may have length zero"),
    SUBOBJECTS(
            "a pointer into a row of an array, a union, a last member of one element, or a member at an unbounded index may reach beyond it"),
    OPEN_ARRAYS(
            "no pointer into an array whose lengths are not stated is used after the array has been assigned or has ended"),
    CONST_MEMBERS("no `const` member of a struct that is not itself `const` is written through a cast"),
    RESTRICT("`restrict` pointers do not overlap"),
    POINTER_CASTS("a pointer that is cast is aligned, and memory may be read as any type"),
    POINTER_ARITHMETIC("a null or dangling pointer may be moved and compared while it is not followed"),
    SIGNED_SHIFTS("shifting a negative number left multiplies it"),
    COMPLEX_NUMBERS(
            "complex operands are finite, and nothing depends on the last bits of a complex result or the sign of a zero in it",
            "cabs carg cexp clog csqrt cpow csin ccos ctan csinh ccosh ctanh cabsf cargf cexpf clogf csqrtf cpowf"),
    WIDE_BIT_FIELDS("a bit-field of more than 32 bits computes in its declared type"),
    JUMPS(
            "a local variable that changes between `setjmp` and `longjmp` is `volatile`, or not used afterwards",
            "longjmp"),
    STREAMS(
            "threads take turns at a stream only where they synchronise, and reading does not fail",
            "fgetc getc fgets fread fscanf scanf getchar getline getdelim"),
    CALENDAR("local time is UTC", "localtime localtime_r mktime ctime ctime_r"),
    SPECIAL_FUNCTIONS(
            "nothing depends on the last three digits of a gamma or error function",
            "tgamma lgamma erf erfc tgammaf lgammaf erff erfcf"),
    EXIT_IN_OPERAND("an operand that may end the program is evaluated before those to its right"),
    ALLOCATION("allocation never fails, and is aligned", "malloc calloc realloc aligned_alloc posix_memalign strdup"),
    EXIT("memory that something still points to at `exit` has not leaked", "exit _Exit"),
    OUTPUT(
            "output never fails, and a NaN prints without a sign",
            "printf fprintf vprintf vfprintf puts fputs putchar fputc putc fwrite fflush fclose"),
    FORMATTING("a string is not formatted into itself, and a NaN prints without a sign", "sprintf snprintf vsnprintf"),
    FILES("a file may be left open", "fopen"),
    SLEEP("sleeping is not interrupted", "sleep usleep nanosleep"),
    CLOCKS("nobody sets a clock back", "clock_gettime"),
    GLIBC_RESULTS(
            "results that C leaves open, such as the size of a comparison's or the order of equal elements, are glibc's",
            "strcmp strncmp memcmp qsort bsearch"),
    CHARACTERS(
            "characters are classified as in glibc's C locale, which takes negative ones too",
            "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper"),
    LAST_PLACE(
            "nothing depends on the last bits of a mathematical function, which differ between libraries",
            "cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan atan2 sinh cosh tanh pow hypot asinh acosh atanh "
                    + "cbrtf expf exp2f expm1f logf log2f log10f log1pf sinf cosf tanf asinf acosf atanf atan2f sinhf coshf tanhf powf hypotf asinhf acoshf atanhf"),
    TEAMS(
            "a team gets the threads that it asks for unless the program allows fewer, and no OMP_ variable is set",
            "$omp_parallel"),
    STATIC_BLOCKS("a static schedule without a chunk size gives the longer blocks to the first threads", "$omp_for"),
    ATOMICS(
            "reductions, and sums whose results nothing takes, combine as atomic updates in one order",
            "$omp_atomic_begin $omp_sum_begin"),
    THREADS(
            "a thread can always be made; where races are no errors, racing accesses are sequentially consistent, and a call of the library is one",
            "pthread_create thrd_create"),
    RANKS(
            "MPI's calls do not fail, its reductions combine in the order of the ranks, and `MPI_Abort` is no error",
            "MPI_Init MPI_Init_thread"),
    TASKS("no task is merged into its creator, or moves to another thread", "$omp_task"),
    LANES("the iterations of a `simd` loop give the values that they give in order", "$omp_lanes");

    private final String text;
    private final String functions;

    Trust(String text) {
        this(text, "");
    }

    Trust(String text, String functions) {
        this.text = text;
        this.functions = " " + functions + " ";
    }

    /** What a call of one of the library's functions relies on. */
    public static Stream<Trust> ofCalling(String function) {
        return Arrays.stream(values()).filter(trust -> trust.functions.contains(" " + function + " "));
    }

    public String text() {
        return text;
    }
}
