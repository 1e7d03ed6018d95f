package master

import (
	"fmt"
	"io"
)

// writeLP writes the CPLEX LP format, row by row. Each term has a line of its own, as readers limit a line's length.
func writeLP(w io.Writer, p *problem) {
	p.writeKey(w, `\`)
	fmt.Fprintf(w, "Maximize\n demand: %v eta\nSubject To\n", p.unit)
	writeLPBudget(w, p)
	writeLPCuts(w, p)
	writeLPAssignment(w, p)
	fmt.Fprintln(w, "Binary")
	for _, j := range p.sites {
		fmt.Fprintf(w, " x%d\n", j)
	}
	fmt.Fprintln(w, "End")
}

func writeLPBudget(w io.Writer, p *problem) {
	fmt.Fprintln(w, " budget:")
	for _, j := range p.sites {
		fmt.Fprintf(w, "  + x%d\n", j)
	}
	fmt.Fprintf(w, "  = %d\n", p.budget)
	for _, j := range p.pinned {
		fmt.Fprintf(w, " pin%d: x%d = 1\n", j, j)
	}
}

func writeLPCuts(w io.Writer, p *problem) {
	for k, y := range p.replies {
		fmt.Fprintf(w, " reply%d: eta\n", k)
		for i, j := range p.pairs() {
			if gain := p.gain(y, i, j); gain > 0 {
				fmt.Fprintf(w, "  - %v z%d_%d\n", gain, i, j)
			}
		}
		fmt.Fprintf(w, "  <= %v\n", p.constant(y))
	}
}

func writeLPAssignment(w io.Writer, p *problem) {
	for _, i := range p.customers() {
		fmt.Fprintf(w, " once%d:\n", i)
		for _, j := range p.sites {
			if p.isPair(i, j) {
				fmt.Fprintf(w, "  + z%d_%d\n", i, j)
			}
		}
		fmt.Fprintln(w, "  <= 1")
	}
	for i, j := range p.pairs() {
		fmt.Fprintf(w, " open%d_%d: z%d_%d - x%d <= 0\n", i, j, i, j, j)
	}
}
