/* title: Precedence that LALR applies too widely
   teaches: LALR merges two states, so a %left meant for one also rejects input in the other; IELR does not.
   input: LOW BEAT BEAT REST
   input: HIGH BEAT BEAT
   input: LOW BEAT TIE REST
*/

%token HIGH LOW REST TIE
%left BEAT

%%

bar   : HIGH notes BEAT
      | LOW notes REST
      | tail
      ;

notes : BEAT
      | BEAT tail
      ;

tail  : BEAT
      | TIE
      ;
