/* After `error`, %nonassoc leaves a state with no action, so that Bison reads no token there. */
%nonassoc 'a'
%%
s: x 'a' | error 'a' | 'b' 'b';
x: error %prec 'a';
