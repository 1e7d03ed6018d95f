package cli

import (
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"firstmover/sample"
)

func samplesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:               "samples",
		Short:             "List the built-in markets",
		Long:              "List the built-in markets. In any command, sample:NAME stands for a FILE.",
		Args:              needs(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				return printJSON(cmd.OutOrStdout(), listSamples())
			}
			printSamples(cmd.OutOrStdout(), listSamples())
			return nil
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}

func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print one JSON object")
}

type sampleList struct {
	Samples []sampleEntry `json:"samples"`
}

type sampleEntry struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Customers   int    `json:"customers"`
	Sites       int    `json:"sites"`
	P           int    `json:"p"`
	R           int    `json:"r"`
	Decay       string `json:"decay"`
	Rule        string `json:"rule"`
}

func listSamples() sampleList {
	var list sampleList
	for _, s := range sample.All() {
		spec := s.Spec()
		list.Samples = append(list.Samples, sampleEntry{s.Name, s.Description, len(spec.Customers), len(spec.Sites), s.P, s.R, spec.Decay.String(), spec.Choice.String()})
	}
	return list
}

func printSamples(w io.Writer, list sampleList) {
	rows := [][]string{{"name", "customers", "sites", "p", "r", ""}}
	for _, s := range list.Samples {
		rows = append(rows, []string{s.Name, strconv.Itoa(s.Customers), strconv.Itoa(s.Sites), strconv.Itoa(s.P), strconv.Itoa(s.R), s.Description})
	}
	printTable(w, "lrrrrl", rows)
	fmt.Fprintf(w, "\nExplore one with 'firstmover %s%s'.\n", samplePrefix, sample.Default)
}
