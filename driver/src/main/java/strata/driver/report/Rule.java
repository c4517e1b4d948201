package strata.driver.report;

import strata.dsl.meta.CheckKind;
import strata.dsl.source.Code;

/** A kind of check or of diagnostic, explained apart from any program. */
record Rule(String id, String title, String description, String help) {
    static Rule of(CheckKind kind) {
        return switch (kind) {
            case ASSERTION ->
                new Rule(
                        kind.id(),
                        "An assertion may not hold",
                        "A condition that the program asserts, or that a library function requires, was not shown to hold on every run that reaches it.",
                        "If a run is shown, follow it to where the values go wrong. Otherwise state what the assertion needs in a precondition or a loop invariant.");
            case COVER ->
                new Rule(
                        kind.id(),
                        "A cover may not be reachable",
                        "No run was found that reaches this place with the condition true.",
                        "Look for an assumption or a precondition that rules the case out, or remove a cover that is no longer wanted.");
            case PRECONDITION ->
                new Rule(
                        kind.id(),
                        "A call may break its callee's precondition",
                        "The arguments or the state at this call were not shown to satisfy a clause that the callee requires.",
                        "Establish the related clause before the call, or require it of this procedure's own callers.");
            case POSTCONDITION ->
                new Rule(
                        kind.id(),
                        "A procedure may break its postcondition",
                        "At this exit, the result or the state was not shown to satisfy a clause that the procedure ensures.",
                        "Correct the code or the related clause. After a loop or a call, its invariant or contract must say enough to imply the clause.");
            case INVARIANT ->
                new Rule(
                        kind.id(),
                        "An invariant may not hold",
                        "An invariant was not shown to hold at first, or to be kept by the code that must keep it.",
                        "Weaken an invariant that is false at first. One that an iteration does not keep often needs a further clause beside it.");
            case TERMINATION ->
                new Rule(
                        kind.id(),
                        "A loop or recursion may not end",
                        "The measure was not shown to decrease and stay bounded from one iteration or recursive call to the next.",
                        "Give a measure that decreases on every path, with an invariant or a precondition that bounds it.");
            case DIVISION ->
                new Rule(
                        kind.id(),
                        "A divisor may be zero",
                        "The right operand of a division or a remainder was not shown to differ from zero.",
                        "Test the divisor first, or require that it is not zero.");
            case OVERFLOW ->
                new Rule(
                        kind.id(),
                        "Arithmetic may overflow",
                        "The exact result of an operation was not shown to fit its type.",
                        "Use a wider type, rearrange the operation, or bound its operands in a precondition.");
            case BOUNDS ->
                new Rule(
                        kind.id(),
                        "An access may be out of bounds",
                        "An index or a pointer was not shown to stay within its array or object.",
                        "Compare the index with the length before the access, or state its range in a precondition or an invariant.");
            case NULL ->
                new Rule(
                        kind.id(),
                        "A reference may be null",
                        "A reference that is used, or that is declared not to be null, was not shown to refer to an object.",
                        "Test for null first, or declare where the value comes from that it is never null.");
            case POINTER ->
                new Rule(
                        kind.id(),
                        "A pointer may be invalid",
                        "A pointer that is used or freed may be null, uninitialised, or refer to an object whose lifetime has ended.",
                        "Follow the run to where the pointer got its value, and to where its object ended.");
            case CAST ->
                new Rule(
                        kind.id(),
                        "A conversion may fail or lose its value",
                        "A value was not shown to have the type, or to lie in the range, that it is converted to.",
                        "Test the value's type or range before converting it.");
            case UNDEFINED ->
                new Rule(
                        kind.id(),
                        "Behaviour may be undefined",
                        "The program uses a value that was never defined, or does something else to which its language gives no meaning.",
                        "Initialise the value on every path, and keep each operand within what its operation allows.");
            case LEAK ->
                new Rule(
                        kind.id(),
                        "Memory may leak",
                        "Allocated memory becomes unreachable, or is left at the end, without having been freed.",
                        "Free the object on every path before its last pointer is lost.");
            case PROCESS_LEAK ->
                new Rule(
                        kind.id(),
                        "A process may be left running",
                        "The program can end while a process that it started has not been waited for.",
                        "Wait for each process before the end.");
            case DEADLOCK ->
                new Rule(
                        kind.id(),
                        "The program may deadlock",
                        "In some schedule, each thread or rank that has not ended waits for something that none of them can bring about.",
                        "Follow the waits at the end of the run. Take locks in one order, and match each send, receive and collective call.");
            case RACE ->
                new Rule(
                        kind.id(),
                        "Two accesses may race",
                        "Two threads access the same memory, at least one of them writes, and nothing orders the two.",
                        "Give each thread its own copy, or order the accesses by a lock, an atomic operation or a barrier.");
            case FRAME ->
                new Rule(
                        kind.id(),
                        "Something may be written that must not be",
                        "Code was not shown to write only what its contract allows, and to leave constants and inputs alone.",
                        "Remove the write, or add its target to what the contract says may change.");
        };
    }

    static Rule of(Code code) {
        return switch (code) {
            case USAGE ->
                new Rule(
                        code.id(),
                        "The command does not fit the program",
                        "A flag or a setting cannot be applied to this program.",
                        "See `strata verify --help`.");
            case UNREADABLE ->
                new Rule(
                        code.id(),
                        "A file cannot be read",
                        "A source or a header is missing, is not text, or may not be read.",
                        "Check the path and its permissions; `-I` adds a folder of headers.");
            case CACHE ->
                new Rule(
                        code.id(),
                        "The cache cannot be written",
                        "Some of the solver's answers were not kept. The results are not affected.",
                        "Make the folder that `--cache` names writable.");
            case UNKNOWN_LANGUAGE ->
                new Rule(
                        code.id(),
                        "The language is not known",
                        "The file's extension names no language that strata reads.",
                        "Name the language with `--from`.");
            case SYNTAX ->
                new Rule(
                        code.id(),
                        "Syntax error",
                        "The text does not follow the grammar of its language, so it was not verified.",
                        "Correct the text at or just before this place.");
            case LITERAL ->
                new Rule(
                        code.id(),
                        "Malformed literal",
                        "A number or a string is malformed, or out of the range of its type.",
                        "Correct the literal.");
            case MISPLACED ->
                new Rule(
                        code.id(),
                        "Misplaced construct",
                        "A construct stands where its language does not allow it.",
                        "Move or remove the construct.");
            case METADATA ->
                new Rule(
                        code.id(),
                        "Malformed metadata",
                        "An annotation has a key or a value that does not fit.",
                        "Correct or remove the annotation.");
            case UNDECLARED ->
                new Rule(
                        code.id(),
                        "Undeclared name",
                        "No declaration of this name is in scope.",
                        "Correct the spelling, or add the file that declares it.");
            case DUPLICATE ->
                new Rule(
                        code.id(),
                        "Duplicate declaration",
                        "A name is declared twice in one scope.",
                        "Rename or remove one of the declarations.");
            case READ_ONLY ->
                new Rule(
                        code.id(),
                        "Assignment to what is read-only",
                        "The target of this assignment may not be changed.",
                        "Copy the value into a local variable, and change that.");
            case MODIFIES ->
                new Rule(
                        code.id(),
                        "Change without a modifies clause",
                        "A procedure changes a global that its contract does not list.",
                        "Add the global to the `modifies` clause.");
            case OLD ->
                new Rule(
                        code.id(),
                        "Misplaced old value",
                        "An earlier value is asked for where there is no earlier state.",
                        "Use `old` only in a postcondition or a body.");
            case MISMATCH ->
                new Rule(
                        code.id(),
                        "Type mismatch",
                        "An expression does not have the type that its place needs.",
                        "Convert the expression, or correct the declaration.");
            case ARITY ->
                new Rule(
                        code.id(),
                        "Wrong number of arguments",
                        "A function, a procedure or a type is given too many or too few arguments.",
                        "Compare the use with the declaration.");
            case DATATYPE ->
                new Rule(
                        code.id(),
                        "Ill-formed datatype",
                        "A datatype's definition has no meaning, or the type is misused.",
                        "Correct the definition as the message says.");
            case RECURSION ->
                new Rule(
                        code.id(),
                        "Ill-formed recursion",
                        "A definition refers to itself in a way that gives it no meaning.",
                        "Break the cycle, or make the recursion decrease.");
            case PASS_ORDER ->
                new Rule(
                        code.id(),
                        "Passes in the wrong order",
                        "A pass met a construct that another pass must remove first.",
                        "Put the pass that the message names earlier; `strata passes` lists them.");
            case UNSUPPORTED ->
                new Rule(
                        code.id(),
                        "Unsupported construct",
                        "The program is valid, but uses something that strata cannot handle. The code that depends on it was not verified.",
                        "Rewrite the construct, or put it behind a contract.");
            case NOT_CHECKED ->
                new Rule(
                        code.id(),
                        "Something was not checked",
                        "A part of the program was believed or left out, and other results may rely on it.",
                        "Make sure by other means that it holds, or have it checked too.");
            case NOTHING_TO_CHECK ->
                new Rule(
                        code.id(),
                        "Nothing to check",
                        "The program has no assertion, contract or operation that could fail.",
                        "Make sure that the right files and kinds of check were chosen.");
            case SOURCE_PLACE ->
                new Rule(
                        code.id(),
                        "A step of a failure",
                        "A failing run of a generated program passes this place in its source.",
                        "Read it together with the failure that it belongs to.");
            case EMPTY_PROOF ->
                new Rule(
                        code.id(),
                        "Proof from a contradiction",
                        "Assumptions contradict each other, so the checks after them pass for no reason.",
                        "Correct the precondition, assumption or axiom that cannot hold.");
            case VALUE ->
                new Rule(
                        code.id(),
                        "An expected value",
                        "This is the expected value, as far as strata could work it out, when each variable starts at its least value.",
                        "State the value as a bound, so that it is checked after each change.");
            case EXPLANATION ->
                new Rule(
                        code.id(),
                        "An intermediate expectation",
                        "This is the expectation that holds before a statement of a probabilistic program.",
                        "Compare it with the bound that is claimed, to see where the two part.");
            case INPUT_LIMIT ->
                new Rule(
                        code.id(),
                        "The input is too large",
                        "The program is larger or nests deeper than strata accepts.",
                        "Split the file or the expression.");
            case TIME_LIMIT ->
                new Rule(
                        code.id(),
                        "Out of time",
                        "The time for the program ran out before its checks were decided.",
                        "Raise `--timeout`, or split the work with `--shard`.");
            case MEMORY_LIMIT ->
                new Rule(
                        code.id(),
                        "Out of memory",
                        "Memory ran out before the program's checks were decided.",
                        "Give Java more, as with STRATA_JAVA_OPTIONS=-Xmx16g.");
            case SOLVER_FALLBACK ->
                new Rule(
                        code.id(),
                        "A weaker solver was used",
                        "Z3 does not load on this machine, so SMTInterpol, which decides less, took over.",
                        "Use a system that the bundled Z3 supports, or name a solver with `--solver`.");
            case RUN_STOPPED ->
                new Rule(
                        code.id(),
                        "A run was cut off",
                        "A run ended at a limit, so what lies beyond it was not checked.",
                        "Raise the limit that the message names.");
            case STALE_TRACE ->
                new Rule(
                        code.id(),
                        "The trace does not fit",
                        "The saved trace is of another program, or in a later format.",
                        "Save it again with `--trace`.");
            case INTERNAL ->
                new Rule(
                        code.id(),
                        "A fault in strata",
                        "strata itself went wrong, and the program was not verified.",
                        "Report it with the command, its files and what it printed on standard error.");
        };
    }
}
