package source

import (
	"errors"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":             "é a\nb",
		"with a mark, CRLF": "\xef\xbb\xbfé a\r\nb",
		"CR, Ctrl-Z":        "é a\rb\x1a",
		"Windows-1252":      "\xe9 a\nb",
		"UTF-16LE":          "\xff\xfe\xe9\x00 \x00a\x00\n\x00b\x00",
		"UTF-16BE":          "\xfe\xff\x00\xe9\x00 \x00a\x00\n\x00b",
		"unmarked UTF-16LE": "\xe9\x00 \x00a\x00\n\x00b\x00",
		"unmarked UTF-16BE": "\x00\xe9\x00 \x00a\x00\n\x00b",
	} {
		if got, err := Decode([]byte(data)); got != "é a\nb" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, _ := Decode([]byte("ε \x93x\x94")); got != "ε “x”" {
		t.Errorf("mixed encodings: got %q", got)
	}
	if _, err := Decode([]byte("\x7fELF\x02\x01\x00\x00\x00\x03")); !errors.Is(err, ErrBinary) {
		t.Errorf("binary data: got %v", err)
	}
}

func TestDetail(t *testing.T) {
	f := &File{Name: "f", Text: "one\n\t字\x1b x\nthree"}
	want := "f:2:5: bad x\n      字\\u001B x\n               ^\n"
	if got := f.Errorf(strings.Index(f.Text, "x"), "bad %s", "x").Detail(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	f.Text = strings.Repeat("a", 500) + "X" + strings.Repeat("b", 500)
	line, caret, _ := strings.Cut(f.Position(500).Excerpt(), "\n")
	if len(line) > 160 || strings.Index(line, "X") != strings.Index(caret, "^") {
		t.Errorf("a long line:\n%s\n%s", line, caret)
	}
}
