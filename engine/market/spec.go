package market

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxPairs is the largest number of customers × sites that a market may have.
const MaxPairs = 200_000_000

// Customer is a place with demand. On a Globe, X is the longitude and Y the latitude.
type Customer struct {
	ID     string
	Name   string // optional
	X, Y   float64
	Demand float64
}

// Site is a place where a facility stands or may open.
type Site struct {
	ID   string
	Name string // optional
	X, Y float64
	Size float64 // multiplies the site's attraction; 0 stands for 1
	Role Role
}

// Label is the customer's name, or its id where it has none.
func (c Customer) Label() string { return label(c.Name, c.ID) }

// Label is the site's name, or its id where it has none.
func (s Site) Label() string { return label(s.Name, s.ID) }

func label(name, id string) string {
	if name != "" {
		return name
	}
	return id
}

// Spec is everything that defines a market.
type Spec struct {
	Name      string
	Customers []Customer
	Sites     []Site
	Decay     Decay
	Geometry  Geometry
	Unit      string // the unit of distance, where it is known
	CRS       string // the coordinates' reference system, such as "EPSG:27700", where it is known

	// Distances[site][customer], where given, replaces the distances between
	// the coordinates. +Inf marks a pair that cannot be reached.
	Distances [][]float64
	// Attraction[site][customer], where given, replaces both the distances and
	// the decay. Zero marks a pair that cannot be reached.
	Attraction [][]float64

	Choice Choice
	// SizeExponent is the power of a site's size that multiplies its attraction; 0 stands for 1.
	SizeExponent float64
}

// MemoryNeeded estimates the bytes that solving a market of this size takes.
func MemoryNeeded(customers, sites int) int64 {
	// Exact levels take 8 bytes a pair and the heuristics' copy 4. The rest is
	// working space and the collector's slack.
	const perPair, fixed = 40, 30 << 20
	return int64(customers)*int64(sites)*perPair + fixed
}

// CheckSize refuses a market past MaxPairs. Call it before allocating a table of that size.
func CheckSize(customers, sites int) error {
	if float64(customers)*float64(sites) <= MaxPairs {
		return nil
	}
	return fmt.Errorf("%d customers × %d sites would need about %.0f GB, past the limit of %d million pairs; use fewer candidate sites or merge nearby customers",
		customers, sites, float64(MemoryNeeded(customers, sites))/1e9, MaxPairs/1_000_000)
}

func (s *Spec) check() error {
	if len(s.Customers) == 0 || len(s.Sites) == 0 {
		return errors.New("a market needs at least one customer and one site")
	}
	checks := []func() error{
		func() error { return CheckSize(len(s.Customers), len(s.Sites)) },
		s.checkCustomers, s.checkSites, s.checkTables,
	}
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	if !slices.Contains(Choices(), s.Choice) {
		return fmt.Errorf("the choice rule is unknown; use one of %v", Choices())
	}
	if s.Attraction != nil {
		return nil
	}
	return s.Decay.check()
}

// largest keeps squares of coordinates and sums of demand far from overflow.
const largest = 1e100

func usable(x float64) bool { return math.Abs(x) <= largest }

func (s *Spec) checkCustomers() error {
	seen, total := make(map[string]bool, len(s.Customers)), 0.0
	for _, c := range s.Customers {
		switch {
		case seen[c.ID]:
			return fmt.Errorf("two customers have the id %q; give each its own", c.ID)
		case !usable(c.X) || !usable(c.Y):
			return fmt.Errorf("customer %q is at (%v, %v); use finite coordinates below 1e100", c.ID, c.X, c.Y)
		case !usable(c.Demand) || c.Demand < 0:
			return fmt.Errorf("customer %q has demand %v; use a number from 0 to 1e100", c.ID, c.Demand)
		}
		seen[c.ID], total = true, total+c.Demand
	}
	if total > 0 && total < 1/largest {
		return fmt.Errorf("the total demand, %v, is too small to compute with; use a smaller unit", total)
	}
	return nil
}

func (s *Spec) checkSites() error {
	seen := make(map[string]bool, len(s.Sites))
	for _, site := range s.Sites {
		switch {
		case seen[site.ID]:
			return fmt.Errorf("two sites have the id %q; give each its own", site.ID)
		case !usable(site.X) || !usable(site.Y):
			return fmt.Errorf("site %q is at (%v, %v); use finite coordinates below 1e100", site.ID, site.X, site.Y)
		case !usable(site.Size) || site.Size < 0:
			return fmt.Errorf("site %q has size %v; use a positive number below 1e100", site.ID, site.Size)
		case !usable(s.weight(site)) || s.weight(site) == 0:
			return fmt.Errorf("site %q has size %v, which is out of range at the power %v; use a size exponent nearer to 1", site.ID, site.Size, s.SizeExponent)
		case site.Role > Closed:
			return fmt.Errorf("site %q has an unknown role", site.ID)
		}
		seen[site.ID] = true
	}
	return nil
}

func (s *Spec) checkTables() error {
	if s.Distances != nil && s.Attraction != nil {
		return errors.New("a market takes distances or attraction, not both")
	}
	if err := s.checkTable("distance", s.Distances, true); err != nil {
		return err
	}
	return s.checkTable("attraction", s.Attraction, false)
}

func (s *Spec) checkTable(what string, table [][]float64, mayBeInfinite bool) error {
	if table != nil && len(table) != len(s.Sites) {
		return fmt.Errorf("the %s table covers %d sites, but the market has %d", what, len(table), len(s.Sites))
	}
	for j, column := range table {
		if len(column) != len(s.Customers) {
			return fmt.Errorf("the %s table has %d customers for site %q, but the market has %d", what, len(column), s.Sites[j].ID, len(s.Customers))
		}
		for i, x := range column {
			if x >= 0 && (x <= largest || mayBeInfinite && math.IsInf(x, 1)) {
				continue
			}
			return fmt.Errorf("the %s between customer %q and site %q is %v; use a number from 0 to 1e100", what, s.Customers[i].ID, s.Sites[j].ID, x)
		}
	}
	return nil
}
