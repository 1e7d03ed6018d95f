package export

import (
	"encoding/json"
	"io"
	"math"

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
	Geometry   *point     `json:"geometry"` // nil where the market has no coordinates
	Properties properties `json:"properties"`
}

type point struct {
	Type        string     `json:"type"`
	Coordinates [2]float64 `json:"coordinates"`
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
}

// writeGeoJSON writes a layer of points. Facilities come last, to be drawn on top.
func (p Plan) writeGeoJSON(w io.Writer) error {
	layer := featureCollection{Type: "FeatureCollection", Plan: p.summary(), Axes: p.axes()}
	if p.market.CRS != "" {
		layer.CRS = &namedCRS{Type: "name"}
		layer.CRS.Properties.Name = plaintext.Line(p.market.CRS)
	}
	for i, c := range p.customers() {
		place := p.market.Customers[i]
		layer.Features = append(layer.Features, p.feature(place.X, place.Y, properties{
			Kind: "customer", ID: c.ID, Name: c.Name, Demand: c.Demand,
			LeaderShare: &c.LeaderShare, FollowerShare: &c.FollowerShare, LeaderSite: c.LeaderSite, FollowerSite: c.FollowerSite,
			Reply: p.replyKind(),
		}))
	}
	if p.ownBest != nil {
		layer.Features = append(layer.Features, p.underOwnBest().facilityFeatures(ownBestKind, ownBestReply)...)
	}
	layer.Features = append(layer.Features, p.facilityFeatures("facility", p.replyKind())...)
	return json.NewEncoder(w).Encode(layer)
}

func (p Plan) facilityFeatures(kind, reply string) []feature {
	var features []feature
	for k, f := range p.facilities() {
		site := p.market.Sites[p.outcome.Facilities[k].Site]
		features = append(features, p.feature(site.X, site.Y, properties{
			Kind: kind, ID: f.ID, Name: f.Name, Demand: f.Demand, Firm: f.Firm, Existing: &f.Existing, Reply: reply,
		}))
	}
	return features
}

func (p Plan) feature(x, y float64, of properties) feature {
	switch p.market.Geometry {
	case market.Sketch: // a GIS would take its numbers for real places
		return feature{"Feature", nil, of}
	case market.Globe:
		x = math.Remainder(x, 360) // GeoJSON's longitudes end at ±180
	}
	return feature{"Feature", &point{"Point", [2]float64{x, y}}, of}
}

func (p Plan) axes() string {
	switch p.market.Geometry {
	case market.Globe:
		return "longitude, latitude"
	case market.Sketch:
		return "none"
	default:
		return "x, y of the input"
	}
}
