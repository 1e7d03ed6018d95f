//go:build !((darwin || linux || windows) && (amd64 || arm64))

package highs

import "errors"

func openFile(string) (uintptr, error) {
	return 0, unfitError{errors.New("HiGHS can be loaded only on Linux, macOS and Windows, on amd64 or arm64")}
}

func bind(uintptr, string, any) bool { return false }

func interruptCallback() uintptr { return 0 }
