package engine

import "firstmover/engine/lp"

// openBackend returns the maker of relaxations, and a function to call when the solve is over.
func openBackend(backend Backend) (newLP lp.Maker, release func(), err error) {
	if backend == HiGHS {
		return nil, nil, inputErrorf("this build cannot use HiGHS; use the built-in LP")
	}
	return lp.NewSimplex, func() {}, nil
}
