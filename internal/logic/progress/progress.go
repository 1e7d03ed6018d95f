// Package progress keeps a student's place in each lesson between runs.
// The file's format is public, and docs/teaching.md describes it; the package is not.
package progress

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"firstmover/internal/base/safefile"
	"firstmover/internal/logic/lesson"
)

const (
	signature = "firstmover progress"
	version   = 1
)

// Progress is the file's content.
type Progress struct {
	Format  string           `json:"format"`
	Version int              `json:"version"`
	Name    string           `json:"name,omitempty"` // as last handed in
	Lessons map[string]Place `json:"lessons"`        // by Lesson.Key
}

// Place is how far the student has come in one lesson.
type Place struct {
	Edition string                `json:"edition"`
	Done    bool                  `json:"done,omitempty"` // it has been taken to its end
	Page    int                   `json:"page"`           // from 0
	Answers map[int]lesson.Answer `json:"answers,omitempty"`
	Tries   map[int]int           `json:"tries,omitempty"`
}

// PlaceIn gives the place in a lesson. One whose text has changed starts again, but stays done.
func (p *Progress) PlaceIn(l *lesson.Lesson) Place {
	place := p.Lessons[l.Key]
	if place.Edition != l.Edition || place.Page < 0 || place.Page >= l.Pages() {
		return Place{Edition: l.Edition, Done: place.Done}
	}
	return place
}

// Path is that of the file in the user's state folder, or empty if the environment names no such folder.
func Path(environment []string) string { return pathOn(runtime.GOOS, environment) }

func pathOn(system string, environment []string) string {
	variables := map[string]string{}
	for _, entry := range environment {
		name, value, _ := strings.Cut(entry, "=")
		variables[strings.ToUpper(name)] = value // Windows keeps any case
	}
	base, below := variables["HOME"], ".local/state"
	switch {
	case filepath.IsAbs(variables["XDG_STATE_HOME"]):
		base, below = variables["XDG_STATE_HOME"], ""
	case system == "windows":
		base, below = variables["LOCALAPPDATA"], ""
	case system == "darwin":
		below = "Library/Application Support"
	}
	if base == "" {
		return ""
	}
	return filepath.Join(base, below, "firstmover", "progress.json")
}

// Load reads the file. No path, no file and an error all give an empty progress that is ready for use.
func Load(path string) (*Progress, error) {
	empty := &Progress{Format: signature, Version: version, Lessons: map[string]Place{}}
	text, err := os.ReadFile(path)
	if path == "" || errors.Is(err, fs.ErrNotExist) {
		return empty, nil
	}
	if err != nil {
		return empty, fmt.Errorf("%w; set XDG_STATE_HOME to a folder of your own", err)
	}
	var stored Progress
	err = json.Unmarshal(text, &stored)
	switch {
	case stored.Format == signature && stored.Version > version:
		return empty, fmt.Errorf("%s has format %d, and this firstmover reads up to %d; use a newer release", path, stored.Version, version)
	case err != nil || stored.Format != signature || stored.Version < 1:
		return empty, fmt.Errorf("%s is damaged; delete it to start afresh", path)
	case stored.Lessons == nil:
		stored.Lessons = empty.Lessons
	}
	return &stored, nil
}

// Update changes the file as it is now, so that two windows keep each other's lessons. It leaves alone a file that it cannot read.
func Update(path string, change func(*Progress)) error {
	stored, err := Load(path)
	if path == "" || err != nil {
		return err
	}
	change(stored)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return fmt.Errorf("%w; set XDG_STATE_HOME to a folder of your own", err)
	}
	return safefile.Write(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(stored)
	})
}
