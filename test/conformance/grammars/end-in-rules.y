/* The end marker in rules: shifting it consumes nothing, and Bison accepts as soon as it can. */
%define parse.lac full
%token END 0
%%
text: line | text line | text END;
line: 'w' ';' | 'w' END | error ';';
