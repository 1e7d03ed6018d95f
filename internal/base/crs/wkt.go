package crs

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// node is KEYWORD["name", numbers, other nodes] in well-known text.
type node struct {
	keyword  string
	values   []string
	children []node
}

var wktToken = regexp.MustCompile(`"(?:[^"]|"")*"|\w+\s*[\[(]|[\])]|[^\s,"\[\]()]+`)

func parseWKT(text string) (root node, ok bool) {
	const longest, deepest = 1 << 16, 16
	if len(text) > longest {
		return node{}, false
	}
	var open []node
	for _, token := range wktToken.FindAllString(text, -1) {
		top := len(open) - 1
		switch last := token[len(token)-1]; {
		case (last == '[' || last == '(') && len(open) < deepest:
			open = append(open, node{keyword: strings.ToUpper(strings.TrimSpace(token[:len(token)-1]))})
		case top < 0:
			return node{}, false
		case last != ']' && last != ')':
			open[top].values = append(open[top].values, strings.Trim(token, `"`))
		case top == 0:
			return open[0], true // Esri may add a system of heights
		default:
			open[top-1].children = append(open[top-1].children, open[top])
			open = open[:top]
		}
	}
	return node{}, false
}

// child is empty where there is none.
func (n node) child(keywords ...string) node {
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			return c
		}
	}
	return node{}
}

func (n node) value(k int) string {
	if k >= len(n.values) {
		return ""
	}
	return n.values[k]
}

// number is 0 where there is none.
func (n node) number(k int) float64 {
	x, _ := strconv.ParseFloat(n.value(k), 64)
	return x
}

// plain sets case and punctuation aside.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// system reads the first version of well-known text, which map layers use. Of the second, it takes the code.
func (n node) system(text string) System {
	if n.keyword == "COMPD_CS" {
		n = n.child("PROJCS", "GEOGCS")
	}
	s := System{Name: cmp.Or(n.value(0), n.keyword), ID: text}
	if authority := n.child("AUTHORITY", "ID"); authority.value(0) == "EPSG" {
		coded := byCode(int(authority.number(1)))
		s.Name += " (" + coded.ID + ")"
		s.ID, s.definition = coded.ID, coded.definition
	}
	switch n.keyword {
	case "GEOGCS", "GEOGCRS":
		s.Kind = Geographic
	case "PROJCS", "PROJCRS":
		s.Kind = Projected
	default:
		s.definition = definition{}
	}
	switch {
	case s.Convertible():
	case n.keyword == "GEOGCS":
		s.readBase(n)
	case n.keyword == "PROJCS":
		s.readBase(n.child("GEOGCS"))
		s.readProjection(n)
	}
	if !(s.unit > 0 && s.ellipsoid.radius > 0) {
		s.definition = definition{}
	}
	return s
}

func (s *System) readBase(base node) {
	d := base.child("DATUM")
	spheroid := d.child("SPHEROID")
	e := ellipsoid{radius: spheroid.number(1)}
	if inverse := spheroid.number(2); inverse != 0 {
		e.flattening = 1 / inverse
	}
	var known bool
	s.datum, known = datumNamed(d.value(0), e)
	if stated := d.child("TOWGS84"); stated.values != nil {
		known = true
		for k := range s.shift {
			s.shift[k] = stated.number(k)
		}
	}
	s.UnknownDatum = !known
	s.method, s.meridian = angles, base.child("PRIMEM").number(1)
	s.unit = math.Round(base.child("UNIT").number(1)/degree*1e9) / 1e9 // a degree is written to 15 digits or so
}

var methodsByName = map[string]method{
	"transversemercator": transverseMercator, "gausskruger": transverseMercator,
	"lambertconformalconic": lambertConic, "lambertconformalconic1sp": lambertConic, "lambertconformalconic2sp": lambertConic,
	"lambertazimuthalequalarea": lambertAzimuthal,
	"albers":                    albers, "albersconicequalarea": albers,
	"mercatorauxiliarysphere": webMercator, "popularvisualisationpseudomercator": webMercator,
}

// readProjection follows readBase, whose unit is that of the angles here.
func (s *System) readProjection(grid node) {
	angle, length := s.unit, grid.child("UNIT").number(1)
	p := projection{method: methodsByName[plain(grid.child("PROJECTION").value(0))], scale: 1}
	var parallels []float64
	for _, c := range grid.children {
		if c.keyword != "PARAMETER" {
			continue
		}
		switch x := c.number(1); plain(c.value(0)) {
		case "centralmeridian", "longitudeofcenter", "longitudeoforigin":
			p.originLon = x * angle
		case "latitudeoforigin", "latitudeofcenter":
			p.originLat = x * angle
		case "standardparallel1", "standardparallel2":
			parallels = append(parallels, x*angle)
		case "scalefactor":
			p.scale = x
		case "falseeasting":
			p.falseEasting = x * length
		case "falsenorthing":
			p.falseNorthing = x * length
		default:
			if x != 0 { // to pass over it would misplace every point
				p.method = ""
			}
		}
	}
	if parallels == nil {
		parallels = []float64{p.originLat}
	}
	if p.method == lambertConic || p.method == albers {
		p.parallels = [2]float64{parallels[0], parallels[len(parallels)-1]}
	}
	if p.method == webMercator && parallels[0] != 0 {
		p.method = ""
	}
	s.projection, s.unit = p, length
}
