package cli

// Each folder of testdata/misread holds files that are easy to read as the wrong
// market. The optima here were found by brute force on the right one.

import (
	"path/filepath"
	"strings"
	"testing"
)

const (
	solvePlaces = "solve places.csv -p 2 -r 1"
	solveSites  = "solve customers.csv --sites sites.csv -p 2 -r 1"
	solveTrips  = solveSites + " --distances od.csv"
)

func invokeIn(t *testing.T, folder, command string) transcript {
	t.Helper()
	t.Chdir(filepath.Join("testdata", "misread", folder))
	return invoke(t, strings.Fields(command)...)
}

func TestTrickyFilesGiveTheRightOptimum(t *testing.T) {
	for _, c := range []struct {
		folder, command string
		optimum         float64
		warning         string
	}{
		{"arcgis-facilitytype-ignored", solveSites, 405.613476, ""},
		{"arcgis-rank-beats-matching-id", solveTrips, 597.288676, ""},
		{"arcgis-shape-length", solveTrips, 650.959371, ""},
		{"bracket-pairs-lon-lat", solvePlaces, 633.680271, "read as [longitude, latitude]"},
		{"crs-degrees", "solve crs4490.geojson -p 2 -r 1", 319.997362, ""},
		{"origin-with-no-rows", solveTrips, 324.491866, `no row for 1 customer, such as "c4"`},
		{"pop-min-over-pop-max", solvePlaces + " --demand-column pop_max", 633.680271, ""},
		{"sentinel-unreachable", solveTrips, 324.491866, "2147483647 was taken for a mark of no route"},
		{"sites-flag-twice", solveSites + " --sites more.csv", 612.145949, ""},
		{"unreachable-NA", solveTrips, 597.288676, ""},
		{"unreachable-null", solveTrips, 597.288676, ""},
		{"xlsx-formula-distances", "solve formula_dist.xlsx --sites formula_dist.xlsx --distances formula_dist.xlsx -p 2 -r 1", 316.7395, ""},
		{"xlsx-formula-distances", "solve plain.xlsx --sites plain.xlsx --distances plain.xlsx -p 2 -r 1", 316.7395, ""},
		{"xy-degrees-two-decimals", solvePlaces + " --coordinates degrees", 633.661111, ""},
	} {
		t.Run(c.folder, func(t *testing.T) {
			got := invokeIn(t, c.folder, c.command+" --json")
			if got.status != exitResult || strings.Contains(got.stderr, "warning:") != (c.warning != "") {
				t.Fatalf("got status %d and %q, want the warning %q", got.status, got.stderr, c.warning)
			}
			wantTexts(t, got.stderr, c.warning)
			wantNear(t, "the optimum", decodeAs[struct{ Objective float64 }](t, got.stdout).Objective, c.optimum)
		})
	}
}

func TestTrickyFilesAreRefused(t *testing.T) {
	for _, c := range []struct{ folder, command, message string }{
		{"all-zero-matrix", solveTrips, "every distance in it is 0"},
		{"pmed-edge-list", "solve graph.txt -p 2 -r 1", "an OR-Library edge list of 5 nodes"},
		{"pop-min-over-pop-max", solvePlaces, `"pop_max", "pop_min" could each be the demand; choose one with --demand-column`},
		{"xlsx-date-demand", "check date_demand.xlsx", `row 3, column "demand": the demand "2024-03-05" is a date`},
	} {
		t.Run(c.folder, func(t *testing.T) { invokeIn(t, c.folder, c.command).wantFailure(t, exitBadInput, c.message) })
	}
}

func TestTrickyFilesAreDescribed(t *testing.T) {
	for _, c := range []struct {
		folder, files string
		texts         []string
		warnings      int
	}{
		{"crs-projected", "crs4647.geojson --decay exp:0.0003", []string{"straight lines"}, 0},
		{"duplicate-names-as-id", "places.csv", []string{"name = name", "ids are row numbers", "4 customers with a total demand of 1,050"}, 0},
		{"null-island", "places.csv", []string{`line 4: "c" is at 0,0`, "failed geocode"}, 1},
		{"qi-layout", "m.csv", []string{"3 customers with a total demand of 3; 2 candidate sites"}, 0},
		{"tsv-stray-quote", "places.tsv", []string{"4 customers with a total demand of 1,050"}, 0},
		{"xlsx-clock-times", "times.xlsx --sites times.xlsx --distances times.xlsx", []string{"a typical site is 13 min away"}, 0},
		{"xlsx-formula-zero", "xlsxwriter_formula.xlsx", []string{"total demand of 440"}, 0},
		{"xlsx-hidden-row", "hidden_row.xlsx", []string{"5 customers", "hidden rows were read like the others (1, from row 6)"}, 1},
		{"xlsx-hidden-sheet", "hidden_sheet.xlsx", []string{"5 customers", `"Customers" is hidden`}, 1},
		{"xlsx-hidden-sheet", "hidden_sheet.xlsx#Customers", []string{"3 customers"}, 0},
		{"xlsx-merged-role", "merged_role.xlsx --sites merged_role.xlsx", []string{"4 sites (2 closed)"}, 0},
		{"xlsx-text-thousands-points", "places.xlsx", []string{"total demand of 11,050"}, 0},
		{"xy-degrees-two-decimals", "places.csv --decay exp:20", []string{"look like longitude and latitude"}, 1},
	} {
		t.Run(c.folder, func(t *testing.T) {
			checked := invokeIn(t, c.folder, "check "+c.files).stdout
			wantTexts(t, checked, c.texts...)
			if got := strings.Count(checked, "\nWarning"); got != c.warnings {
				t.Errorf("got %d warnings, want %d in:\n%s", got, c.warnings, checked)
			}
			wantSolveToRepeatCheck(t, strings.Fields(c.files))
		})
	}
}

func wantSolveToRepeatCheck(t *testing.T, files []string) {
	t.Helper()
	report := jsonOf[struct {
		Files    []struct{ Notes []string }
		Warnings []string
	}](t, append([]string{"check"}, files...)...)
	said := invoke(t, append([]string{"solve", "-p", "1", "-r", "1", "--json"}, files...)...).stderr
	wantTexts(t, said, report.Warnings...)
	for _, file := range report.Files {
		wantTexts(t, said, file.Notes...)
	}
}
