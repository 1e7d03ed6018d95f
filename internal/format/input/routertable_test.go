package input

import "testing"

const (
	homes = "id,lon,lat\na,10,50\nb,10.1,50\n"
	shops = "id,lon,lat\nA,10,50.1\nB,10.1,50.1\n"

	homePoints = `[{"location":[10,50]},{"location":[10.1,50]}]`
	shopPoints = `[{"location":[10,50.1]},{"location":[10.1,50.1]}]`
	osrmTable  = `{"code":"Ok","durations":[[60,120],[180,null]],"distances":[[1000,2000],[3000,null]],"sources":` + homePoints + `,"destinations":` + shopPoints + `}`

	valhallaTable = `{"sources_to_targets":[[{"distance":1,"time":60},{"distance":2,"time":120}],[{"distance":3,"time":180},{"distance":null,"time":null}]],` +
		`"sources":[[{"lon":10,"lat":50},{"lon":10.1,"lat":50}]],"units":"kilometers"}`
)

func routed(text string, flags Request) formCase {
	return formCase{given: given{file: homes, sites: shops, distances: text, flags: flags}}
}

func TestRoutersTables(t *testing.T) {
	minutes, km := Request{Cost: "minutes"}, Request{Cost: "km"}
	wantAllSame(t, routed("customer,site,d\na,A,1\na,B,2\nb,A,3\nb,B,\n", Request{}).given, map[string]formCase{
		"OSRM":             routed(osrmTable, minutes),
		"OSRM in km":       routed(osrmTable, km),
		"Valhalla":         routed(valhallaTable, minutes),
		"Valhalla in km":   routed(valhallaTable, km),
		"Valhalla concise": routed(`{"sources_to_targets":{"durations":[[60,120],[180,null]],"distances":[[9,9],[9,null]]}}`, minutes),
		"openrouteservice": routed(`{"distances":[[1,2],[3,null]],"metadata":{"query":{"units":"km"}}}`, km),
		"in its own unit":  routed(`{"durations":[[1,2],[3,null]]}`, Request{}),
		"from the sites":   routed(`{"durations":[[1,3],[2,null]],"sources":`+shopPoints+`,"destinations":`+homePoints+`}`, Request{}),
		"by the flag":      routed(`{"durations":[[1,3],[2,null]]}`, Request{Rows: "sites"}),
		"of all places":    routed(`{"durations":[[0,9,1,2],[9,0,3,null],[9,9,0,9],[9,9,9,0]]}`, Request{}),
		"of other places":  routed(replace(osrmTable, "[10", "[20"), minutes).warns("far from the market's own"),
	})
	wantErrors(t, map[string]errorCase{
		"another size": {routed(`{"durations":[[1,2,3]]}`, Request{}), "1 row and 3 columns"},
		"ragged":       {routed(`{"durations":[[1,2],[3]]}`, Request{}), "differ in length"},
		"negative":     {routed(`{"durations":[[1,2],[3,-1]]}`, Request{}), "-1 is not a number from 0 up"},
		"no distances": {routed(`{"durations":[[1,2],[3,4]]}`, km), "nothing for --cost km"},
		"a failure":    {routed(`{"code":"TooBig"}`, Request{}), "request succeeded"},
		"as places":    {file(osrmTable), "give it as --distances"},
	})
}

func FuzzRoutersTables(f *testing.F) {
	folder := f.TempDir()
	writeFile(f, folder+"/homes", homes)
	writeFile(f, folder+"/shops", shops)
	f.Add(osrmTable)
	f.Add(valhallaTable)
	f.Fuzz(func(t *testing.T, text string) {
		wantMarketOrMessage(t, Request{File: folder + "/homes", Sites: List(folder + "/shops"), Distances: "-"}, text)
	})
}
