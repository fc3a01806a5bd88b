package page

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/llscheme/llscheme/builtins/grammar/draw"
)

// awkward are symbols that mean something in one format or another.
var awkward = strings.Fields("< & \" | $ _ \\ =1+1 \\| `` !` <script> &lt; %x #1 {} ~ ^ [a] *b* -- @x , \\input{x}")

func written(t *testing.T, format func(io.Writer) Writer, describe func(Writer)) string {
	var out bytes.Buffer
	w := format(&out)
	describe(w)
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func plainText(w io.Writer) Writer { return Text(w, Screen{}) }

func awkwardTable(w Writer) {
	table := Table{Head: Head("Plain", "Code")}
	for _, s := range awkward {
		table.Add(Plain(s), Code(s))
	}
	w.Table(table)
}

func TestTextTable(t *testing.T) {
	got := written(t, plainText, func(w Writer) {
		table := Table{Head: Head("Name", "Set", "End")}
		table.Add(Code("数字"), Code(strings.Repeat("token ", 14)+"last"), Quote("a"))
		table.Add(Plain("\x1b[2J"), Join("\n", Code("s1"), Code("r2")).In(Conflict), nil)
		w.Table(table)
	})
	want := `Name       Set                                                               End
─────────  ────────────────────────────────────────────────────────────────  ───
数字       token token token token token token token token token token       "a"
           token token token token last
\u001B[2J  !s1
           !r2
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestGridFitsAndLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, columns := range []int{1, 5, 15, 25, 200} {
		g, entries := Grid{Corner: "State"}, 0
		for i := range columns {
			g.Columns = append(g.Columns, fmt.Sprint("t", i))
		}
		for i := range 10 {
			row := GridRow{Label: Plain(fmt.Sprint(i))}
			for j := range columns {
				if random.IntN(3) == 0 {
					row.Cells = append(row.Cells, GridCell{Column: j, Entry: Code(fmt.Sprint("s", entries))})
					entries++
				}
			}
			g.Rows = append(g.Rows, row)
		}
		out := written(t, plainText, func(w Writer) { w.Grid(g) })
		if got := len(regexp.MustCompile(`\bs\d+`).FindAllString(out, -1)); got != entries {
			t.Errorf("%d columns: %d entries are shown, want %d", columns, got, entries)
		}
		for line := range strings.SplitSeq(out, "\n") {
			if textWidth(line) > 80 {
				t.Errorf("%d columns: too wide: %s", columns, line)
			}
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	records, err := csv.NewReader(strings.NewReader(written(t, CSV, awkwardTable))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range awkward {
		if slices.Contains([]string{"=1+1", "--", "@x"}, want) {
			want = "'" + want
		}
		if got := records[i+1]; got[0] != want || got[1] != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestHTMLKeepsText(t *testing.T) {
	out := written(t, func(w io.Writer) Writer { return HTML(w, "<script>") }, awkwardTable)
	if strings.Contains(out, "<script") {
		t.Error("a symbol became an element")
	}
	var got []string
	for _, row := range regexp.MustCompile(`<td>([^<]*)<td><code>([^<]*)</code>`).FindAllStringSubmatch(out, -1) {
		if row[1] == row[2] {
			got = append(got, html.UnescapeString(row[1]))
		}
	}
	if diff := cmp.Diff(awkward, got); diff != "" {
		t.Error(diff)
	}
}

func TestMarkdownKeepsText(t *testing.T) {
	lines := strings.Split(written(t, Markdown, awkwardTable), "\n")[2:]
	inline := func(cell string) string {
		cell = strings.TrimSpace(cell)
		if code, ok := strings.CutPrefix(cell, "`"); ok {
			return strings.TrimSuffix(code, "`")
		}
		cell = regexp.MustCompile(`<[^>]*>`).ReplaceAllString(cell, "")
		return html.UnescapeString(regexp.MustCompile(`\\(.)|[*_]`).ReplaceAllString(cell, "$1"))
	}
	for i, want := range awkward {
		cells := strings.Split(lines[i], "|")
		if len(cells) != 4 || inline(cells[1]) != want || inline(cells[2]) != want {
			t.Errorf("%q is written as %s", want, lines[i])
		}
	}
}

// requireProgram skips the test where a program is missing. The exhaustive run
// fails there, so that the test cannot go unrun for ever.
func requireProgram(t *testing.T, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err == nil {
		return
	}
	if os.Getenv("LLSCHEME_EXHAUSTIVE") != "" {
		t.Fatalf("%s is not installed", name)
	}
	t.Skipf("%s is not installed", name)
}

func TestLaTeXCompilesAndKeepsText(t *testing.T) {
	requireProgram(t, "pdflatex")
	tex := written(t, LaTeX, func(w Writer) {
		awkwardTable(w)
		var letters []Phrase
		for r := range rune(0x2400) {
			if r < 0x400 || r >= 0x2000 && mathName(r) != "" {
				letters = append(letters, Plain(string(r)), Code(string(r)))
			}
		}
		w.Paragraph(Join(" ", letters...))
		all := strings.Join(awkward, " ") + " 数 → ε"
		w.Heading(1, "", all)
		w.Card("", Code(all))
		w.List(Plain("[x]"), Quote(all).In(Conflict))
		w.Verbatim(all + "\n\n")
		wide := Code(strings.Repeat("w", latexColumns))
		w.Grid(Grid{Columns: []string{"a"}, Rows: []GridRow{{Cells: []GridCell{{Entry: wide}}}}})
		w.Table(Table{Rows: [][]Phrase{{Unbroken(strings.Repeat("item ", 15)), Plain(strings.Repeat("why ", 20))}}})
		w.Trees(&draw.Tree{Label: "_", Children: []*draw.Tree{{Label: "%"}}})
		w.Trees(&draw.Tree{Label: all, Children: []*draw.Tree{{Label: "$"}}})
	})
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "a.tex"), []byte(tex), 0o666); err != nil {
		t.Fatal(err)
	}
	run := func(args ...string) string {
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Dir = dir
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", args[0], err, out)
		}
		return string(out)
	}
	run("pdflatex", "-interaction=nonstopmode", "a.tex")
	requireProgram(t, "pdftotext")
	words := strings.Fields(run("pdftotext", "-layout", "a.pdf", "-"))
	for _, want := range awkward {
		if !strings.Contains(want, "`") && !slices.Contains(words, want) { // ` is printed as an opening quote
			t.Errorf("%s is not on the page", want)
		}
	}
}

func TestLongWordKeepsColumnsInLine(t *testing.T) {
	narrow := func(w io.Writer) Writer { return Text(w, Screen{Columns: 44}) }
	got := written(t, narrow, func(w Writer) {
		table := Table{Head: Head("Name", "FIRST", "FOLLOW")}
		table.Add(Code("a_rather_long_name"), Code("one two three four"), Code("five six seven"))
		w.Table(table)
	})
	want := `Name                FIRST        FOLLOW
──────────────────  ───────────  ───────────
a_rather_long_name  one two      five six
                    three four   seven
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
