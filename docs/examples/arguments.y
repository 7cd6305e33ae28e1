%token ITEM ETC
%%
call : args | args ',' ETC ;
args : ITEM | args ',' ITEM ;
