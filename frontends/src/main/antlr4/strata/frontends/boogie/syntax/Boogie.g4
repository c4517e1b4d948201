// Boogie's sequential language. It accepts a little more, which the lowering then reports in its own words.
grammar Boogie;

options { contextSuperClass = strata.frontends.antlr.CompactNode; }

program : declaration* EOF ;

declaration
  : 'var' attribute* typedNames (',' typedNames)* ';'                                   # globalDeclaration
  | 'const' attribute* unique='unique'? names ':' type (';' | uses)                     # constDeclaration
  | 'revealed'? 'function' attribute* name typeParameters? '(' (formal (',' formal)*)? ')'
      ('returns' '(' result=formal ')' | ':' type) ('{' expr '}' uses? | uses | ';')    # functionDeclaration
  | axiom                                                                               # axiomDeclaration
  | 'type' attribute* typeDefinition (',' typeDefinition)* ';'                          # typeDeclaration
  | 'datatype' attribute* name typeParameters? '{' constructor (',' constructor)* '}'   # datatypeDeclaration
  | pure='pure'? 'procedure' signature (';' spec* | spec* body)                         # procedureDeclaration
  | 'implementation' signature body                                                     # implementationDeclaration
  ;

uses : 'uses' '{' axiom* '}' ;
axiom : 'hideable'? 'axiom' attribute* expr ';' ;
formal : attribute* (name ':')? type ;
typeDefinition : name parameters+=name* ('=' type)? ;
constructor : name '(' variables? ')' ;
signature : attribute* name typeParameters? '(' inputs=variables? ')' ('returns' '(' outputs=variables? ')')? ;
variables : typedNames (',' typedNames)* ;
typedNames : attribute* names ':' type ('where' expr)? ;
names : name (',' name)* ;
exprs : expr (',' expr)* ;

spec
  : 'modifies' names? ';'                                             # modifiesSpec
  | free='free'? ('requires' | ensures='ensures') attribute* expr ';' # clauseSpec
  | measure                                                           # measureSpec
  ;

measure : 'measure' attribute* exprs ';' ;

type : typeAtom | name typeArguments? | mapType ;
typeArguments : (typeAtom | name) typeArguments? | mapType ;
typeAtom : basic=('int' | 'real' | 'bool') | '(' type ')' ;
mapType : typeParameters? '[' (keys+=type (',' keys+=type)*)? ']' value=type ;
typeParameters : '<' names '>' ;

body : '{' localGroup* statement* '}' ;
localGroup : 'var' variables ';' ;
block : '{' statement* '}' ;

statement
  : name ':'                                                          # labelStatement
  | command                                                           # commandStatement
  | measure                                                           # measureStatement
  | conditional                                                       # ifStatement
  | 'while' guard (invariant | measure)* block                        # whileStatement
  | 'break' name? ';'                                                 # breakStatement
  | 'goto' attribute* names ';'                                       # gotoStatement
  | 'return' attribute* ';'                                           # returnStatement
  ;

conditional : 'if' attribute* guard block ('else' (conditional | block))? ;
guard : '(' ('*' | expr) ')' ;
invariant : free='free'? 'invariant' attribute* expr ';' ;

command
  : (check='assert' | 'assume') attribute* expr ';'                                # predicateCommand
  | 'havoc' names ';'                                                              # havocCommand
  | free='free'? 'call' attribute* (names ':=')? name '(' exprs? ')' ';'           # callCommand
  | (('hide' | 'reveal') (name | '*') | 'push' | 'pop') ';'                        # pruningCommand
  | name '(' names ')' ':=' attribute* expr ';'                                    # unpackCommand
  | target (',' target)* ':=' attribute* exprs ';'                                 # assignCommand
  ;

target : name selector* ;
selector : '[' exprs? ']' | '->' name ;

expr : implication (IFF implication)* ;
implication : junction (IMPLIES implication | (EXPLIES junction)+)? ;
junction : relation ((AND relation)+ | (OR relation)+)? ;
relation : term (operator=('==' | NE | '<' | LE | '>' | GE) term)? ;

term
  : unary ('is' name)?                                      # unaryTerm
  | <assoc=right> term operator='**' term                   # binaryTerm
  | term operator=('*' | '/' | 'div' | 'mod') term          # binaryTerm
  | term operator=('+' | '-') term                          # binaryTerm
  | term operator='++' term                                 # binaryTerm
  ;

unary : operator=('-' | NOT) unary | atom suffix* (':' type)* ;

suffix
  : '[' high=NATURAL ':' low=NATURAL ']'                    # extractSuffix
  | '[' exprs? (':=' expr)? ']'                             # indexSuffix
  | '->' (name | '(' name ':=' expr ')')                    # fieldSuffix
  ;

atom
  : value=('true' | 'false' | ROUNDING | NATURAL | DECIMAL | FLOAT | BITS | STRING)                     # literalAtom
  | name (call='(' exprs? ')')?                                                                         # nameAtom
  | operator=('old' | 'int' | 'real') '(' expr ')'                                                      # builtinAtom
  | '(' expr ')'                                                                                        # groupAtom
  | '(' binder=(FORALL | EXISTS | LAMBDA) (typeParameters variables? | variables) SEPARATOR
      (attribute | trigger)* expr ')'                                                                   # binderAtom
  | '(' 'var' attribute* name (',' attribute* name)* ':=' exprs ';' attribute* expr ')'                 # letAtom
  | 'if' expr 'then' expr 'else' expr                                                                   # conditionalAtom
  | '|{' localGroup* codeBlock+ '}|'                                                                        # codeAtom
  ;

codeBlock : name ':' command* ('goto' attribute* names | 'return' attribute* expr) ';' ;
trigger : '{' exprs '}' ;
attribute : '{' ':' name exprs? '}' ;
// Older programs use the newer keywords as names.
name : NAME | 'hide' | 'reveal' | 'push' | 'pop' | 'datatype' | 'pure' | 'measure' | 'revealed' | 'hideable' ;

IFF : '<==>' | '\u21d4' ;
IMPLIES : '==>' | '\u21d2' ;
EXPLIES : '<==' | '\u21d0' ;
AND : '&&' | '\u2227' ;
OR : '||' | '\u2228' ;
NOT : '!' | '\u00ac' ;
NE : '!=' | '\u2260' ;
LE : '<=' | '\u2264' ;
GE : '>=' | '\u2265' ;
FORALL : 'forall' | '\u2200' ;
EXISTS : 'exists' | '\u2203' ;
LAMBDA : 'lambda' | '\u03bb' ;
SEPARATOR : '::' | '\u2022' ;
ROUNDING
  : 'RNE' | 'RNA' | 'RTP' | 'RTN' | 'RTZ' | 'roundNearestTiesToEven' | 'roundNearestTiesToAway'
  | 'roundTowardPositive' | 'roundTowardNegative' | 'roundTowardZero'
  ;

PRAGMA : '#' { getCharPositionInLine() == 1 }? ~[\n]* -> channel(HIDDEN) ;
NAME : '\\'? [a-zA-Z'~#$^_.?`] [a-zA-Z'~#$^_.?`0-9]* ;
BITS : DIGITS 'bv' DIGITS ;
FLOAT : ('-'? '0x' HEX '.' HEX 'e' '-'? DIGITS 'f' | '0' ('NaN' | 'nan' | '+oo' | '-oo')) DIGITS 'e' DIGITS ;
DECIMAL : DIGITS ('.' DIGITS EXPONENT? | EXPONENT) ;
NATURAL : DIGITS ;
STRING : '"' ('\\"' | ~["\n])* '"' ;
COMMENT : '/*' (COMMENT | .)*? '*/' -> skip ;
LINE_COMMENT : '//' ~[\n]* -> skip ;
SPACE : [ \t\n\f]+ -> skip ;
OTHER : . ;

fragment DIGITS : [0-9]+ ;
fragment HEX : [0-9a-fA-F]+ ;
fragment EXPONENT : 'e' '-'? DIGITS ;
