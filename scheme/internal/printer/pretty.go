package printer

import (
	"strings"

	"github.com/llscheme/llscheme/scheme/internal/value"
)

// Pretty is Print laid out for a width: a list of lists that does not fit has
// one element a line, and a list of atoms fills its lines.
func (p Printer) Pretty(v value.Value, width int, emit func(string) bool) {
	if p.findLabels(v) != nil {
		p.Print(v, emit)
		return
	}
	l := layout{Printer: p, width: width, emit: emit}
	l.value(v)
}

type layout struct {
	Printer
	width, column int
	emit          func(string) bool
	stopped       bool
}

func (l *layout) put(s string) bool {
	l.column += len([]rune(s))
	l.stopped = l.stopped || !l.emit(s)
	return !l.stopped
}

func (l *layout) fits(v value.Value) bool {
	_, whole := l.Cut(v, max(l.width-l.column-1, 0))
	return whole
}

// value recurses only while there is room to indent, so the width bounds its depth.
func (l *layout) value(v value.Value) {
	if _, end := value.Length(v); end != value.Nil || l.column > l.width*2/3 || l.fits(v) {
		l.print(v, nil, l.put)
		return
	}
	l.put("(")
	indent := l.column
	previous := value.Absent
	for item := range value.Elements(v) {
		switch {
		case l.stopped:
			return
		case previous == value.Absent:
		case previous.Is(value.KindPair), !l.fits(item) && (!item.Is(value.KindPair) || l.column > l.width/3):
			l.put("\n" + strings.Repeat(" ", indent))
			l.column = indent
		default:
			l.put(" ")
		}
		l.value(item)
		previous = item
	}
	l.put(")")
}
