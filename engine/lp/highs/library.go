// Package highs solves the search's relaxations with HiGHS, the open-source LP
// solver. It loads HiGHS's C library at run time, so the build needs no cgo.
//
// The package is not public.
package highs

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
)

// PathVariable is the environment variable that names the library's file.
const PathVariable = "FIRSTMOVER_HIGHS"

const howToGetIt = "run 'pip install highsbox', or set " + PathVariable + " to the library's file or folder, or use the built-in LP"

// library is the part of highs_c_api.h that is used. Each function is named
// Highs_ and then as here. An int32 is a HighsInt, and a handle is a void*.
type library struct {
	versionMajor, versionMinor func() int32
	getSizeofHighsInt          func(h handle) int32

	create  func() handle
	destroy func(h handle)

	setBoolOptionValue   func(h handle, option string, value int32) int32
	setIntOptionValue    func(h handle, option string, value int32) int32
	setDoubleOptionValue func(h handle, option string, value float64) int32
	setStringOptionValue func(h handle, option, value string) int32
	setCallback          func(h handle, callback, data uintptr) int32
	startCallback        func(h handle, kind int32) int32

	addCols                 func(h handle, count int32, cost, lower, upper []float64, entries int32, starts, index []int32, value []float64) int32
	addRows                 func(h handle, count int32, lower, upper []float64, entries int32, starts, index []int32, value []float64) int32
	deleteRowsByMask        func(h handle, mask []int32) int32
	changeColsBoundsByRange func(h handle, from, to int32, lower, upper []float64) int32

	run                func(h handle) int32
	clearSolver        func(h handle) int32
	getModelStatus     func(h handle) int32
	getIntInfoValue    func(h handle, info string, value *int32) int32
	getDoubleInfoValue func(h handle, info string, value *float64) int32
	getSolution        func(h handle, columnValue, columnDual, rowValue, rowDual []float64) int32
	getDualRay         func(h handle, found *int32, ray []float64) int32
	getBasis           func(h handle, columns, rows []int32) int32
	setBasis           func(h handle, columns, rows []int32) int32

	file uintptr // the system's handle of the library
}

// handle is one instance of HiGHS, in C's memory.
type handle uintptr

// symbol ties a function of the library to the field that calls it.
type symbol struct {
	name  string
	field any // a pointer to a func, as purego takes it
}

func (c *library) symbols() []symbol {
	return []symbol{
		{"versionMajor", &c.versionMajor}, {"versionMinor", &c.versionMinor}, {"getSizeofHighsInt", &c.getSizeofHighsInt},
		{"create", &c.create}, {"destroy", &c.destroy},
		{"setBoolOptionValue", &c.setBoolOptionValue}, {"setIntOptionValue", &c.setIntOptionValue},
		{"setDoubleOptionValue", &c.setDoubleOptionValue}, {"setStringOptionValue", &c.setStringOptionValue},
		{"setCallback", &c.setCallback}, {"startCallback", &c.startCallback},
		{"addCols", &c.addCols}, {"addRows", &c.addRows},
		{"deleteRowsByMask", &c.deleteRowsByMask}, {"changeColsBoundsByRange", &c.changeColsBoundsByRange},
		{"run", &c.run}, {"clearSolver", &c.clearSolver}, {"getModelStatus", &c.getModelStatus},
		{"getIntInfoValue", &c.getIntInfoValue}, {"getDoubleInfoValue", &c.getDoubleInfoValue},
		{"getSolution", &c.getSolution}, {"getDualRay", &c.getDualRay},
		{"getBasis", &c.getBasis}, {"setBasis", &c.setBasis},
	}
}

// Available returns nil if HiGHS can be used, or else says how to get it.
func Available() error {
	_, err := load()
	return err
}

// loaded holds the libraries by the value of PathVariable. None is ever
// unloaded, as HiGHS leaves thread-local data that points into its code.
var loaded sync.Map

func load() (*library, error) {
	path := os.Getenv(PathVariable)
	if c, known := loaded.Load(path); known {
		return c.(*library), nil
	}
	c, err := find(path)
	if err == nil {
		loaded.Store(path, c)
	}
	return c, err
}

// find opens the library at the path or, where that is empty, by its usual names and then among Python's packages.
func find(path string) (*library, error) {
	if path != "" {
		c, err := open(fileAt(path))
		if err != nil {
			return nil, fmt.Errorf("%s is %q, which cannot be used: %w; %s", PathVariable, path, err, howToGetIt)
		}
		return c, nil
	}
	problem := errors.New("the HiGHS library was not found")
	for name := range candidates {
		c, err := open(name)
		if err == nil {
			return c, nil
		}
		if errors.As(err, new(unfitError)) || filepath.IsAbs(name) && exists(name) {
			problem = fmt.Errorf("%s cannot be used: %w", name, err)
		}
	}
	return nil, fmt.Errorf("%w; %s", problem, howToGetIt)
}

// candidates yields the names to try. Python is started only if the system's loader has no HiGHS.
func candidates(yield func(name string) bool) {
	for _, name := range usualNames(runtime.GOOS) {
		if !yield(name) {
			return
		}
	}
	for _, name := range pipLibraries() {
		if !yield(name) {
			return
		}
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// unfitError is a library that loads, but is not a HiGHS that suits the binding.
type unfitError struct{ error }

func open(name string) (*library, error) {
	file, err := openFile(name)
	if err != nil {
		return nil, err
	}
	c := &library{file: file}
	for _, s := range c.symbols() {
		if !bind(file, "Highs_"+s.name, s.field) {
			return nil, unfitError{fmt.Errorf("it has no Highs_%s, so it is not HiGHS 1.%d or later", s.name, oldestMinor)}
		}
	}
	return c, c.checkBuild()
}

// oldestMinor is the oldest release of HiGHS 1 that the tests have been run on.
const oldestMinor = 7

// checkBuild refuses a library whose functions may not be as declared here. The
// width of HighsInt is an option of its build, and arrays of the wrong width would corrupt memory.
func (c *library) checkBuild() error {
	if major, minor := c.versionMajor(), c.versionMinor(); major != 1 || minor < oldestMinor {
		return unfitError{fmt.Errorf("it is HiGHS %d.%d, not 1.%d or a later 1.x", major, minor, oldestMinor)}
	}
	if bytes := c.getSizeofHighsInt(0); bytes != 4 {
		return unfitError{fmt.Errorf("it was built with %d-bit integers (HIGHSINT64), not the default 32", 8*bytes)}
	}
	return nil
}
