/* title: A calculator that recovers from errors
   teaches: After a syntax error the parser pops states until it can shift error, then discards tokens until one fits.
   input: 1 + * 2; 3 * 4;
   input: 1 + 2 * 3
   input: -2 ^ 2 ^ 3; (1 + 2) / 4
   input: (1 2) * 3; 8 - 4 - 2;

   Its scanner is calculator.l. To build the real program:
     bison -d calculator.y && flex calculator.l && cc calculator.tab.c lex.yy.c -lm
   Run with -t, it writes the trace that --yydebug reads.  */

%{
#include <math.h>
#include <stdio.h>
#include <string.h>

int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%define api.value.type {double}
%define parse.trace

%token NUM

%left '+' '-'
%left '*' '/'
%precedence NEG
%right '^'

%%

session
  : lines
  | lines expr          { printf("%g\n", $2); }
  ;

lines
  : %empty
  | lines line
  ;

line
  : end
  | expr end            { printf("%g\n", $1); }
  | error end
  ;

end
  : ';'
  | '\n'
  ;

expr
  : NUM
  | expr '+' expr       { $$ = $1 + $3; }
  | expr '-' expr       { $$ = $1 - $3; }
  | expr '*' expr       { $$ = $1 * $3; }
  | expr '/' expr       { $$ = $1 / $3; }
  | expr '^' expr       { $$ = pow($1, $3); }
  | '-' expr %prec NEG  { $$ = -$2; }
  | '(' expr ')'        { $$ = $2; }
  | '(' error ')'       { $$ = NAN; }
  ;

%%

int main(int argc, char **argv) {
  yydebug = argc > 1 && strcmp(argv[1], "-t") == 0;
  return yyparse();
}
