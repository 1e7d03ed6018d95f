//go:build (darwin || linux) && (amd64 || arm64)

package highs

import "github.com/ebitengine/purego"

func openFile(name string) (uintptr, error) {
	return purego.Dlopen(name, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

var findSymbol = purego.Dlsym
