// The syntax of HeyVL. Semicolons are optional.
grammar Heyvl;

file: (procedure | domain | ';')* EOF;

procedure:
    calculus=ANNOTATION? kind=('proc' | 'coproc') NAME inputs=parameters '->' outputs=parameters clause* block?;
parameters: '(' (binding (',' binding)* ','?)? ')';
binding: NAME ':' sort;
clause: kind=('pre' | 'post') term ';'?;
sort: NAME | '[' ']' sort;

domain: 'domain' NAME '{' (function | axiom | ';')* '}';
function: 'func' NAME parameters ':' sort ('=' term | ANNOTATION)?;
axiom: 'axiom' NAME term;

block: '{' (statement | ';')* '}';
statement
    : block                                                             # Nested
    | 'var' binding ('=' term)?                                         # Declare
    | NAME (',' NAME)* '=' term                                         # Assign
    | NAME arguments                                                    # Invoke
    | kind=('havoc' | 'cohavoc') NAME (',' NAME)*                       # Havoc
    | kind=('assert' | 'coassert' | 'assume' | 'coassume' | 'compare' | 'cocompare'
        | 'tick' | 'reward' | 'weigh') term                             # Operation
    | kind=('validate' | 'covalidate' | 'negate' | 'conegate')          # Bare
    | 'if' (choice=(MEET | JOIN | PLUS) | term) block ('else' block)?   # Branch
    | 'while' term block                                                # Loop
    | ANNOTATION arguments? statement                                   # Annotated
    | 'label' NAME                                                      # Label
    ;

arguments: '(' (term (',' term)* ','?)? ')';

// Tightest first. The reader rejects chains of comparisons.
term
    : NAME arguments?                                                   # Named
    | value=(NUMBER | STRING | INFINITY | 'true' | 'false')             # Constant
    | '(' term ')'                                                      # Grouped
    | '[' term ']'                                                      # Iverson
    | operator=('!' | '~' | '?') term                                   # Prefix
    | term operator=('*' | '/' | '%') term                              # Infix
    | term operator=(PLUS | '-') term                                   # Infix
    | term operator=(MEET | JOIN) term                                  # Infix
    | term operator=('<' | '<=' | '>' | '>=') term                      # Infix
    | term operator=('==' | '!=') term                                  # Infix
    | term operator='&&' term                                           # Infix
    | term operator='||' term                                           # Infix
    | <assoc=right> term operator=(IMPLIES | COIMPLIES | '\u2198' | '\u2196') term # Infix
    | kind=('forall' | 'exists' | 'inf' | 'sup') binding (',' binding)* trigger* '.' term # Quantified
    ;
trigger: ANNOTATION arguments;

PLUS: '+' | '\u2295' | '\\oplus';
MEET: '\u2293' | '\\cap';
JOIN: '\u2294' | '\\cup';
IMPLIES: '\u2192' | '==>';
COIMPLIES: '\u2190' | '<==';
INFINITY: '\u221E' | '\\infty';
ANNOTATION: '@' NAME;
NAME: [\p{L}_] [\p{L}_0-9']*;
NUMBER: [0-9]+ ('.' [0-9]+)?;
STRING: '"' ~["\r\n]* '"';
BLOCK_COMMENT: '/*' (BLOCK_COMMENT | .)*? '*/' -> skip;
LINE_COMMENT: '//' ~[\r\n]* -> skip;
SPACE: [\p{White_Space}]+ -> skip;
OTHER: .;
