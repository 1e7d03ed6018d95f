//go:build unix

// Picture runs firstmover in a terminal emulator, presses keys, and draws the screen as a PNG file.
//
//	go run ./scripts/picture -out tree.png -do 'wait:paused|>|wait:verified|2' -- ./firstmover --paused
//
// scripts/pictures.sh makes the pictures of the docs with it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"image/png"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"firstmover/internal/base/safefile"
	"firstmover/internal/testkit/termtest"
)

// settleTime is enough for the explorer to answer a key and draw.
const settleTime = 300 * time.Millisecond

func main() {
	var options termtest.Options
	flag.IntVar(&options.Width, "width", 120, "columns")
	flag.IntVar(&options.Height, "height", 36, "rows")
	flag.BoolVar(&options.Light, "light", false, "a light terminal")
	flag.Func("env", "add `NAME=VALUE` to the environment", func(entry string) error {
		options.Env = append(options.Env, entry)
		return nil
	})
	out := flag.String("out", "picture.png", "the file to write")
	script := flag.String("do", "", `steps between bars: keys to type (\r, \t, \x1b[A), wait:TEXT, gone:TEXT, or save:FILE for a picture on the way`)
	font := flag.String("font", "", "DejaVuSansMono.ttf, or another font with a -Bold file beside it")
	size := flag.Float64("size", 15, "the font's size in pixels")
	flag.Parse()

	painter, err := newPainter(*font, *size, options)
	if err == nil {
		err = run(options, painter, flag.Args(), append(strings.Split(*script, "|"), "save:"+*out))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "picture:", err)
		os.Exit(1)
	}
}

func run(options termtest.Options, painter *painter, command, steps []string) error {
	if len(command) == 0 {
		return errors.New("name the program to run, after the flags")
	}
	terminal, err := termtest.Open(options, command[0], command[1:]...)
	if err != nil {
		return err
	}
	defer terminal.Close()
	for _, step := range steps {
		if err := perform(terminal, painter, step); err != nil {
			return err
		}
	}
	return nil
}

func perform(terminal *termtest.Terminal, painter *painter, step string) error {
	time.Sleep(settleTime)
	if text, found := strings.CutPrefix(step, "wait:"); found {
		return terminal.AwaitText(text)
	}
	if text, found := strings.CutPrefix(step, "gone:"); found {
		return terminal.Await(fmt.Sprintf("%q to go", text), func() bool { return !strings.Contains(terminal.Text(), text) })
	}
	if path, found := strings.CutPrefix(step, "save:"); found {
		return safefile.Write(path, func(w io.Writer) error { return png.Encode(w, painter.paint(terminal.Cells())) })
	}
	keys, err := strconv.Unquote(`"` + step + `"`)
	if err != nil {
		return fmt.Errorf("cannot read the keys %s: %w", step, err)
	}
	_, err = io.WriteString(terminal, keys)
	return err
}
