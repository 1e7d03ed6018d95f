package input

import (
	"strings"

	"github.com/spf13/pflag"
)

// List holds the values of a flag that may be repeated. Unlike a slice it leaves
// a Request comparable, which is how a caller knows that it has a market already.
type List string

const listSeparator = "\x00" // no argument can hold it

// ListOf makes a List.
func ListOf(values ...string) List { return List(strings.Join(values, listSeparator)) }

func (l List) values() []string {
	if l == "" {
		return nil
	}
	return strings.Split(string(l), listSeparator)
}

// Set adds a value. With String and Type, it makes a *List a pflag.Value.
func (l *List) Set(value string) error {
	if value != "" {
		*l = ListOf(append(l.values(), value)...)
	}
	return nil
}

func (l *List) String() string { return strings.Join(l.values(), ",") }

// Type marks the flag as one that gathers its values.
func (l *List) Type() string { return "LIST" }

// Register defines the flags of a market, for a command line, a typed line or a project file.
func (r *Request) Register(flags *pflag.FlagSet) {
	text := func(value *string, name, usage string) { flags.StringVar(value, name, *value, usage) }

	text(&r.Decay, "decay", "the `LAW` by which attraction falls with distance: exp:BETA, inverse or power:K")
	text(&r.Rule, "rule", "the `RULE` by which customers choose: partially-binary (the default), binary or huff")
	text(&r.SizeExponent, "size-exponent", "the `POWER` of a site's size that multiplies its attraction (default 1)")
	flags.Var(&r.Sites, "sites", "a `FILE` of candidate sites; repeat it to join several (default: every customer's place)")
	flags.Var(&r.Own, "own", "a `FILE` of the leader's existing stores; may be repeated")
	flags.Var(&r.Rival, "rival", "a `FILE` of the follower's existing stores; may be repeated")
	text(&r.Distances, "distances", "a `FILE` of distances or travel times: a long table, a matrix or a router's JSON")
	text(&r.Attraction, "attraction", "a `FILE` of attractiveness, in place of distances and decay")
	text(&r.Roads, "roads", "an OpenStreetMap extract, a PBF or XML `FILE`, on which trips are routed")
	text(&r.Travel, "travel", "the `MODE` of travel on --roads: drive (the default), walk or cycle")
	text(&r.Cost, "cost", "the `UNIT` in which a route is measured: minutes (the default on --roads) or km")
	text(&r.MaxDistance, "max-distance", "make trips longer than `D` unreachable")
	text(&r.Unit, "unit", "the `NAME` of the unit of distance, for reports")

	flags.Var(&r.Where, "where", "keep the rows that have `COLUMN=VALUE`, or one of VALUE,VALUE; may be repeated")
	flags.Var(&r.Within, "within", "keep the places in an `AREA`: a box WEST,SOUTH,EAST,NORTH, or a layer of polygons")
	flags.BoolVar(&r.SkipBadRows, "skip-bad-rows", r.SkipBadRows, "skip the places whose rows cannot be read, and say which")

	flags.Var(&r.IDColumn, "id-column", "the `COLUMN` of ids, by its header or its number from 1, or several as A+B; FILE:COLUMN aims such a flag at one file")
	flags.Var(&r.NameColumn, "name-column", "the `COLUMN` of names")
	flags.Var(&r.XColumn, "x-column", "the `COLUMN` of x or longitude")
	flags.Var(&r.YColumn, "y-column", "the `COLUMN` of y or latitude")
	flags.Var(&r.DemandColumn, "demand-column", "the `COLUMN` of demand, or none")
	flags.Var(&r.SizeColumn, "size-column", "the `COLUMN` of site sizes, or none")
	flags.Var(&r.RoleColumn, "role-column", "the `COLUMN` of site roles, or none")
	text(&r.DistanceColumn, "distance-column", "the `COLUMN` of values in a long --distances or --attraction table")
	text(&r.CustomerColumn, "customer-column", "the `COLUMN` of customers' ids in a long table")
	text(&r.SiteColumn, "site-column", "the `COLUMN` of sites' ids in a long table")

	flags.Var(&r.CRS, "crs", "the reference `SYSTEM` of x and y, where a file leaves it open, such as EPSG:27700")
	text(&r.Encoding, "encoding", "the `NAME` of the files' encoding, such as shift_jis")
	text(&r.Decimal, "decimal", "the decimal `MARK`, where a file leaves it open: point or comma")
	text(&r.Coordinates, "coordinates", "the `KIND` of coordinates, where a file leaves it open: degrees or plane")
	text(&r.Rows, "rows", "`WHAT` starts each row of --distances, where the ids leave it open: customers or sites")
	text(&r.Sheet, "sheet", "the `NAME` of the sheet, where FILE is a workbook")
}

// flagSet is for reading and setting the request's fields by their flags' names.
func (r *Request) flagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("market", pflag.ContinueOnError)
	flags.Usage = func() {}
	r.Register(flags)
	return flags
}

// given lists the values of each flag that is set.
func (r Request) given() map[string][]string {
	values := map[string][]string{}
	r.flagSet().VisitAll(func(flag *pflag.Flag) {
		list, isList := flag.Value.(*List)
		switch text := flag.Value.String(); {
		case text == "", flag.Value.Type() == "bool" && text == "false":
		case isList:
			values[flag.Name] = list.values()
		default:
			values[flag.Name] = []string{text}
		}
	})
	return values
}
