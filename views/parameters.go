package views

// The map.
const (
	cellAspect         = 2    // the height of a terminal's cell over its width
	maxZoom            = 4096 // shows a street in a country
	clickReach         = 3    // in cells across: a click need not be exact
	sidewaysCost       = 2.5  // for the cursor, a site straight ahead beats a nearer one off to the side
	sparse             = 0.06 // the part of the cells that a background mark may take before it hides the rest
	faintestPart       = 0.02 // the least LP value that is marked: early LP solutions spread crumbs over hundreds of sites
	labelledParts      = 8    // the most fractional sites whose names do not bury the map
	labelShare         = 0.09 // the part of the map that labels may cover and leave it readable
	maxLabelWidth      = 18   // holds most towns' names
	mostKeyRows        = 4    // for the names that find no room on the map: a longer list would not be read
	longestTie         = 6    // in cells: a longer line from a name to its place is hard to follow
	backdropInk        = 0.45 // how much of its colour a road or an outline keeps
	mostNamed          = 20   // as many sites as have room for their names in half a window of 80×24
	fewCells           = 30   // among so few cells of customers, each must be seen
	evenLead           = 0.04 // below this lead, a place counts as shared evenly
	maxFieldFacilities = 64   // keeps the shares of all cells within a millisecond or two
	spreadRounds       = 3    // how far a customer's shares tint the cells around it; farther out, nothing is known
	mostGlowRadius     = 5    // in rows, so that a lone hot site does not light the whole map

	// The strongest washes leave every mark readable, and a few shades keep the escape sequences few.
	tintShades, strongestTint = 6, 0.26
	glowShades, strongestGlow = 8, 0.36
)

// The charts, the tree, the grid and the inspector.
const (
	settled     = 0.15 // the part of the steps that the gap chart may cut off: the first bounds would squeeze the rest into one row
	chartMargin = 0.06 // keeps the lines off the chart's edges
	gapWash     = 0.09 // paler than any line
	gapDecades  = 4    // the race's gap runs from 100% down to 0.01%, and its last row is 0
	listedSites = 12   // as many sites as fit a page of the inspector at 80×24

	leafWidth, roomyLeaf          = 2, 10           // the cells that a leaf of the tree takes at least, and at most
	leastCellWidth                = len("[>99.9%]") // a share, the sign of an unproven one, and the brackets of the chosen one
	mostCellWidth, mostCellHeight = 24, 3           // larger cells would not read as one table
)
