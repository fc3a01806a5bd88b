/* A calculator for yacc. The rules are ambiguous, and precedence settles every
   conflict. llscheme skips the actions.

     llscheme check calculator.y --method lalr
     llscheme parse calculator.y --method lalr 'NUM - NUM - NUM * NUM ;'  */

%{
#include <math.h>
#include <stdio.h>
%}

%define api.value.type {double}
%token NUM
%left '+' '-'
%left '*' '/'
%precedence NEGATE
%right '^'

%%

input : %empty
      | input expr ';'         { printf("%g\n", $2); }
      ;

expr  : NUM
      | expr '+' expr          { $$ = $1 + $3; }
      | expr '-' expr          { $$ = $1 - $3; }
      | expr '*' expr          { $$ = $1 * $3; }
      | expr '/' expr          { $$ = $1 / $3; }
      | expr '^' expr          { $$ = pow($1, $3); }
      | '-' expr %prec NEGATE  { $$ = -$2; }
      | '(' expr ')'           { $$ = $2; }
      ;
