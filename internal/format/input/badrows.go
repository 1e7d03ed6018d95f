package input

// A bad row stops the read at once, unless it may yet be skipped or fall outside the study area.

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"firstmover/internal/format/input/table"
)

// reject takes the fault of one row, or nil. It gives an error only where the read must stop.
func (p *places) reject(line int, fault error) error {
	switch {
	case fault == nil || p.faults[line] != nil:
		return nil
	case !p.defersFaults:
		return p.offerToSkip(fault)
	}
	p.faults[line] = fault
	return nil
}

func (p *places) offerToSkip(fault error) error {
	explained, ok := errors.AsType[*Error](fault)
	if !ok || p.faults == nil { // a benchmark layout is read whole or not at all
		return fault
	}
	return &Error{Where: explained.Where, Message: explained.Message + " (--skip-bad-rows skips such rows)"}
}

// keep drops the other places, with their rows.
func (p *places) keep(wanted func(k int) bool) {
	kept := slices.DeleteFunc(indexes(len(p.list)), func(k int) bool { return !wanted(k) })
	p.list = pick(p.list, kept)
	if p.sheet != nil {
		p.sheet.rows = pick(p.sheet.rows, kept)
	}
}

func pick[T any](from []T, indexes []int) []T {
	picked := make([]T, len(indexes))
	for k, index := range indexes {
		picked[k] = from[index]
	}
	return picked
}

func (p *places) isBad(k int) bool { return p.faults[p.list[k].line] != nil }

func (p *places) countGood() int { return len(slices.DeleteFunc(indexes(len(p.list)), p.isBad)) }

// settleFaults skips the bad rows that are left, or else stops at the first.
func (p *places) settleFaults(skip bool) error {
	var lines []int
	for k, q := range p.list {
		if p.isBad(k) {
			lines = append(lines, q.line)
		}
	}
	switch {
	case lines == nil:
		return nil
	case !skip:
		return p.offerToSkip(p.faults[lines[0]])
	case len(lines) == len(p.list):
		return p.faults[lines[0]]
	}
	p.keep(func(k int) bool { return !p.isBad(k) })
	p.tellOfSkipped(lines)
	return nil
}

func (p *places) tellOfSkipped(lines []int) {
	const explained, listed = 5, 50
	for _, line := range lines[:min(len(lines), explained)] {
		text := p.faults[line].Error()
		if fix := strings.LastIndex(text, "; "); fix >= 0 {
			text = text[:fix]
		}
		p.Warnings = append(p.Warnings, text+"; the row was skipped")
	}
	if len(lines) <= explained {
		return
	}
	rest := []string{p.LineName(lines[explained])}
	for _, line := range lines[explained+1 : max(min(len(lines), listed), explained+1)] {
		rest = append(rest, strconv.Itoa(line))
	}
	if len(lines) > listed {
		rest = append(rest, "…")
	}
	p.Warnf(table.Spot{}, "%s were skipped in all, the others in %s", counted(len(lines), "bad row"), strings.Join(rest, ", "))
}
