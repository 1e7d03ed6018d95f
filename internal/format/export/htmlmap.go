package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"firstmover/engine/market"
	"firstmover/internal/base/backdrop"
	"firstmover/internal/base/impact"
	"firstmover/internal/base/plaintext"
	"firstmover/internal/format/report"
)

// The report's map, in its own units. Its height follows the market's shape, within what a screen and a page can show.
const (
	reportWidth             = 1000
	leastHeight, mostHeight = 420, 800
	reportMargin            = 36
	longestName             = 60 // in a label or a detail
)

// mapper draws a plan for the report.
type mapper struct {
	Plan
	view  projection
	scale impact.Scale
}

func (p Plan) reportMap() report.Map {
	// The frame holds the customers and the new stores, however far other sites lie.
	places := customerPlaces(p.Market)
	for _, store := range p.New() {
		places = append(places, backdrop.Point{p.Market.Sites[store.Site].X, p.Market.Sites[store.Site].Y})
	}
	places = append(places, slices.Concat(slices.Concat(p.backdrop().Areas...)...)...)
	view := fit(p.Market, places, box{0, 0, reportWidth, mostHeight}.inset(reportMargin))
	height := max(leastHeight, math.Round(view.height+2*reportMargin))
	view.to.y = height / 2

	m := mapper{p, view, impact.ScaleOf(p.Market)}
	drawn := report.Map{Width: reportWidth, Height: height, Roads: view.trace(p.backdrop().Roads)}
	if p.Market.Geometry != market.Sketch {
		drawn.UnitsPerLength, drawn.LengthName = view.scale, lengthName(p.Market)
	}
	m.addCustomers(&drawn)
	m.addStores(&drawn)
	return drawn
}

func (m mapper) point(x, y float64) report.Point {
	at := m.view.place(x, y)
	return report.Point{X: math.Round(100*at.x) / 100, Y: math.Round(100*at.y) / 100}
}

// addCustomers puts small discs over large ones, so that each can be pointed at.
func (m mapper) addCustomers(drawn *report.Map) {
	const inkedArea, smallest, largest = 90_000, 2, 24
	areas, radii := m.backdrop().Areas, m.radii(inkedArea, smallest, largest)
	order := make([]int, len(radii))
	for i := range order {
		order[i] = i
		if areas != nil && len(areas[i]) > 0 {
			radii[i] = math.Inf(1) // an area lies under every disc
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(radii[b], radii[a]) })
	for _, i := range order {
		place, today, after := m.Market.Customers[i], m.Today.Customers[i], m.After.Customers[i]
		customer := report.Customer{
			Point: m.point(place.X, place.Y), Radius: math.Round(10*radii[i]) / 10,
			Today: shade(today), After: shade(after), Change: report.ShadeOfChange(after.LeaderShare - today.LeaderShare),
		}
		if areas != nil {
			customer.Outline = m.view.trace(areas[i])
		}
		drawn.HasUnserved = drawn.HasUnserved || customer.After == report.Unserved || customer.Today == report.Unserved && len(m.Old()) > 0
		drawn.Customers, drawn.Details = append(drawn.Customers, customer), append(drawn.Details, m.customerDetail(i))
	}
}

func shade(split market.Split) report.Shade {
	if split.LeaderShare+split.FollowerShare == 0 {
		return report.Unserved
	}
	return report.ShadeOfShare(split.LeaderShare)
}

func (m mapper) customerDetail(i int) report.Detail {
	place, after := m.Market.Customers[i], m.After.Customers[i]
	percent := func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }
	detail := report.Detail{
		Title: plaintext.Excerpt(place.Label(), longestName), From: new(m.point(place.X, place.Y)), To: map[string]report.Point{},
		Facts: [][2]string{{"Demand", m.scale.Amount(place.Demand)}},
	}
	if len(m.Old()) > 0 {
		detail.Facts = append(detail.Facts, [2]string{"Leader today", percent(m.Today.Customers[i].LeaderShare)})
	}
	detail.Facts = append(detail.Facts, [2]string{"Leader after", percent(after.LeaderShare)})
	for firm, name := range []string{market.Leader: "Leader's likeliest", market.Follower: "Follower's likeliest"} {
		if j, share := impact.Side(after, market.Firm(firm)); share > 0 {
			site := m.Market.Sites[j]
			detail.Facts = append(detail.Facts, [2]string{name, plaintext.Excerpt(site.Label(), longestName)})
			detail.To[market.Firm(firm).String()] = m.point(site.X, site.Y)
		}
	}
	return detail
}

// numberOnMap counts the new stores within their firm.
func (p Plan) numberOnMap(store int) string {
	if store >= len(p.Leader) {
		store -= len(p.Leader)
	}
	return strconv.Itoa(store + 1)
}

// addStores goes backward, so that the leader's new stores are drawn last.
func (m mapper) addStores(drawn *report.Map) {
	const markerWidth = 22 // pixels
	shared := m.SharedSites()
	for k, store := range slices.Backward(m.Stores) {
		site := m.Market.Sites[store.Site]
		marker := report.Store{Point: m.point(site.X, site.Y), Firm: store.Firm.String(), IsNew: !store.Existing}
		if marker.IsNew {
			marker.Number, marker.Label = m.numberOnMap(k), plaintext.Excerpt(site.Label(), labelCells)
		}
		if slices.Contains(shared, store.Site) && store.Firm == market.Follower {
			marker.Shift, marker.Label = -markerWidth, ""
		}
		drawn.Stores, drawn.Details = append(drawn.Stores, marker), append(drawn.Details, m.storeDetail(store))
	}
}

func (m mapper) storeDetail(store impact.Store) report.Detail {
	site, amount := m.Market.Sites[store.Site], m.scale.Amount
	facts := [][2]string{{"Opened by", store.Firm.String()}, {"Demand", amount(store.Demand)}}
	switch {
	case store.Existing:
		facts = [][2]string{{"Owned by", store.Firm.String()}, {"Today", amount(store.Today)}, {"After", amount(store.Demand)}, {"Change", m.scale.Change(store.Change())}}
	case len(m.Old()) > 0:
		facts = append(facts, [2]string{"From its rival", amount(store.FromRival)}, [2]string{"From its own firm", amount(store.FromOwn)})
	}
	if site.Name != "" {
		facts = slices.Insert(facts, 0, [2]string{"Site", plaintext.Excerpt(site.ID, longestName)})
	}
	return report.Detail{Title: plaintext.Excerpt(site.Label(), longestName), Facts: facts}
}
