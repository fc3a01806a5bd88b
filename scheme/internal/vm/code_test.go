package vm

import (
	"reflect"
	"testing"

	"github.com/llscheme/llscheme/scheme/internal/value"
)

// The loop steps through code and registers by these constants, unchecked.
func TestSizes(t *testing.T) {
	if size := reflect.TypeFor[Instr]().Size(); size != InstrSize {
		t.Errorf("an Instr takes %d bytes, not %d", size, InstrSize)
	}
	if size := reflect.TypeFor[Value]().Size(); size != value.Size {
		t.Errorf("a Value takes %d bytes, not %d", size, value.Size)
	}
}
