/* Most of what Bison allows around a grammar: { ' " */
%require "3.6"
%glr-parser
%{
#include <stdio.h> /* %} */
static const char *s = "%}";
%}
%code requires { struct node { int kind; }; }
%union value { int n; struct { char c; } s; }
%define parse.error verbose
%define api.prefix {xx}
%parse-param {int *a} {int *b}
%initial-action { *a = '}'; };
%left "+" '-'
%token <n> NUM 300 "number" ID _("identifier")
%token PLUS "+" ARROW 0x200 "->" <s> with.dots-and-dashes
%token '*' "times"
%type <n> expr
%nterm <std::map<int, a->b>> unused
%destructor { free($$); } <*> <> ID
%right '^'
%nonassoc '<' ARROW
%precedence NEG
%start program
%%
line[result]
  : expr[value] '\n'      { printf("}%d\n", $value); /* } */ }
  | error '\012'          { // }
                            yyerrok; }
  | { first(); } { second(); } '\x41' 'A' '\'' '\\' '"' ' ' ';' { last(); }
  | ID <n>{ $$ = 1; }[typed] "->" with.dots-and-dashes
  ;;
  | "identifier" "never declared"
program: %empty | program line  // no semicolon
%left LATE;
expr /* before the colon */ :
    "number" %dprec 1 %merge <pick>
  | expr "+" expr { $$ = 1; }
  | expr '-' expr
  | expr "times" expr %prec "+"
  | expr '^' expr
  | expr '<' expr
  | '-' expr { $$ = 2; } %prec NEG
  | '!' { before(); } %prec NEG { $$ = 3; }
  | %prec LATE '~' expr
  | '(' %?{ ok() } expr ')'
%%
int main(void) { return 0; } %% not: rules;
