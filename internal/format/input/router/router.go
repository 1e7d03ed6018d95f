// Package router reads the JSON in which OSRM, openrouteservice and Valhalla answer a request for a table.
package router

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
)

// Matrix has a row for each source and a column for each destination. +Inf marks a pair with no route.
type Matrix struct {
	Seconds, Lengths      [][]float64 // either may be nil
	LengthUnit            string      // m, km or miles
	Sources, Destinations []orb.Point // nil where the router leaves them out
}

type reply struct {
	grids
	Valhalla     json.RawMessage `json:"sources_to_targets"`
	Sources      waypoints       `json:"sources"`
	Destinations waypoints       `json:"destinations"`
	Targets      waypoints       `json:"targets"`
	Units        string          `json:"units"`
	Metadata     struct {
		Query struct{ Units string }
	} `json:"metadata"`
}

type grids struct{ Durations, Distances [][]value }

// value is a number from 0 up, or +Inf for null.
type value float64

func (v *value) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		*v = value(math.Inf(1))
		return nil
	}
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil || x < 0 {
		return fmt.Errorf("%.20s is not a number from 0 up", text)
	}
	*v = value(x)
	return nil
}

// waypoints stays nil unless each has a place, as they serve only as a check.
type waypoints []orb.Point

func (w *waypoints) UnmarshalJSON(text []byte) error {
	var nested []json.RawMessage // an older Valhalla wraps the list in another
	if json.Unmarshal(text, &nested) == nil && len(nested) == 1 && nested[0][0] == '[' {
		text = nested[0]
	}
	var list []struct {
		Location *orb.Point
		Lon, Lat *float64
	}
	_ = json.Unmarshal(text, &list)
	for _, p := range list {
		switch {
		case p.Location != nil:
			*w = append(*w, *p.Location)
		case p.Lon != nil && p.Lat != nil:
			*w = append(*w, orb.Point{*p.Lon, *p.Lat})
		default:
			*w = nil
			return nil
		}
	}
	return nil
}

// Is reports whether some JSON looks like such a table.
func Is(text []byte) bool {
	return slices.ContainsFunc([]string{`"durations"`, `"distances"`, `"sources_to_targets"`}, func(key string) bool { return bytes.Contains(text, []byte(key)) })
}

var lengthUnits = map[string]string{"m": "m", "km": "km", "kilometers": "km", "mi": "miles", "miles": "miles"}

// Parse gives errors with the cause, a semicolon and the fix.
func Parse(text []byte) (Matrix, error) {
	var r reply
	err := json.Unmarshal(text, &r)
	unit := cmp.Or(r.Metadata.Query.Units, "m")
	if err == nil && r.Valhalla != nil {
		unit = cmp.Or(r.Units, "km")
		r.grids, err = valhallaGrids(r.Valhalla)
	}
	if err != nil {
		return Matrix{}, fmt.Errorf("it is not a router's table (%w); save the router's answer unchanged", err)
	}
	m := Matrix{numbers(r.Durations), numbers(r.Distances), lengthUnits[unit], r.Sources, append(r.Destinations, r.Targets...)}
	all := slices.Concat(m.Seconds, m.Lengths)
	switch {
	case len(all) == 0 || len(all[0]) == 0:
		return m, errors.New("it holds no durations and no distances; check that the router's request succeeded")
	case slices.ContainsFunc(all, func(row []float64) bool { return len(row) != len(all[0]) }):
		return m, errors.New("its rows differ in length; save the router's answer unchanged")
	case m.LengthUnit == "":
		return m, fmt.Errorf("its unit %.20q is not known; ask the router for kilometres", unit)
	}
	return m, nil
}

// valhallaGrids reads the concise form, which is like the other routers', and the verbose one, with an object for each pair.
func valhallaGrids(text json.RawMessage) (g grids, err error) {
	if text[0] == '{' {
		err = json.Unmarshal(text, &g)
		return g, err
	}
	var rows [][]struct{ Time, Distance *value }
	err = json.Unmarshal(text, &rows)
	noRoute := value(math.Inf(1))
	for _, row := range rows {
		var times, distances []value
		for _, pair := range row {
			times = append(times, *cmp.Or(pair.Time, &noRoute))
			distances = append(distances, *cmp.Or(pair.Distance, &noRoute))
		}
		g.Durations, g.Distances = append(g.Durations, times), append(g.Distances, distances)
	}
	return g, err
}

func numbers(grid [][]value) [][]float64 {
	var rows [][]float64
	for _, values := range grid {
		row := make([]float64, len(values))
		for k, v := range values {
			row[k] = float64(v)
		}
		rows = append(rows, row)
	}
	return rows
}
