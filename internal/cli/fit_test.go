package cli

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"firstmover/internal/format/input/table"
	"firstmover/internal/logic/fit"
	"firstmover/internal/testkit/testenv"
)

// wielandsMarket takes the places, the sales areas and the minutes of travel out of the survey's one sheet.
func wielandsMarket(t *testing.T, workbook string) []string {
	t.Helper()
	sheet, err := table.Open(t.Context(), table.Source{Path: workbook, Sheet: "interactionmatrix", MaxBytes: 1 << 20})
	if err != nil {
		t.Fatal(err)
	}
	defer sheet.Close()
	cell := func(row table.Row, name string) string { return row.Cell(slices.Index(sheet.Head[0].Cells, name)) }
	customers, stores, minutes := "id\n", "id,size\n", "customer,site,minutes\n"
	for _, row := range sheet.Head[1:] {
		from, to := cell(row, "Quellort"), cell(row, "Zielort")
		if to == cell(sheet.Head[1], "Zielort") {
			customers += from + "\n"
		}
		if from == cell(sheet.Head[1], "Quellort") {
			stores += to + "," + cell(row, "VF") + "\n"
		}
		minutes += fmt.Sprintf("%s,%s,%s\n", from, to, cell(row, "Dist_Min"))
	}
	dir := t.TempDir()
	return []string{putFile(t, dir, "c.csv", customers), "--sites", putFile(t, dir, "s.csv", stores), "--distances", putFile(t, dir, "d.csv", minutes)}
}

// The wanted figures are SciPy 1.17's: scipy.optimize.minimize by Nelder-Mead on the same likelihood, and errors from
// the numerical derivatives of scipy.differentiate. Each error is the larger of the plain one and that clustered by customer.
func TestFitAgreesWithSciPyOnWielandsSurvey(t *testing.T) {
	workbook := testenv.Data(t, "gis/Wieland2015.xlsx")
	args := slices.Concat([]string{"fit"}, wielandsMarket(t, workbook),
		[]string{"--trips", workbook + "#interactionmatrix", "--trips-columns", "Quellort,Zielort,Anb_Eink", "--amount", "count"})
	got := jsonOf[fit.Fit](t, args...)
	for k, want := range [][]float64{
		{0.1352470, 0.0176047, 1.0432004, 0.1304085, -998.3297796, 0.5075260},
		{1.2697530, 0.1728579, 1.1052013, 0.0741342, -1005.0408643, 0.5075260},
	} {
		law := got.Laws[k]
		figures := []float64{law.Rate.Value, law.Rate.Error, law.SizeExponent.Value, law.SizeExponent.Error, law.LogLikelihood, *got.Vuong}
		if !slices.EqualFunc(figures, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Errorf("the %s law has %v, want %v", law.Name, figures, want)
		}
	}
	wantTexts(t, outputOf(t, args...), "813 trips from 19 customers to 5 stores", "Use --decay exp:0.135 --size-exponent 1.04", "cannot tell the two laws apart")
}

func TestAFitsDecayIsWhatSolveTakes(t *testing.T) {
	dir := t.TempDir()
	trips := putFile(t, dir, "trips.csv", "customer,store,count\nc1,A,80\nc1,B,20\nc2,A,30\nc2,B,70\n")
	got := jsonOf[struct{ Decay string }](t, onTwoStores("fit", "--trips", trips)...)
	if solved := jsonOf[struct{ Decay string }](t, onTwoStores("solve", "-p", "1", "-r", "1", "--decay", got.Decay)...); solved != got {
		t.Errorf("fit gives %q, and solve %q", got.Decay, solved.Decay)
	}
	nearest := putFile(t, dir, "nearest.csv", "customer,store\nc1,A\nc2,B\n")
	wantTexts(t, outputOf(t, onTwoStores("fit", "--trips", nearest)...), "cannot tell the decay")
	wantTexts(t, outputOf(t, onTwoStores("fit", "--trips", nearest, "--json")...), `"decay": null`)
	invoke(t, onTwoStores("fit")...).wantFailure(t, exitBadInput, "--trips survey.csv")
	invoke(t, onTwoStores("fit", "--trips", "absent.csv")...).wantFailure(t, exitBadInput, "absent.csv")
}
