// Package project reads and writes the file that holds a market's files and flags.
// The format is public, and docs/maps.md describes it; the package is not.
package project

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
)

const (
	format   = "firstmover project"
	version  = 1
	maxBytes = 1 << 20
)

// Project is a command line, by its parts. Paths count from the file's own folder.
type Project struct {
	Market string
	Flags  map[string][]string // by name, without the dashes
}

type stored struct {
	Format  string            `json:"format"`
	Version int               `json:"version"`
	Market  string            `json:"market"`
	Flags   map[string]values `json:"flags"`
}

var signature = regexp.MustCompile(`^\x{feff}?\s*\{[\s\S]*"format"\s*:\s*"` + format + `"`)

// Is tells a project by its content. It does not touch a pipe, which can be read only once.
func Is(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > maxBytes {
		return false
	}
	text, err := os.ReadFile(path)
	return err == nil && signature.Match(text)
}

// Open reads a file of which Is is true.
func Open(path string) (Project, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return Project{}, err
	}
	return parse(bytes.TrimPrefix(text, []byte("\ufeff")))
}

func parse(text []byte) (Project, error) {
	var head struct{ Version int }
	err := json.Unmarshal(text, &head)
	if syntax, isSyntax := errors.AsType[*json.SyntaxError](err); isSyntax {
		line := 1 + bytes.Count(text[:min(syntax.Offset, int64(len(text)))], []byte("\n"))
		return Project{}, fmt.Errorf("line %d of the project is not valid JSON (%w); correct it", line, err)
	}
	switch {
	case head.Version > version:
		return Project{}, fmt.Errorf("the project has version %d, and this firstmover reads up to %d; use a later release", head.Version, version)
	case head.Version < 1:
		return Project{}, fmt.Errorf(`the project has no version; add "version": %d`, version)
	}
	var s stored
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&s); err != nil {
		return Project{}, fmt.Errorf(`the project cannot be read (%w); it holds "format", "version", "market" and "flags"`, err)
	}
	if s.Market == "" {
		return Project{}, errors.New(`the project names no market; add "market" with the customers' file`)
	}
	p := Project{s.Market, map[string][]string{}}
	for name, list := range s.Flags {
		p.Flags[name] = list
	}
	return p, nil
}

// Write lays the project out for editing by hand.
func (p Project) Write(w io.Writer) error {
	s := stored{format, version, p.Market, map[string]values{}}
	for name, list := range p.Flags {
		s.Flags[name] = list
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(s)
}

// values is one value or a list of them. A number or true may go without quotes.
type values []string

func (v values) MarshalJSON() ([]byte, error) {
	if len(v) == 1 {
		return json.Marshal(v[0])
	}
	return json.Marshal([]string(v))
}

func (v *values) UnmarshalJSON(text []byte) error {
	var items []json.RawMessage
	if json.Unmarshal(text, &items) != nil {
		items = []json.RawMessage{text}
	}
	for _, item := range items {
		if item[0] == '{' || item[0] == '[' {
			return errors.New("a flag takes a value, or a list of values")
		}
		var value string
		if json.Unmarshal(item, &value) != nil {
			value = string(item)
		}
		*v = append(*v, value)
	}
	return nil
}
