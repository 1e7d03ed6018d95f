package hugepage

import "syscall"

// advise ignores a refusal, which costs only speed.
func advise(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
