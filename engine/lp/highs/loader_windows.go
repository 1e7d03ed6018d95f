//go:build amd64 || arm64

package highs

import "syscall"

func openFile(name string) (uintptr, error) {
	file, err := syscall.LoadLibrary(name)
	return uintptr(file), err
}

func findSymbol(file uintptr, name string) (uintptr, error) {
	return syscall.GetProcAddress(syscall.Handle(file), name)
}
