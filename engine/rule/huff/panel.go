package huff

import "firstmover/engine/internal/firm"

// panel is a sample of the customers, by their demand. It is enough for what only guides the search: the Hessian, and the choice of balls.
type panel struct {
	customers []int
	weight    []float64 // the part of the demand that each stands for
}

// newPanel takes every customer who has a panelSize-th of the demand, and one to stand for each such part of the rest.
func newPanel(f *firm.Firm) (p panel) {
	part, gathered := 1/float64(panelSize), 0.0
	for i, weight := range newView(f).weight {
		if weight < part && f.Customers() > panelSize {
			gathered += weight
			if gathered < part {
				continue
			}
			gathered -= part
			weight = part
		}
		p.customers, p.weight = append(p.customers, i), append(p.weight, weight)
	}
	return p
}

func (p panel) gather(values []float64) []float64 {
	gathered := make([]float64, len(p.customers))
	for k, i := range p.customers {
		gathered[k] = values[i]
	}
	return gathered
}

// panelView is the panel with its attraction to some sites.
type panelView struct {
	panel
	attraction [][]float64 // by site
}

func newPanelView(f *firm.Firm, sites []int) *panelView {
	p := &panelView{newPanel(f), make([][]float64, f.Sites())}
	for _, j := range sites {
		p.attraction[j] = p.gather(f.Attraction[j])
	}
	return p
}

// footing is the panel's part of one.
func (p *panelView) footing(whole *footing) *footing {
	part := &footing{attraction: p.attraction, floor: p.gather(whole.floor), ballOf: whole.ballOf}
	for _, ball := range whole.sure {
		part.sure = append(part.sure, sureBall{ball.sites, p.gather(ball.least)})
	}
	return part
}
