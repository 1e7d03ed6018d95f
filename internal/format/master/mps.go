package master

import (
	"fmt"
	"io"
	"slices"
)

// writeMPS writes the free MPS format, column by column. It minimises the negated demand, as MPS has no
// portable way to maximise: GLPK rejects an OBJSENSE section, and CBC ignores it.
func writeMPS(w io.Writer, p *problem) {
	p.writeKey(w, "*")
	fmt.Fprintln(w, "* The objective is minimised, and is minus the leader's demand.")
	fmt.Fprintln(w, "NAME master FREE") // without the last word, CBC reads short lines by fixed columns
	writeMPSRows(w, p)
	fmt.Fprintf(w, "COLUMNS\n eta minus_demand %v\n", -p.unit)
	for k := range p.replies {
		fmt.Fprintf(w, " eta reply%d 1\n", k)
	}
	writeMPSSites(w, p)
	writeMPSAssignment(w, p)
	writeMPSLimits(w, p)
	fmt.Fprintln(w, "ENDATA")
}

func writeMPSRows(w io.Writer, p *problem) {
	fmt.Fprint(w, "ROWS\n N minus_demand\n E budget\n")
	for _, j := range p.pinned {
		fmt.Fprintf(w, " E pin%d\n", j)
	}
	for k := range p.replies {
		fmt.Fprintf(w, " L reply%d\n", k)
	}
	for _, i := range p.customers() {
		fmt.Fprintf(w, " L once%d\n", i)
	}
	for i, j := range p.pairs() {
		fmt.Fprintf(w, " L open%d_%d\n", i, j)
	}
}

func writeMPSSites(w io.Writer, p *problem) {
	fmt.Fprintln(w, " MARKER 'MARKER' 'INTORG'")
	for _, j := range p.sites {
		fmt.Fprintf(w, " x%d budget 1\n", j)
		if slices.Contains(p.pinned, j) {
			fmt.Fprintf(w, " x%d pin%d 1\n", j, j)
		}
		for i := range p.floor {
			if p.isPair(i, j) {
				fmt.Fprintf(w, " x%d open%d_%d -1\n", j, i, j)
			}
		}
	}
	fmt.Fprintln(w, " MARKER 'MARKER' 'INTEND'")
}

func writeMPSAssignment(w io.Writer, p *problem) {
	for i, j := range p.pairs() {
		z := fmt.Sprintf("z%d_%d", i, j)
		for k, y := range p.replies {
			if gain := p.gain(y, i, j); gain > 0 {
				fmt.Fprintf(w, " %s reply%d %v\n", z, k, -gain)
			}
		}
		fmt.Fprintf(w, " %s once%d 1 open%d_%d 1\n", z, i, i, j)
	}
}

func writeMPSLimits(w io.Writer, p *problem) {
	fmt.Fprintf(w, "RHS\n RHS budget %d\n", p.budget)
	for _, j := range p.pinned {
		fmt.Fprintf(w, " RHS pin%d 1\n", j)
	}
	for k, y := range p.replies {
		fmt.Fprintf(w, " RHS reply%d %v\n", k, p.constant(y))
	}
	for _, i := range p.customers() {
		fmt.Fprintf(w, " RHS once%d 1\n", i)
	}
	fmt.Fprintln(w, "BOUNDS")
	for _, j := range p.sites {
		fmt.Fprintf(w, " UP BOUND x%d 1\n", j)
	}
}
