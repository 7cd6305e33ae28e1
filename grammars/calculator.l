/* The scanner of calculator.y. */

%option noyywrap noinput nounput

%{
#include <stdlib.h>
#include "calculator.tab.h"
%}

digits    [0-9]+
exponent  [eE][-+]?{digits}

%%

{digits}("."{digits})?{exponent}?  |
"."{digits}{exponent}?             { yylval = strtod(yytext, NULL); return NUM; }

[ \t\r]+                           /* blanks */
"#".*                              /* a comment */

.|\n                               { return yytext[0]; }

%%
