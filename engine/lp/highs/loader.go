//go:build (darwin || linux || windows) && (amd64 || arm64)

package highs

import (
	"sync"

	"github.com/ebitengine/purego"
)

// bind makes the func that field points to call the named function, if the library has it.
func bind(file uintptr, name string, field any) bool {
	address, err := findSymbol(file, name)
	if err == nil {
		purego.RegisterFunc(field, address)
	}
	return err == nil
}

// interruptCallback is made once, as a process has few callbacks and can free none.
var interruptCallback = sync.OnceValue(func() uintptr { return purego.NewCallback(onIteration) })
