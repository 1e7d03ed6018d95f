package export

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"

	"firstmover/engine/market"
	"firstmover/internal/base/plaintext"
)

type featureCollection struct {
	Type     string      `json:"type"`
	CRS      *namedCRS   `json:"crs,omitempty"`
	Plan     summaryJSON `json:"plan"`
	Axes     string      `json:"axes"`
	Features []feature   `json:"features"`
}

// namedCRS is the member that GeoJSON had before RFC 7946, by which QGIS still places projected points.
type namedCRS struct {
	Type       string `json:"type"`
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

type feature struct {
	Type       string     `json:"type"`
	Geometry   *geometry  `json:"geometry"` // nil where the market has no coordinates
	Properties properties `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // a position, or a list of them
}

// properties are flat, so that each becomes a column of a GIS layer.
type properties struct {
	Kind          string   `json:"kind"`
	ID            string   `json:"id"`
	Name          string   `json:"name"`
	Demand        float64  `json:"demand"`
	Firm          string   `json:"firm,omitempty"`
	Existing      *bool    `json:"existing,omitempty"`
	LeaderShare   *float64 `json:"leader_share,omitempty"`
	FollowerShare *float64 `json:"follower_share,omitempty"`
	LeaderSite    string   `json:"leader_site,omitempty"`
	FollowerSite  string   `json:"follower_site,omitempty"`
	Reply         string   `json:"reply,omitempty"`
	changeJSON
	LeaderShareToday *float64 `json:"leader_share_today,omitempty"`
	Site             string   `json:"site,omitempty"`  // where a line ends
	Share            *float64 `json:"share,omitempty"` // of the customer, along a line

	own map[string]string // the input's own columns
}

// propertyNames are those that the input's own columns must not take.
func propertyNames() (names []string) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[properties]()) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}

// MarshalJSON sets the input's own columns after ours, in the same object.
func (p properties) MarshalJSON() ([]byte, error) {
	type plain properties // which lacks this method
	ours, err := json.Marshal(plain(p))
	if err != nil || len(p.own) == 0 {
		return ours, err
	}
	own, err := json.Marshal(p.own)
	return slices.Concat(bytes.TrimSuffix(ours, []byte("}")), []byte(","), bytes.TrimPrefix(own, []byte("{"))), err
}

// writeGeoJSON writes a layer of points, under which any lines lie. Facilities come last, the new ones at the very end, to be drawn on top.
func (p Plan) writeGeoJSON(w io.Writer) error {
	layer := featureCollection{Type: "FeatureCollection", Plan: p.summary(), Axes: p.axes()}
	if p.Market.CRS != "" {
		layer.CRS = &namedCRS{Type: "name"}
		layer.CRS.Properties.Name = plaintext.Line(p.Market.CRS)
	}
	layer.Features = slices.Concat(p.lineFeatures(), p.customerFeatures())
	if p.ownBest != nil {
		layer.Features = append(layer.Features, p.underOwnBest().facilityFeatures(ownBestKind, ownBestReply)...)
	}
	layer.Features = append(layer.Features, p.facilityFeatures("facility", p.replyKind())...)
	return json.NewEncoder(w).Encode(layer)
}

func (p Plan) customerFeatures() (features []feature) {
	columns := p.ownColumns()
	header := columns.header(propertyNames())
	for i, place := range p.Market.Customers {
		c := p.customer(i)
		features = append(features, p.feature("Point", p.position(place.X, place.Y), properties{
			Kind: "customer", ID: c.ID, Name: c.Name, Demand: c.Demand,
			LeaderShare: &c.LeaderShare, FollowerShare: &c.FollowerShare, LeaderSite: c.LeaderSite, FollowerSite: c.FollowerSite,
			Reply: p.replyKind(), LeaderShareToday: c.LeaderShareToday, own: columns.named(header, columns.customers, i),
		}))
	}
	return features
}

func (p Plan) facilityFeatures(kind, reply string) (features []feature) {
	columns := p.ownColumns()
	header := columns.header(propertyNames())
	for _, store := range slices.Concat(p.Old(), p.New()) {
		f, site := p.facility(store), p.Market.Sites[store.Site]
		features = append(features, p.feature("Point", p.position(site.X, site.Y), properties{
			Kind: kind, ID: f.ID, Name: f.Name, Demand: f.Demand, Firm: f.Firm, Existing: &f.Existing, Reply: reply,
			changeJSON: f.changeJSON, own: columns.named(header, columns.sites, store.Site),
		}))
	}
	return features
}

func (p Plan) lineFeatures() (features []feature) {
	for _, flow := range p.flows() {
		c, place, site := p.customer(flow.customer), p.Market.Customers[flow.customer], p.Market.Sites[flow.store.Site]
		from, to := p.position(place.X, place.Y), p.position(site.X, site.Y)
		if p.Market.Geometry == market.Globe && math.Abs(to[0]-from[0]) > 180 {
			to[0] = from[0] + math.Remainder(to[0]-from[0], 360) // the short way, across the 180th meridian
		}
		features = append(features, p.feature("LineString", [][2]float64{from, to}, properties{
			Kind: "line", ID: c.ID, Name: c.Name, Demand: c.Demand * flow.share, Share: &flow.share,
			Firm: flow.store.Firm.String(), Site: p.siteID(flow.store.Site), Reply: p.replyKind(),
		}))
	}
	return features
}

func (p Plan) position(x, y float64) [2]float64 {
	if p.Market.Geometry == market.Globe {
		x = math.Remainder(x, 360) // GeoJSON's longitudes end at ±180
	}
	return [2]float64{x, y}
}

func (p Plan) feature(shape string, coordinates any, of properties) feature {
	if p.Market.Geometry == market.Sketch { // a GIS would take its numbers for real places
		return feature{"Feature", nil, of}
	}
	return feature{"Feature", &geometry{shape, coordinates}, of}
}

func (p Plan) axes() string {
	switch p.Market.Geometry {
	case market.Globe:
		return "longitude, latitude"
	case market.Sketch:
		return "none"
	default:
		return "x, y of the input"
	}
}
