package input

import (
	"slices"
	"strings"
	"testing"

	"firstmover/internal/testkit/testenv"
)

const (
	guoLayout       = "3,2, # demand points, # candidate sites\n15,35,7\n6.125,63,3\n42,21,8\n64,60\n23,8\n"
	biesingerLayout = "test_3\n3 points: facilities and clients\n\n\nCoordinates of points in Euclidean plane and weight\n\tx\t\ty\t\tr\n\n" +
		"0\t    33.955\t  45.064\t5\n1\t    14.991\t  95.466\t4\n2\t     1.901\t   5.466\t2\n"
)

func TestGuoLayout(t *testing.T) {
	wantAllSame(t, given{file: "x,y,demand\n15,35,7\n6.125,63,3\n42,21,8\n", sites: "x,y\n64,60\n23,8\n"}, map[string]formCase{
		"as published":    file(guoLayout),
		"no comment":      file(headed("3,2", guoLayout)),
		"short comment":   file(headed("3,2 # m, n", guoLayout)),
		"through Excel":   file("\ufeff" + replace(guoLayout, "\n", ";\r\n", ",", ";", ".", ",")),
		"below a title":   file("A small case\n\n" + guoLayout),
		"parted by space": file(replace(headed("3,2", guoLayout), ",", " ")),
	})
}

func TestBiesingerLayout(t *testing.T) {
	clean := given{file: "id,x,y,demand\n0,33.955,45.064,5\n1,14.991,95.466,4\n2,1.901,5.466,2\n", flags: Request{Decay: "inverse"}}
	wantAllSame(t, clean, map[string]formCase{
		"as published":  file(biesingerLayout),
		"tabs expanded": file(replace(biesingerLayout, "\t", "    ")),
		"CR LF":         file(replace(biesingerLayout, "\n", "\r\n")),
	})
	if got := (given{file: biesingerLayout, flags: Request{Decay: "power:2"}}).mustLoad(t).Market.Decay.String(); got != "power:2" {
		t.Errorf("the decay is %s, want the flag's", got)
	}
}

const uflLibLayout = "FILE: small.txt\n2 3 0 \n1 3000 4 5 6 \n2 3000 9 7 3 \n"

func TestUflLibLayout(t *testing.T) {
	clean := given{file: "id\n1\n2\n3\n", sites: "id\n1\n2\n", distances: "4,9\n5,7\n6,3\n", flags: Request{Decay: "inverse"}}
	wantSameMarket(t, given{file: uflLibLayout}.mustLoad(t).Market, clean.mustLoad(t).Market)
}

func TestBadLayouts(t *testing.T) {
	wantErrors(t, map[string]errorCase{
		"cut off":          {file(strings.TrimSuffix(guoLayout, "23,8\n")), "line 5: the file ends after 4 of the 5 rows"},
		"cut in a row":     {file(strings.TrimSuffix(guoLayout, ",8\n")), "line 6: the row has 1 cell where the layout has x, y"},
		"too long":         {file(guoLayout + "1,1\n"), "line 7: the file goes on"},
		"wrong counts":     {file(replace(guoLayout, "3,2,", "2,3,")), "line 4: the row has 3 cells"},
		"a demand lacking": {file(replace(guoLayout, "15,35,7", "15,35")), "line 2: the row has 2 cells"},
		"edge list":        {file("3 3\n1 2 5\n2 3 4\n3 1 9\n"), "edge list of 3 nodes"},
		"a distance short": {file(replace(uflLibLayout, "7 3", "7")), "line 4…a cost and 3 distances"},
		"a site short":     {file(replace(uflLibLayout, "2 3 0", "3 3 0")), "ends after 2 of the 3 rows"},
		"no sites":         {file(replace(guoLayout, "3,2,", "5,0,")), "whole numbers from 1"},
		"not finite":       {file(replace(guoLayout, "42", "inf")), `line 4, column "x"…not a finite number`},
		"negative":         {file(replace(guoLayout, "35,7", "35,-7")), "line 2…negative"},
		"points cut off":   {file(replace(biesingerLayout, "3 points", "4 points")), "line 10: the file ends after 3 of the 4 rows"},
		"index twice":      {file(replace(biesingerLayout, "\n2\t", "\n1\t")), `line 10…"1" is also in line 9`},
	})
}

func TestPublishedFiles(t *testing.T) {
	for path, want := range map[string]struct {
		customers, sites int
		ids              []string
		decay            string
	}{
		"guo/instance_500_800.csv": {500, 800, []string{"1", "800"}, "exp:0.1"},
		"qi/instance_2000_100.csv": {2000, 100, []string{"1", "100"}, "exp:0.1"},
		"centroid/111EuclS.txt":    {100, 100, []string{"1", "100"}, "inverse"},
		"biesinger/111_n100_std":   {100, 100, []string{"0", "99"}, "inverse"},
	} {
		loaded, err := Load(t.Context(), Request{File: testenv.Data(t, path)})
		must(t, err)
		wantWarning(t, loaded, "")
		m := loaded.Market
		if ids := m.SiteIDs([]int{0, len(m.Sites) - 1}); len(m.Customers) != want.customers || len(m.Sites) != want.sites || !slices.Equal(ids, want.ids) || m.Decay.String() != want.decay {
			t.Errorf("%s has %d customers, %d sites with ids %v, and decay %v; want %v", path, len(m.Customers), len(m.Sites), ids, m.Decay, want)
		}
	}
}
