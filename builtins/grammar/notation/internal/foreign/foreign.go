// Package foreign recognises the formats that are not read, so that a file is
// refused by the name of its format and not misread as typed text.
//
// Typed text must never be refused. So a format is recognised only by an ending
// of its own, or by a pattern that is no way to write a context-free rule.
package foreign

import (
	"cmp"
	"regexp"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/draft"
	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/scan"
	"github.com/llscheme/llscheme/scheme/source"
)

// searched is how many bytes at the start of a file are searched for patterns.
const searched = 64 << 10

// A format is one that is refused.
type format struct {
	what    string   // completes "this looks like"
	advice  string   // if empty, the advice is to write the rules out
	endings []string // of file names
	clues   []string // a pattern is compiled only for a file that contains one of these
	pattern string   // in multi-line mode
}

const giveParser = "give the file that has the parser's rules"

func formats() []format {
	return []format{{
		what:    "ABNF",
		endings: []string{".abnf"},
		clues:   []string{"=/", "%x", "%d", "*"},
		pattern: `^[ \t]*[A-Za-z][\w-]*[ \t]*(=/[ \t]+["\w%]|=[ \t][^|'\n]*?(%x[0-9A-F]{2}\b|%d\d+-\d|` +
			`\b1\*\d*([A-Za-z]{2}|\( )|" \*\d*[A-Za-z(]|[a-z] \*\( ?("|[A-Z]{2})))`,
	}, {
		what:    "a grammar for Lemon",
		endings: []string{".lemon"},
		clues:   []string{"::="},
		pattern: `^%(token_type|syntax_error|extra_argument|include|parse_accept|parse_failure)\s*\{|` +
			`^\w+(\([A-Z]\w*\)[ \t]*::=|[ \t]*::=.*\w\([A-Z]\)).*\.[ \t]*(\[\w+\][ \t]*)?\{`,
	}, {
		what:    "a parsing expression grammar (PEG), whose ordered choice no context-free rule has",
		endings: []string{".peg", ".pegjs", ".peggy", ".pest", ".ohm", ".leg", ".treetop"},
		clues:   []string{"return", "~", "@{", "_{", "@@grammar"},
		pattern: `^@@grammar ?::|^[ \t]*[=/][ \t].*\b\w+:[\w("\[].*\{\s*return\b|` +
			`^\w+[ \t]*=[ \t]*(~r?"|[@_]\{ |\{.*(" ~ |SOI ~ |\w ~ ["(]))`,
	}, {
		what:    "a grammar for JavaCC",
		endings: []string{".jj", ".jjt"},
		clues:   []string{"PARSER_BEGIN"},
		pattern: `^[ \t]*PARSER_BEGIN[ \t]*\(`,
	}, {
		what:    "a feature grammar, which is not context-free as it stands",
		endings: []string{".fcfg"},
		clues:   []string{"=?", "= ?", "] ->"},
		pattern: `^[^#\n]*\w\[[^\]\n]*\w ?= ?\?\w|^[A-Z]\w*\[[A-Z]{2,} ?=[^\]\n]+\]+ ->`,
	}, {
		what:    "a grammar for ANTLR 2",
		clues:   []string{" extends "},
		pattern: `^class \w+ extends (Parser|Lexer|TreeParser)[ \t]*[;(]`,
	}, {
		what:    "a grammar for SableCC",
		endings: []string{".sablecc", ".scc"},
		clues:   []string{"Productions"},
		pattern: `^[ \t]*(Package [\w.]+;|Ignored Tokens\b)`,
	}, {
		what:    "a grammar for Coco/R",
		endings: []string{".atg"},
		clues:   []string{"PRODUCTIONS"},
		pattern: `^[ \t]*COMPILER[ \t]+\w+`,
	}, {
		what:    "a grammar for ML-Yacc",
		clues:   []string{"%nonterm"},
		pattern: `^%pos\b`,
	}, {
		what:    "a grammar for Racc",
		endings: []string{".racc"},
		clues:   []string{"rule"},
		pattern: `^class [A-Z][\w:]*( < [\w:]+)?[ \t]*\n(.*\n)*?[ \t]*rule[ \t]*$`,
	}, {
		what:    "a grammar for Erlang's yecc",
		endings: []string{".yrl"},
		clues:   []string{"Rootsymbol"},
		pattern: `^Rootsymbol\s+\S+\s*\.`,
	}, {
		what:    "a grammar for brag or ragg",
		clues:   []string{"#lang "},
		pattern: `^#lang (brag|ragg)\b`,
	}, {
		what:    "a program that uses Racket's parser-tools",
		clues:   []string{"parser-tools/"},
		pattern: `^[^;\n]*parser-tools/(yacc|cfg-parser)`,
	}, {
		what:    "a grammar for SLLGEN",
		clues:   []string{"sllgen:", "(arbno ", "(separated-list "},
		pattern: `^[^;\n]*\((sllgen:make|arbno |separated-list )`,
	}, {
		what:    "the report that Bison or yacc writes",
		advice:  "give the grammar's own file",
		clues:   []string{"$accept"},
		pattern: `^[ \t]*0 +\$accept ?: .*\n(.*\n)*?[sS]tate 0$`,
	}, {
		what:  "a labelled grammar for BNFC",
		clues: []string{"coercions ", "separator ", "terminator ", "entrypoints ", "comment \""},
		pattern: `^(comment "\S+"( "\S+")? *;|coercions \w+ \d|` +
			`(separator|terminator) (nonempty )?\w+ "|entrypoints \w+.*;)`,
	}, {
		what:    "a grammar for nearley",
		clues:   []string{"{%"},
		pattern: `^@(builtin|lexer|preprocessor|\{%)|\{%\s*(id\s*%\}|function\b|\(.*\)\s*=>)`,
	}, {
		what:    "a grammar for LALRPOP",
		endings: []string{".lalrpop"},
		clues:   []string{"grammar;"},
		pattern: `^pub \w+: .* = `,
	}, {
		what:    "a grammar for Xtext or textX",
		endings: []string{".xtext", ".tx"},
		clues:   []string{"org.eclipse.xtext"},
		pattern: `^grammar [\w.]+\s+with\b`,
	}, {
		what:    "a grammar for Tree-sitter",
		clues:   []string{"grammar({"},
		pattern: `^(module\.exports =|export default) grammar\(\{`,
	}, {
		what:    "a program that uses SLY or RPLY",
		clues:   []string{"@_(", ".production("},
		pattern: `^[ \t]*@(_|[\w.]+\.production)\(\s*r?['"]`,
	}, {
		what:    "the tables that PLY generates",
		advice:  "give the program itself, or its parser.out",
		clues:   []string{"_lr_productions"},
		pattern: `^_lr_(method|signature) = `,
	}, {
		what:    "a module of a PLY program that has no rules",
		advice:  "give the module that has the p_ functions",
		clues:   []string{"ply"},
		pattern: `^[ \t]*(import ply\.|from ply[ .])`,
	}, {
		what:    "a Python program with no grammar for PLY or Lark",
		clues:   []string{"def "},
		pattern: `^[ \t]*def \w+\([\w, ]*\):[ \t]*\n[ \t]+[^|\s]`,
	}, {
		what:    "the input of a lexer generator",
		advice:  giveParser,
		endings: []string{".l", ".lex", ".flex", ".jflex", ".mll"},
		clues:   []string{"%option ", "%cup", "%wrapper"},
		pattern: `^%(option (noyywrap|yylineno)|cup[ \t]*$|wrapper ")`,
	}}
}

// recognise returns the format of a file and the offset of the sign of it, or nil.
func recognise(f *source.File) (*format, int) {
	text := f.Text[:min(len(f.Text), searched)]
	for _, format := range formats() {
		if scan.Contains(text, format.clues...) {
			if match := regexp.MustCompile("(?m)" + format.pattern).FindStringIndex(text); match != nil {
				return &format, match[0]
			}
		}
		if scan.HasEnding(f, format.endings...) {
			return &format, 0
		}
	}
	return nil, 0
}

// Detect reports whether a file is in a format that is refused.
func Detect(f *source.File) bool {
	format, _ := recognise(f)
	return format != nil
}

// Refuse returns the error that names the format of a file that Detect has claimed.
func Refuse(f *source.File, _ draft.Options) (*draft.Draft, error) {
	format, at := recognise(f)
	advice := cmp.Or(format.advice, "write its rules as  E -> T + E | T")
	return nil, f.Errorf(at, "this looks like %s; that format is not read, so %s (if the file is typed text, use %s)",
		format.what, advice, draft.Setting{Option: "notation", Value: "plain"})
}
