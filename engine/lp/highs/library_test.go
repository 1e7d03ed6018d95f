package highs

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"firstmover/internal/testkit/testenv"
)

// header is a file of the C API, without its comments, from beside the library.
func header(t *testing.T, name string) string {
	prefix := filepath.Dir(filepath.Dir(fileAt(os.Getenv(PathVariable))))
	text, err := os.ReadFile(filepath.Join(prefix, "include", "highs", name))
	if err != nil {
		testenv.Missing(t, "HiGHS's headers, beside the library that "+PathVariable+" names")
	}
	return regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|\bconst\b`).ReplaceAllString(string(text), "")
}

// cTypes gives the C types that each Go type may stand for.
var cTypes = map[string]string{
	"int32": "(HighsInt|int)", "[]int32": `HighsInt\*`, "*int32": `HighsInt\*`,
	"float64": "double", "[]float64": `double\*`, "*float64": `double\*`,
	"string": `char\*`, "highs.handle": `void\*`, "uintptr": `(void\*|HighsCCallbackType)`,
}

func TestFunctionsAreAsTheHeaderDeclaresThem(t *testing.T) {
	text, symbols := header(t, "interfaces/highs_c_api.h"), new(library).symbols()
	if fields := reflect.TypeFor[library]().NumField(); len(symbols) != fields-1 {
		t.Errorf("%d of %d functions are bound", len(symbols), fields-1)
	}
	for _, s := range symbols {
		function, result := reflect.TypeOf(s.field).Elem(), "void"
		var parameters []string
		for k := range function.NumIn() {
			parameters = append(parameters, `\s*`+cTypes[function.In(k).String()]+`\s+\w+`)
		}
		if function.NumOut() > 0 {
			result = cTypes[function.Out(0).String()]
		}
		declaration := fmt.Sprintf(`\b%s\s+Highs_%s\((void)?%s\);`, result, s.name, strings.Join(parameters, ","))
		if !regexp.MustCompile(declaration).MatchString(text) {
			t.Errorf("the header does not declare Highs_%s as %v", s.name, function)
		}
	}
}

func TestConstantsAreAsTheHeaderDefinesThem(t *testing.T) {
	text := header(t, "interfaces/highs_c_api.h")
	for name, value := range map[string]int{
		"StatusError": statusError, "ModelStatusOptimal": modelOptimal, "ModelStatusInfeasible": modelInfeasible,
		"ModelStatusObjectiveBound": modelObjectiveBound, "ModelStatusUnknown": modelUnknown,
		"BasisStatusLower": basisLower, "BasisStatusBasic": basisBasic, "BasisStatusUpper": basisUpper,
		"CallbackSimplexInterrupt": callbackSimplexInterrupt,
	} {
		if !strings.Contains(text, fmt.Sprintf(" kHighs%s = %d;", name, value)) {
			t.Errorf("kHighs%s is not %d", name, value)
		}
	}
}

func TestCallbackIsAsTheHeaderDeclaresIt(t *testing.T) {
	text := strings.Join(strings.Fields(header(t, "lp_data/HighsCallbackStruct.h")), "")
	for _, want := range []string{
		`\{intuser_interrupt;[^}]*\}HighsCallbackDataIn;`,
		`\(\*HighsCCallbackType\)\(int,char\*,HighsCallbackDataOut\*,HighsCallbackDataIn\*,void\*\)`,
	} {
		if !regexp.MustCompile(want).MatchString(text) {
			t.Errorf("the header has nothing like %s", want)
		}
	}
}

func TestOtherBuildsAreRefused(t *testing.T) {
	for _, build := range []struct {
		major, minor, bytes int32
		complaint           string
	}{{1, 15, 8, "64-bit integers"}, {1, oldestMinor - 1, 4, "it is HiGHS 1."}, {2, 20, 4, "it is HiGHS 2.20"}} {
		c := library{
			versionMajor:      func() int32 { return build.major },
			versionMinor:      func() int32 { return build.minor },
			getSizeofHighsInt: func(handle) int32 { return build.bytes },
		}
		if err := c.checkBuild(); err == nil || !strings.Contains(err.Error(), build.complaint) {
			t.Errorf("%+v: got %v", build, err)
		}
	}
}

func TestAPathWithoutHiGHSIsExplained(t *testing.T) {
	dir := t.TempDir()
	text := filepath.Join(dir, "notes.txt")
	if err := os.WriteFile(text, []byte("not a library"), 0o600); err != nil {
		t.Fatal(err)
	}
	paths := []string{dir, text, filepath.Join(dir, "absent")}
	if runtime.GOOS == "linux" {
		paths = append(paths, "libm.so.6") // a library, but another
	}
	for _, path := range paths {
		if _, err := find(path); err == nil || !strings.Contains(err.Error(), howToGetIt) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: got %v, want one line that says how to get HiGHS", path, err)
		}
	}
}

func TestAFolderStandsForTheLibraryInIt(t *testing.T) {
	dir := t.TempDir()
	file := filepath.Join(dir, "highsbox", "highs_dist", "lib", usualNames(runtime.GOOS)[0])
	if err := cmp.Or(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	if got := fileAt(dir); got != file {
		t.Errorf("got %s, want %s", got, file)
	}
}

// installFor puts a file where pip would put the library for this interpreter, given the expression that names its folder of packages.
func installFor(t *testing.T, python, packages string) string {
	t.Helper()
	folder, err := exec.Command(python, "-c", "import site, sysconfig; print("+packages+")").Output()
	file := filepath.Join(strings.TrimSpace(string(folder)), "highsbox", "highs_dist", "lib", usualNames(runtime.GOOS)[0])
	if err != nil {
		t.Fatal(err)
	}
	if err := cmp.Or(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestPipsLibraryIsFoundInAVirtualEnvironmentAndTheUsersSite(t *testing.T) {
	python, venv := testenv.Program(t, "python3"), t.TempDir()
	// With the system's packages in view, a virtual environment sees the user's too.
	if output, err := exec.Command(python, "-m", "venv", "--without-pip", "--system-site-packages", venv).CombinedOutput(); err != nil {
		testenv.Missing(t, fmt.Sprintf("Python's venv (%s)", output))
	}
	t.Setenv("PATH", filepath.Join(venv, "bin"))
	t.Setenv("PYTHONUSERBASE", t.TempDir())
	t.Setenv("PYTHONNOUSERSITE", "")
	t.Chdir(t.TempDir())
	python = filepath.Join(venv, "bin", "python3")
	want := []string{installFor(t, python, "sysconfig.get_path('platlib')"), installFor(t, python, "site.getusersitepackages()")}
	installFor(t, python, "'.'") // which must not be loaded
	if got := pipLibraries(); len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		t.Errorf("got %q, want %q first", got, want)
	}
	if names := slices.Collect(candidates); !slices.Contains(names, want[0]) {
		t.Errorf("%s is not among the names tried, %q", want[0], names)
	}
}
