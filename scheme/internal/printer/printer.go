// Package printer writes values as Racket's R5RS does. It does not recurse, and
// it ends on circular data.
package printer

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/llscheme/llscheme/scheme/internal/number"
	"github.com/llscheme/llscheme/scheme/internal/syntax"
	"github.com/llscheme/llscheme/scheme/internal/value"
)

// A Printer is a style of writing values.
type Printer struct {
	// Display writes strings, characters and symbols bare.
	Display bool
	// ProcName gives a procedure's name, or nothing.
	ProcName func(value.Value) string
	// Tick is called for each part in the search for cycles, which comes before
	// any text. It may raise a fault.
	Tick func()
}

// A task is what remains to write of a list or a vector.
type task struct {
	list  value.Value
	items []value.Value
}

// Print hands out the text of v piece by piece, until emit returns false.
func (p Printer) Print(v value.Value, emit func(string) bool) {
	p.print(v, p.findLabels(v), emit)
}

func (p Printer) print(v value.Value, labels map[value.Value]*label, emit func(string) bool) {
	var open []task
	ok := true
	put := func(s string) { ok = ok && emit(s) }
	for ok {
		l := labels[v]
		if l != nil && !l.written {
			put(fmt.Sprintf("#%d=", l.number))
			l.written, l = true, nil
		}
		switch {
		case l != nil:
			put(fmt.Sprintf("#%d#", l.number))
		case v.Is(value.KindPair):
			put("(")
			open, v = append(open, task{list: v.Pair().Cdr}), v.Pair().Car
			continue
		case v.Is(value.KindVector) && len(v.Items()) > 0:
			put("#(")
			open, v = append(open, task{value.Nil, v.Items()[1:]}), v.Items()[0]
			continue
		default:
			put(p.leaf(v))
		}
		for len(open) > 0 && open[len(open)-1].list == value.Nil && len(open[len(open)-1].items) == 0 {
			put(")")
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return
		}
		put(" ")
		switch t := &open[len(open)-1]; {
		case len(t.items) > 0:
			v, t.items = t.items[0], t.items[1:]
		case t.list.Is(value.KindPair) && labels[t.list] == nil:
			v, t.list = t.list.Pair().Car, t.list.Pair().Cdr
		default:
			put(". ")
			v, t.list = t.list, value.Nil
		}
	}
}

// Cut gives the text of v, ending in ... if it would pass limit characters. It
// takes time in proportion to the limit, not to v.
func (p Printer) Cut(v value.Value, limit int) (text string, whole bool) {
	var out []rune
	p.print(v, nil, func(s string) bool {
		for _, r := range s {
			if out = append(out, r); len(out) > limit {
				return false
			}
		}
		return true
	})
	if len(out) > limit {
		return string(out[:limit]) + "...", false
	}
	return string(out), true
}

func (p Printer) leaf(v value.Value) string {
	switch v.Kind() {
	case value.KindNil:
		return "()"
	case value.KindTrue:
		return "#t"
	case value.KindFalse:
		return "#f"
	case value.KindVoid:
		return "#<void>"
	case value.KindEOF:
		return "#<eof>"
	case value.KindVector:
		return "#()"
	case value.KindValues:
		return fmt.Sprintf("#<%d values>", len(v.Items()))
	case value.KindObject:
		object, _ := value.ObjectOf[value.Object](v)
		return object.String()
	case value.KindChar:
		if p.Display {
			return string(v.Char())
		}
		return writeChar(v.Char())
	case value.KindString:
		if p.Display {
			return v.Text()
		}
		return writeString(v.Str().Runes)
	case value.KindSymbol:
		if p.Display {
			return v.Name()
		}
		return writeSymbol(v.Name())
	}
	if number.Is(v) {
		return number.Format(v, 10)
	}
	if name := p.ProcName(v); name != "" {
		return "#<procedure:" + syntax.Fold(name) + ">"
	}
	return "#<procedure>"
}

func codePoint(r rune) string {
	if r > 0xffff {
		return fmt.Sprintf(`\U%08X`, r)
	}
	return fmt.Sprintf(`\u%04X`, r)
}

func writeChar(r rune) string {
	for _, known := range syntax.CharNames {
		if r == known.Char {
			return `#\` + known.Name
		}
	}
	if !unicode.IsPrint(r) {
		return "#" + codePoint(r)
	}
	return `#\` + string(r)
}

func writeString(runes []rune) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range runes {
		switch i := strings.IndexRune(syntax.EscapedChars, r); {
		case i >= 0 && r != '\'':
			b.WriteByte('\\')
			b.WriteByte(syntax.EscapeLetters[i])
		case !unicode.IsGraphic(r):
			b.WriteString(codePoint(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String() + `"`
}

func writeSymbol(name string) string {
	special := func(r rune) bool { return syntax.IsDelimiter(r) || r == '|' || r == '\\' || r != unicode.ToLower(r) }
	if !strings.Contains(name, "|") {
		if name == "" || name == "." || name[0] == '#' && !strings.HasPrefix(name, "#%") ||
			strings.ContainsFunc(name, special) || syntax.LooksNumeric(name) {
			return "|" + name + "|"
		}
		return name
	}
	var b strings.Builder
	for i, r := range name {
		if special(r) || i == 0 && r == '#' {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
