package input

import (
	"slices"
	"testing"

	"firstmover/engine/market"
)

func TestPlainHeadersOfDemand(t *testing.T) {
	forms := map[string]formCase{}
	for _, header := range []string{"pop_2020", "POP20", "pop_est", "Population (2020)", "total_pop", "TOT_POP", "pop_total", "pizza_demand", "demand_kg", "Demand (per year)", "Weight (kg)", "Demand (t/year)", "2020 Census Population"} {
		forms[header] = file(headed("id,x,y,"+header, towns))
	}
	forms["beside a part"] = file(before(headed("id,x,y,pop", towns), "pop_65_plus", "1", "2", "3", "4"))
	forms["beside a weight"] = file(before(headed("id,x,y,weight", towns), "population", "1", "2", "3", "4")).warns(`the demand is "weight", and not "population"`)
	wantAllSame(t, given{file: towns}, forms)
}

func TestPartsAndRatiosAreNoDemand(t *testing.T) {
	cases := map[string]errorCase{}
	for _, header := range []string{
		"pop_min", "pop_m", "pop65", "pop_0_14", "pop_10_20", "Population (65+)", "pop %", "pct_pop", "male_population", "pop_density", "demand_share",
	} {
		cases[header] = errorCase{file(headed("id,x,y,"+header, towns)), header + "…--demand-column"}
	}
	wantErrors(t, cases)
}

func TestUnusedColumnsThatLookUseful(t *testing.T) {
	with := func(column ...string) formCase {
		return formCase{given: given{file: towns, sites: before(towns, column...)}}
	}
	wantAllSame(t, given{file: towns, sites: towns}, map[string]formCase{
		"a weight":           with("Weight", "1", "2", "3", "4").warns(`--size-column with one of "Weight"`),
		"a floor area":       with("sales_sqft", "1", "2", "3", "4").warns(`--size-column with one of "sales_sqft"`),
		"a size turned down": with("Weight", "1", "2", "3", "4").with(Request{SizeColumn: "none"}),
		"households' size":   with("household_size", "1", "2", "3", "4"),
		"a status":           with("status", "existing", "new", "new", "rival").warns(`--role-column with one of "status"`),
		"a flag of rivals":   with("is_competitor", "0", "0", "1", "1").warns(`--role-column with one of "is_competitor"`),
		"kinds of facility":  with("facility_type", "clinic", "clinic", "hospital", "clinic"),
		"someone's codes":    with("facility_type", "1", "1", "2", "0").warns("--role-column"),
	})
}

func TestPlainHeadersOfSize(t *testing.T) {
	sized := func(header string) formCase { return file(before(towns, header, "1", "2", "3", "4")) }
	wantAllSame(t, sized("size").given, map[string]formCase{"a unit": sized("Size (sq ft)"), "a neutral word": sized("facility_size")})
}

func TestArcGISCodes(t *testing.T) {
	sites := given{file: towns, sites: before(before(towns, "Weight", "1", "2", "3", "4"), "FacilityType", "0", "1", "2", "3")}.mustLoad(t).Market.Sites
	for k, role := range []market.Role{market.Candidate, market.LeaderOwned, market.FollowerOwned, market.Candidate} {
		if sites[k].Role != role || sites[k].Size != float64(k+1) {
			t.Errorf("site %d is %+v, want the role %v and the size %d", k, sites[k], role, k+1)
		}
	}
}

func TestRepeatedNames(t *testing.T) {
	const named = "name,x,y\nNewton,0,0\nAshby,5,5\nNewton,9,0\n"
	loaded := given{file: named}.mustLoad(t)
	wantWarning(t, loaded, "")
	if c := loaded.Market.Customers[2]; c.ID != "3" || c.Name != "Newton" {
		t.Errorf("the third customer is %+v", c)
	}
	wantWarning(t, given{file: named + "Ashby,5,5\n"}.mustLoad(t), `"Ashby" is also in line 3`)
}

func TestColumnsOfALongTable(t *testing.T) {
	joined := headed("Name,Total_Minutes", eachLine(longTable, func(_ int, c []string) []string { return []string{c[0] + " - " + c[1], c[2]} }))
	wantAllSame(t, distances(longTable).given, map[string]formCase{
		"a drawn length":   distances(before(headed("a,b,Total_Minutes", longTable), counting("Shape_Length", 12)...)),
		"joined names":     distances(joined),
		"a row of units":   distances(headed("customer,site,distance\n-,-,km", longTable)),
		"joined, no sites": distances(joined).withoutSites(),
	})
	dashed := func(text string) string { return replace(text, "Store 1", "Store - 1") }
	wantSameMarket(t,
		given{file: tracts, sites: dashed(stores), distances: dashed(joined)}.mustLoad(t).Market,
		given{file: tracts, sites: dashed(stores), distances: dashed(longTable)}.mustLoad(t).Market)
	wantErrors(t, map[string]errorCase{
		"time and distance":     {distances(before(longTable, counting("Total_Minutes", 12)...)), `"Total_Minutes", "distance" could each be`},
		"least and most":        {distances(before(headed("a,b,time_min", longTable), counting("time_max", 12)...)), `"time_max", "time_min" could each be`},
		"only a drawn length":   {distances(headed("a,b,Shape_Length", longTable)), `--distance-column one of "Shape_Length"`},
		"one id column flagged": {distances(longTable).with(Request{SiteColumn: "site"}), "give both"},
	})
}

// Small whole numbers match whatever column holds them.
func TestNumbersThatCouldBeIDs(t *testing.T) {
	const people, shops = "id,demand\n1,10\n2,20\n3,30\n", "id\n1\n2\n"
	const pairs = "a,b,cost\n1,1,3\n1,2,2\n2,1,1\n2,2,3\n3,1,2\n3,2,1\n"
	trips := func(text string) formCase { return formCase{given: given{file: people, sites: shops, distances: text}} }
	unnamed := before(pairs, "k", "2", "1", "1", "2", "2", "1")
	wantAllSame(t, trips(pairs).given, map[string]formCase{
		"one letter each": trips(headed("c,s,d", pairs)),
		"orders":          trips(headed("order_id,nearest_site,cost", pairs)),
		"a rank":          trips(headed("rank,a,b,cost", unnamed)),
		"by the flags":    trips(unnamed).with(Request{CustomerColumn: "a", SiteColumn: "b"}),
		"ranked sites":    {given: given{file: people, sites: "rank,OBJECTID\n2,1\n1,2\n", distances: pairs}},
	})
	wantErrors(t, map[string]errorCase{
		"in the pairs": {trips(unnamed), `"k", "a", "b" could each hold the ids…--customer-column`},
		"in the sites": {formCase{given: given{file: people, sites: "name,u,v\nA,1,2\nB,2,1\n", distances: pairs}}, "fit both u and v…--id-column"},
	})
}

func TestJoinedSites(t *testing.T) {
	more := t.TempDir() + "/more.csv"
	load := func(first given, text string) (*Loaded, error) {
		writeFile(t, more, text)
		first.flags.Sites = ListOf(more)
		return first.load(t)
	}
	got, err := load(given{file: tracts, sites: "id\nStore 1\nStore 2\n", distances: longTable}, "name\nStore 3\n")
	must(t, err)
	wantSameMarket(t, got.Market, distances(longTable).mustLoad(t).Market)

	got, err = load(given{file: towns, sites: "x,y,size\n1,1,2\n"}, "y,x\n2,3\n")
	must(t, err)
	wantWarning(t, got, "more.csv: it has no sizes")
	if want := []market.Site{{ID: "1", X: 1, Y: 1, Size: 2}, {ID: "2", X: 3, Y: 2}}; !slices.Equal(got.Market.Sites, want) {
		t.Errorf("got %+v, want %+v", got.Market.Sites, want)
	}
	_, err = load(given{file: towns, sites: towns}, towns)
	wantError(t, err, `more.csv, line 2: the id "007" is also in sites`)
	_, err = load(given{file: towns, sites: towns}, coast)
	wantError(t, err, "more.csv: its coordinates are degrees")
	_, err = load(given{file: tracts, sites: stores, distances: byCustomer}, "id\nStore 4\n")
	wantError(t, err, `more.csv, line 2: site "Store 4" is not in`)
}
