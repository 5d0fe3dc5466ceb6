// The AIOC language. After a change, run `python grammar/generate.py`.
//
// No decision here depends on the rule that called it, so ANTLR's fast SLL mode is exact for this grammar.
grammar Aioc;

module : (program | adaptationRule | procedure)* EOF ;

program        : (include (include | procedure)*)? (preamble procedure*)? AIOC (sessionInput sessionResult?)? block ;
sessionInput   : LPAREN name? RPAREN ;
sessionResult  : LPAREN name? RPAREN ;
preamble       : PREAMBLE LBRACE STARTER COLON role (COMMA? location)* COMMA? RBRACE ;
include        : INCLUDE functions+=name (COMMA functions+=name)* FROM address=STRING (WITH protocol)? ;
protocol       : STRING | name ;
location       : LOCATION AT role (COLON | ASSIGN) STRING ;

adaptationRule
    : RULE LBRACE priority* (include priority*)* (newRoles priority*)? (location priority*)* condition DO block RBRACE
    ;
priority       : PRIORITY COLON MINUS? INTEGER ;
newRoles       : NEW_ROLES COLON role (COMMA role)* ;
condition      : ON LBRACE expression? RBRACE ;

procedure : PROCEDURE procedureName LPAREN (role (COMMA role)*)? RPAREN block ;

// `;` and `|` share one precedence and nest to the right. The tree builder does that nesting,
// so that a long sequence costs the parser no stack.
block : LBRACE (step ((SEMICOLON | BAR) step)* SEMICOLON*)? RBRACE ;

step
    : SKIP_                                                                            # skipStep
    | block                                                                            # blockStep
    | name COLON role LPAREN expression? RPAREN ARROW role LPAREN name? RPAREN         # interaction
    | name selector* AT role ASSIGN expression                                         # assignment
    | (name COLON)? IF expression AT role block elseIf* (ELSE block)?                  # conditional
    | WHILE expression AT role block key?                                              # loop
    | SCOPE AT role block properties? participants? key?                               # scope
    | FOR LPAREN name IN expression RPAREN AT role block                               # forLoop
    | TRY AT role block CATCH LPAREN name? RPAREN block                                # tryStep
    | THROW AT role LPAREN expression? RPAREN                                          # throwStep
    | procedureName LPAREN (role (COMMA role)*)? RPAREN                                # use
    ;

elseIf        : ELSE IF expression AT role block ;
properties    : PROP LBRACE scopeProperty (COMMA scopeProperty)* RBRACE ;
scopeProperty : N_DOT name ASSIGN expression ;
participants  : ROLES LBRACE role (COMMA role)* RBRACE ;
key           : LBRACE name RBRACE ;

// Tightest first.
expression
    : operand
    | expression operator=(TIMES | DIVIDE | MODULO) expression
    | expression operator=(PLUS | MINUS) expression
    | expression operator=(EQ | NE | LT | LE | GT | GE) expression
    | expression operator=AND expression
    | expression operator=OR expression
    ;

operand
    : (NOT | MINUS | HASH)*
      ( call (WITHIN seconds | selector+)?
      | ( literal=(INTEGER | DECIMAL | STRING | TRUE | FALSE | NULL)
        | ID
        | keyword
        | (N_DOT | E_DOT) name
        | listOf
        | recordOf
        | LPAREN expression RPAREN
        ) selector*
      )
    ;

call     : name LPAREN (argument (COMMA argument)*)? RPAREN ;
argument : (fieldName COLON)? expression ;
seconds  : literal=(INTEGER | DECIMAL) | (ID | keyword) selector* | LPAREN expression RPAREN ;
selector : DOT name | LBRACKET expression RBRACKET ;

listOf    : LBRACKET (expression (COMMA expression)* COMMA?)? RBRACKET ;
recordOf  : LBRACE (entry (COMMA entry)* COMMA?)? RBRACE ;
entry     : fieldName COLON expression ;
fieldName : name | STRING ;

// A keyword is a name wherever it could not be the keyword. A step that starts `if (` or `while (` is no use.
role          : ID | keyword | TRUE | FALSE | NULL ;
name          : ID | keyword | TRUE | FALSE | NULL ;
procedureName : ID | plainKeyword | TRUE | FALSE | NULL ;
keyword       : IF | WHILE | plainKeyword ;
plainKeyword
    : AIOC | AND | CATCH | DO | ELSE | FOR | FROM | IN | INCLUDE | LOCATION | NEW_ROLES | ON | OR | PREAMBLE
    | PRIORITY | PROCEDURE | PROP | ROLES | RULE | SCOPE | SKIP_ | STARTER | THROW | TRY | WITH | WITHIN
    ;

AIOC      : 'aioc' ;
AND       : 'and' ;
CATCH     : 'catch' ;
DO        : 'do' ;
ELSE      : 'else' ;
FALSE     : 'false' ;
FOR       : 'for' ;
FROM      : 'from' ;
IF        : 'if' ;
IN        : 'in' ;
INCLUDE   : 'include' ;
LOCATION  : 'location' ;
NEW_ROLES : 'newRoles' ;
NULL      : 'null' ;
ON        : 'on' ;
OR        : 'or' ;
PREAMBLE  : 'preamble' ;
PRIORITY  : 'priority' ;
PROCEDURE : 'procedure' ;
PROP      : 'prop' ;
ROLES     : 'roles' ;
RULE      : 'rule' ;
SCOPE     : 'scope' ;
SKIP_     : 'skip' ;
STARTER   : 'starter' ;
THROW     : 'throw' ;
TRUE      : 'true' ;
TRY       : 'try' ;
WHILE     : 'while' ;
WITH      : 'with' ;
WITHIN    : 'within' ;

N_DOT     : 'N.' ;
E_DOT     : 'E.' ;
LBRACE    : '{' ;
RBRACE    : '}' ;
LPAREN    : '(' ;
RPAREN    : ')' ;
LBRACKET  : '[' ;
RBRACKET  : ']' ;
DOT       : '.' ;
SEMICOLON : ';' ;
BAR       : '|' ;
COLON     : ':' ;
COMMA     : ',' ;
AT        : '@' ;
ARROW     : '->' ;
ASSIGN    : '=' ;
NOT       : '!' ;
HASH      : '#' ;
TIMES     : '*' ;
DIVIDE    : '/' ;
MODULO    : '%' ;
PLUS      : '+' ;
MINUS     : '-' ;
EQ        : '==' ;
NE        : '!=' ;
LT        : '<' ;
LE        : '<=' ;
GT        : '>' ;
GE        : '>=' ;

ID      : '^'? LETTER (LETTER | [0-9])* ;
INTEGER : [0-9]+ ;
DECIMAL : [0-9]* '.' [0-9]+ EXPONENT? | [0-9]+ EXPONENT ;
STRING  : '"' ('\\' . | ~["\\])* '"' | '\'' ('\\' . | ~['\\])* '\'' ;

COMMENT : ('//' ~[\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
SPACE   : [ \t\n\r\f\u000B\u001A\u0085\u00A0\u2000-\u200B\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;

fragment EXPONENT : [eE] [+-]? [0-9]+ ;

// Whole blocks of Unicode, since \p{L} makes the lexer slow to load. The scanner refuses what is no letter in them.
fragment LETTER
    : [A-Za-z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2C00-\u2DFF\u3005\u3040-\uD7FF\uF900-\uFDFF]
    | [\u{20000}-\u{3FFFF}]
    ;

// No rule above accepts these. They exist so that each mistake gets a message of its own.
OPEN_COMMENT : '/*' ;
OPEN_STRING  : ["'] ;
CURLY_STRING : [\u201C-\u201F\u00AB] ~[\u201C-\u201F\u00BB"\n]* [\u201C-\u201F\u00BB"]
             | [\u2018-\u201B] ~[\u2018-\u201B'\n]* [\u2018-\u201B'] ;
STRAY        : '&&' | '||' | '=>' | [\u2010-\u2015\u2212] '>' | . ;
