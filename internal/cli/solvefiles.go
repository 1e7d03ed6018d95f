package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"firstmover/engine"
	"firstmover/engine/market"
	"firstmover/internal/base/safefile"
	"firstmover/internal/format/export"
	"firstmover/internal/format/input"
	"firstmover/internal/format/recording"
)

// solveFiles are what a solve writes besides its printed result. Each appears whole or not at all.
type solveFiles struct {
	plan                planFiles
	master              masterFile
	certificate, record stream
	recorder            *recording.Writer
}

func (f *solveFiles) register(cmd *cobra.Command) {
	f.plan.register(cmd)
	cmd.Flags().StringVar(&f.certificate.path, "certificate", "", "write a proof to `FILE`, for 'firstmover verify'")
	cmd.Flags().StringVar(&f.record.path, "record", "", "write every event to `FILE`, for 'firstmover replay'")
	f.master.register(cmd)
}

// check finds a path that cannot be written before the solve has cost anything.
func (f *solveFiles) check(inputs []string) error {
	if err := f.plan.check(inputs); err != nil {
		return err
	}
	return checkOutputs(inputs, append([]string{string(f.master), f.certificate.path, f.record.path}, f.plan.paths...)...)
}

// checkOutputs checks the paths that are not empty against the inputs and one another.
func checkOutputs(inputs []string, paths ...string) error {
	paths = named(paths)
	for k, path := range paths {
		if err := safefile.Check(path, inputs...); err != nil {
			return err
		}
		for _, other := range paths[:k] {
			if safefile.Same(path, other) {
				return fmt.Errorf("two outputs would both be written to %s; give each its own file", path)
			}
		}
	}
	return nil
}

// attach opens the files that are written during the solve. If one fails later, it calls stop.
func (f *solveFiles) attach(m *market.Market, options *engine.Options, stop func()) (err error) {
	if f.record.path != "" {
		if err := f.record.open(stop); err != nil {
			return err
		}
		if f.recorder, err = recording.NewWriter(&f.record, m, *options); err != nil {
			return err
		}
		options.Listen = f.recorder.Record
	}
	if f.certificate.path != "" {
		options.Certificate = &f.certificate
		return f.certificate.open(stop)
	}
	return nil
}

// failure is the error that stopped the solve, if one did.
func (f *solveFiles) failure() error { return cmp.Or(f.certificate.err, f.record.err) }

// commit finishes every file that it can, and returns the first error.
func (f *solveFiles) commit(cmd *cobra.Command, loaded *input.Loaded, plan export.Plan) error {
	return cmp.Or(f.plan.save(cmd, loaded, plan), f.certificate.commit(), f.commitRecording())
}

func (f *solveFiles) commitRecording() error {
	if f.recorder == nil {
		return nil
	}
	if err := f.recorder.Flush(); err != nil {
		return err
	}
	return f.record.commit()
}

func (f *solveFiles) abort() {
	for _, file := range []*safefile.File{f.certificate.file, f.record.file} {
		if file != nil {
			file.Abort()
		}
	}
}

// named leaves out the empty paths, by which a script asks for no file.
func named(paths []string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == "" })
}

// warnOfOtherFormats is for a command that writes CSV whatever its file is called.
func warnOfOtherFormats(cmd *cobra.Command, paths ...string) {
	others := strings.Fields(".html .htm .pdf .svg .png .json .geojson .gpkg .shp .kml .xlsx .xls .ods .parquet .tsv .gz .zip")
	for _, path := range paths {
		if slices.Contains(others, strings.ToLower(filepath.Ext(path))) {
			fmt.Fprintf(cmd.ErrOrStderr(), "warning: %s will hold CSV, which is all that %s writes to a file; end its name in .csv\n", printable(path), cmd.Name())
		}
	}
}

// writeEach writes every file that it can, and returns the first error.
func writeEach(paths []string, write func(path string) error) (err error) {
	for _, path := range named(paths) {
		err = cmp.Or(err, write(path))
	}
	return err
}

// stream is a file that grows during a solve. Its first failure stops the
// solve, which would otherwise run on for a file that can never be whole.
type stream struct {
	path string
	file *safefile.File
	stop func()
	err  error
}

func (s *stream) open(stop func()) (err error) {
	s.stop = stop
	s.file, err = safefile.Create(s.path)
	return err
}

func (s *stream) Write(bytes []byte) (int, error) {
	count, err := s.file.Write(bytes)
	if err != nil {
		s.err = err
		s.stop()
	}
	return count, err
}

func (s *stream) commit() error {
	if s.file == nil {
		return nil
	}
	return s.file.Commit()
}
