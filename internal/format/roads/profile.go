package roads

// What the tags of a way mean for each mode of travel. docs/maps.md states the same for users.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/osm"
)

// Mode is a way of travelling.
type Mode string

// The modes, as the flag spells them.
const (
	Drive Mode = "drive"
	Walk  Mode = "walk"
	Cycle Mode = "cycle"
)

// Speeds are in km/h.
const walkingSpeed, cyclingSpeed = 5, 15

// access says whether a mode may use a class of highway where no tag speaks of it.
type access uint8

const (
	never access = iota
	ifSigned
	allowed
)

// class is a value of the highway tag.
type class struct {
	rank         int     // from 1 for the most important, or 0 for what a map leaves out
	drivingSpeed float64 // where there is no limit, or 0 where cars do not go
	walk, cycle  access
}

const lastRank = 6

var classes = map[string]class{
	"motorway": {1, 100, never, ifSigned}, "motorway_link": {0, 60, never, ifSigned},
	"trunk": {1, 80, allowed, allowed}, "trunk_link": {0, 50, allowed, allowed},
	"primary": {2, 60, allowed, allowed}, "primary_link": {0, 40, allowed, allowed},
	"secondary": {3, 50, allowed, allowed}, "secondary_link": {0, 40, allowed, allowed},
	"tertiary": {4, 40, allowed, allowed}, "tertiary_link": {0, 30, allowed, allowed},
	"unclassified": {5, 30, allowed, allowed}, "road": {5, 30, allowed, allowed},
	"residential": {lastRank, 30, allowed, allowed}, "living_street": {lastRank, 10, allowed, allowed},
	"service": {0, 15, allowed, allowed},
	"track":   {0, 0, allowed, allowed}, "path": {0, 0, allowed, allowed}, "trail": {0, 0, allowed, allowed},
	"cycleway": {0, 0, ifSigned, allowed}, "bridleway": {0, 0, ifSigned, ifSigned},
	"footway": {0, 0, allowed, ifSigned}, "pedestrian": {0, 0, allowed, ifSigned},
	"steps": {0, 0, allowed, ifSigned}, "corridor": {0, 0, allowed, never}, "elevator": {0, 0, allowed, ifSigned},
}

// accessKeys lists each mode's tags, the one that overrides the others first.
var accessKeys = map[Mode][]string{
	Drive: {"motorcar", "motor_vehicle", "vehicle", "access"},
	Walk:  {"foot", "access"},
	Cycle: {"bicycle", "vehicle", "access"},
}

// speeds gives the speed along a way and against it, or 0 where the mode may not go.
func (m Mode) speeds(tags osm.Tags) (forward, backward float64) {
	c := classes[tags.Get("highway")]
	if !m.mayUse(c, tags) {
		return 0, 0
	}
	forward, backward = m.speed(c, tags, "maxspeed:forward"), m.speed(c, tags, "maxspeed:backward")
	switch m.oneway(tags) {
	case "yes", "true", "1":
		backward = 0
	case "-1", "reverse":
		forward = 0
	case "reversible": // by the hour, which is not modelled
		return 0, 0
	}
	return forward, backward
}

func (m Mode) mayUse(c class, tags osm.Tags) bool {
	usual := c.walk
	switch {
	case m == Drive && c.drivingSpeed > 0:
		usual = allowed
	case m == Drive:
		usual = never
	case m == Cycle:
		usual = c.cycle
	}
	if m != Drive && tags.Get("motorroad") == "yes" {
		usual = min(usual, ifSigned)
	}
	if usual == never || tags.Get("area") == "yes" { // an area's way is its edge, and no path across it
		return false
	}
	for k, key := range accessKeys[m] {
		if value := tags.Get(key); value != "" {
			return isPublic(value) && (usual == allowed || k == 0)
		}
	}
	return usual == allowed
}

// isPublic is true where a customer on the way to a shop may pass.
func isPublic(access string) bool {
	open := []string{"yes", "designated", "official", "permissive", "destination", "customers", "dismount", "discouraged", "optional_sidepath", "unknown"}
	return slices.ContainsFunc(strings.Split(access, ";"), func(value string) bool { return slices.Contains(open, strings.TrimSpace(value)) })
}

func (m Mode) speed(c class, tags osm.Tags, directedKey string) float64 {
	switch {
	case m == Walk, m == Cycle && tags.Get("bicycle") == "dismount":
		return walkingSpeed
	case m == Cycle:
		return cyclingSpeed
	}
	return cmp.Or(speedLimit(tags.Get(directedKey)), speedLimit(tags.Get("maxspeed")), c.drivingSpeed)
}

// speedLimit reads "50" or "30 mph", and takes the first of several. It is 0 for the likes of "none" and "FI:urban".
func speedLimit(text string) float64 {
	const kmPerMile, fastest = 1.609344, 200
	text, _, _ = strings.Cut(text, ";")
	if text == "walk" {
		return walkingSpeed
	}
	digits, inMiles := strings.CutSuffix(strings.TrimSuffix(text, "km/h"), "mph")
	limit, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || !(1 <= limit && limit <= fastest) {
		return 0
	} else if inMiles {
		return limit * kmPerMile
	}
	return limit
}

// oneway is the value of the tag that holds for this mode.
func (m Mode) oneway(tags osm.Tags) string {
	implied := ""
	if junction := tags.Get("junction"); junction == "roundabout" || junction == "circular" || tags.Get("highway") == "motorway" {
		implied = "yes"
	}
	general := cmp.Or(tags.Get("oneway"), implied)
	switch m {
	case Walk:
		return tags.Get("oneway:foot")
	case Cycle:
		for _, key := range []string{"cycleway", "cycleway:left", "cycleway:right"} {
			if strings.HasPrefix(tags.Get(key), "opposite") {
				general = "no"
			}
		}
		return cmp.Or(tags.Get("oneway:bicycle"), general)
	}
	return cmp.Or(tags.Get("oneway:motor_vehicle"), general)
}
