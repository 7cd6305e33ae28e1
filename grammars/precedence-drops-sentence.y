/* title: Precedence that drops a sentence
   teaches: Precedence silences the conflict on ',' but the parser then rejects a sentence of the grammar.
   input: ITEM , ETC
   input: ITEM , ITEM
*/

%token ITEM ETC
%precedence SINGLE
%precedence ','

%%

call : args
     | args ',' ETC
     ;

args : ITEM %prec SINGLE
     | ITEM ',' args
     ;
