package lib

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

func foldCase(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }

func compareFolded(a, b rune) int { return cmp.Compare(foldCase(a), foldCase(b)) }

func chars() []def {
	test := func(f func(rune) bool, others ...*unicode.RangeTable) vm.Func {
		return aChar.test(func(v Value) bool {
			return f(v.Char()) || v.Char() > unicode.MaxASCII && unicode.In(v.Char(), others...)
		})
	}
	convert := func(f func(rune) rune) vm.Func {
		return func(m *machine, a []Value) Value { return value.Char(f(char(m, a, 0))) }
	}
	return slices.Concat(
		aChar.comparisons("char", "?", func(_ *machine, a, b Value) int { return cmp.Compare(a.Char(), b.Char()) }),
		aChar.comparisons("char-ci", "?", func(_ *machine, a, b Value) int { return compareFolded(a.Char(), b.Char()) }),
		[]def{
			{"char?", "obj", aChar.predicate},
			{"char-alphabetic?", "char", test(unicode.IsLetter, unicode.Nl, unicode.Other_Alphabetic)},
			{"char-numeric?", "char", test(unicode.IsNumber)},
			{"char-whitespace?", "char", test(unicode.IsSpace)},
			{"char-upper-case?", "char", test(unicode.IsUpper, unicode.Other_Uppercase)},
			{"char-lower-case?", "char", test(unicode.IsLower, unicode.Other_Lowercase)},
			{"char-upcase", "char", convert(unicode.ToUpper)},
			{"char-downcase", "char", convert(unicode.ToLower)},
			{"char->integer", "char", func(m *machine, a []Value) Value { return value.Int(int(char(m, a, 0))) }},
			{"integer->char", "n", func(m *machine, a []Value) Value {
				r := rune(min(count(m, a, 0), unicode.MaxRune+1))
				if !utf8.ValidRune(r) {
					panic(m.Expected(0, "a Unicode code point"))
				}
				return value.Char(r)
			}},
		})
}

func texts() []def {
	comparing := func(compare func(a, b rune) int) func(m *machine, a, b Value) int {
		return func(m *machine, a, b Value) int {
			m.Work(len(a.Str().Runes) / value.CharsPerStep)
			return slices.CompareFunc(a.Str().Runes, b.Str().Runes, compare)
		}
	}
	return slices.Concat(
		aString.comparisons("string", "?", comparing(cmp.Compare[rune])),
		aString.comparisons("string-ci", "?", comparing(compareFolded)),
		[]def{
			{"symbol?", "obj", aSymbol.predicate},
			{"symbol->string", "symbol", func(m *machine, a []Value) Value { return newString(m, aSymbol.arg(m, a, 0).Name()) }},
			{"string->symbol", "string", func(m *machine, a []Value) Value {
				const symbolSize = 64
				name := text(m, a, 0)
				m.Alloc(symbolSize + len(name))
				return value.Symbol(name)
			}},
			{"string?", "obj", aString.predicate},
			{"make-string", "length [char]", func(m *machine, a []Value) Value {
				s := allocString(m, count(m, a, 0))
				if len(a) > 1 {
					fill(s.Str().Runes, char(m, a, 1))
				}
				return s
			}},
			{"string", "char ...", stringOf},
			{"list->string", "chars", func(m *machine, a []Value) Value { return stringOf(m, elements(m, a, 0)) }},
			{"string->list", "string", func(m *machine, a []Value) Value {
				s, list := runes(m, a, 0), value.Nil
				m.AllocPairs(len(s))
				for _, r := range slices.Backward(s) {
					list = value.Cons(value.Char(r), list)
				}
				return list
			}},
			{"string-length", "string", func(m *machine, a []Value) Value { return value.Int(len(runes(m, a, 0))) }},
			{"string-ref", "string k", func(m *machine, a []Value) Value {
				s := runes(m, a, 0)
				return value.Char(s[index(m, a, 1, len(s))])
			}},
			{"string-set!", "string k char", func(m *machine, a []Value) Value {
				s := mutableRunes(m, a)
				s[index(m, a, 1, len(s))] = char(m, a, 2)
				return value.Void
			}},
			{"string-fill!", "string char", func(m *machine, a []Value) Value {
				s := mutableRunes(m, a)
				m.Work(len(s) / value.CharsPerStep)
				fill(s, char(m, a, 1))
				return value.Void
			}},
			{"substring", "string start [end]", substring},
			{"string-copy", "string", stringAppend},
			{"string-append", "string ...", stringAppend},
		})
}

func fill[T rune | Value](items []T, with T) {
	for i := range items {
		items[i] = with
	}
}

func char(m *machine, a []Value, i int) rune { return aChar.arg(m, a, i).Char() }

func runes(m *machine, a []Value, i int) []rune { return aString.arg(m, a, i).Str().Runes }

func text(m *machine, a []Value, i int) string {
	s := runes(m, a, i)
	m.Work(len(s) / value.CharsPerStep)
	return string(s)
}

func mutableRunes(m *machine, a []Value) []rune {
	if aString.arg(m, a, 0).Str().Literal {
		panic(fault.New("cannot change the literal %s", vm.Brief(a[0])).WithHint("change a string-copy of it"))
	}
	return a[0].Str().Runes
}

func allocString(m *machine, length int) Value {
	m.Alloc(value.PairSize + length*value.CharSize)
	m.Work(length / value.CharsPerStep)
	return value.NewString(make([]rune, length))
}

func newString(m *machine, text string) Value {
	s := allocString(m, utf8.RuneCountInString(text))
	i := 0
	for _, r := range text {
		s.Str().Runes[i] = r
		i++
	}
	return s
}

func stringOf(m *machine, chars []Value) Value {
	s := allocString(m, len(chars))
	for i, c := range chars {
		if !aChar.has(c) {
			panic(fault.New("expected characters, but one is %s", vm.Brief(c)))
		}
		s.Str().Runes[i] = c.Char()
	}
	return s
}

func substring(m *machine, a []Value) Value {
	s := runes(m, a, 0)
	if len(a) > 2 {
		s = s[:index(m, a, 2, len(s)+1)]
	}
	s = s[index(m, a, 1, len(s)+1):]
	part := allocString(m, len(s))
	copy(part.Str().Runes, s)
	return part
}

func stringAppend(m *machine, a []Value) Value {
	total := 0
	for i := range a {
		total += len(runes(m, a, i))
	}
	whole := allocString(m, total)
	rest := whole.Str().Runes
	for _, s := range a {
		rest = rest[copy(rest, s.Str().Runes):]
	}
	return whole
}
