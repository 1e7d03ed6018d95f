package input

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"firstmover/internal/format/input/table"
)

// Open loads what a user typed at a prompt: a sample, a file or a project,
// with any of the market's flags. Progress may be nil. Its errors are those of Load.
func Open(ctx context.Context, line string, progress Progress) (*Loaded, error) {
	request, err := ParseLine(line)
	if err != nil {
		return nil, err
	}
	return LoadWithProgress(ctx, request, progress)
}

// ParseLine reads a line such as: tracts.shp --sites "our sites.csv". A lone path needs no quotes.
func ParseLine(line string) (Request, error) {
	line = strings.TrimSpace(line)
	if _, err := os.Stat(expandHome(line)); err == nil {
		return Request{File: expandHome(line)}, nil
	}
	words, err := splitWords(line)
	if err != nil {
		return Request{}, err
	}
	var r Request
	flags := r.flagSet()
	err = flags.ParseAll(words, func(flag *pflag.Flag, value string) error {
		if earlier := flag.Value.String(); flag.Value.Type() == "string" && earlier != "" && earlier != value {
			return flagError("--%s takes one value, and already has %s; give it once", flag.Name, table.Quote(earlier))
		}
		return flag.Value.Set(value)
	})
	if _, explained := errors.AsType[*Error](err); explained {
		return r, err
	}
	switch {
	case err != nil:
		return r, flagError("%v; use the flags of a market, which 'firstmover check --help' lists", err)
	case flags.NArg() == 0:
		return r, flagError("no market is named; start with its FILE, or sample:NAME")
	case flags.NArg() > 1:
		return r, flagError("no file is named %s; check the path, and put quotes around one with spaces if flags follow", table.Quote(strings.Join(flags.Args(), " ")))
	}
	r.File = flags.Arg(0)
	if r.countStdin() > 0 {
		return r, flagError("standard input cannot be read from here; give the file by name")
	}
	return r.withPaths(expandHome), nil
}

// splitWords cuts at spaces outside quotes. A backslash is plain, as in the paths
// of Windows, and so is a quote inside a word, as in O'Fallon, unless it follows = or :.
func splitWords(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	var quote rune
	previous := ' '
	for _, c := range line + " " {
		switch {
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
			word.WriteRune(c)
		case (c == '"' || c == '\'') && (unicode.IsSpace(previous) || strings.ContainsRune("=:,", previous)):
			quote = c
		case !unicode.IsSpace(c):
			word.WriteRune(c)
		case !unicode.IsSpace(previous):
			words = append(words, word.String())
			word.Reset()
		}
		previous = c
	}
	if quote != 0 {
		return nil, flagError("a %c is not closed; add its pair", quote)
	}
	return words, nil
}

// expandHome does for "~/" what a shell would have done.
func expandHome(path string) string {
	rest, inHome := strings.CutPrefix(path, "~/")
	home, err := os.UserHomeDir()
	if !inHome || err != nil {
		return path
	}
	return filepath.Join(home, rest)
}
