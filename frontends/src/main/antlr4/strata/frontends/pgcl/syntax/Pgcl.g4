// The syntax of pGCL. A semicolon is white space.
grammar Pgcl;

file: declaration* statement* EOF;
lone: term EOF;

declaration
    : kind=('nat' | 'bool' | 'real' | 'nparam' | 'rparam') NAME ('[' low=term ',' high=term ']')?  # Variable
    | 'const' NAME ':=' term                                            # Macro
    ;

block: '{' statement* '}';
statement
    : 'skip'                                                            # Skip
    | NAME ':=' outcome ('+' outcome)*                                  # Sample
    | NAME ':=' NAME '(' term (',' term)* ')'                           # Draw
    | NAME ':=' term                                                    # Assign
    | 'if' '(' term ')' block 'else'? block                             # Branch
    | 'while' '(' term ')' block                                        # Loop
    | block '[' term ']' block                                          # Toss
    | 'tick' '(' term ')'                                               # Tick
    | 'loop' '(' term ')' block                      # Repeat
    | ('?' | '!') NAME ('[' query ']')?              # Question
    | 'observe' '(' term ')'                         # Observe
    ;

query: (~('[' | ']') | '[' query ']')*;

// A weight holds no bare sum, so the next `+` starts the next outcome.
outcome: term ':' weight;
weight: atom (operators+=('*' | '/') atom)*;

// Tightest first.
term
    : atom                                                              # Simple
    | 'not' term                                                        # Not
    | term operator='^' term                                            # Infix
    | term operator=('*' | '/' | '%') term                              # Infix
    | term operator=('+' | '-') term                                    # Infix
    | term operator=('<=' | '<' | '>' | '>=' | '=') term                # Infix
    | term operator='&' term                                            # Infix
    | term operator='||' term                                           # Infix
    ;
atom: NAME | NUMBER | INFINITY | truth=('true' | 'false') | '(' term ')' | iverson='[' term ']';

INFINITY: '\u221E' | '\\infty';
NAME: [\p{L}_] [\p{L}_0-9]*;
NUMBER: [0-9]+ ('.' [0-9]+)?;
COMMENT: ('#' | '//') ~[\r\n]* -> skip;
SPACE: [\p{White_Space};]+ -> skip;
OTHER: .;
