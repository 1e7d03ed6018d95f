package cli

// The manual's commands are tests. Those in a block fenced as sh or console are run, in the
// order of their page. Those in any other block are slow, or need the reader's own
// files, so they only have to parse.

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"firstmover/internal/testkit/testenv"
)

// shownCommand is a use of firstmover in a fenced block.
type shownCommand struct {
	args     []string
	redirect string // the file after >
	runnable bool
}

var (
	commandLine = regexp.MustCompile(`^\s*(?:\$ )?(?:\w+=\S* )*(?:firstmover|go run \.)( .*)?$`)
	shellWord   = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|[^\s"'])+`)
)

func commandsIn(page string) []shownCommand {
	var commands []shownCommand
	language := ""
	for line := range strings.SplitSeq(strings.NewReplacer("\\\n", " ", "\r", "").Replace(page), "\n") {
		if opened, isFence := strings.CutPrefix(strings.TrimSpace(line), "```"); isFence {
			language = opened
		}
		match := commandLine.FindStringSubmatch(line)
		isOutput := language == "console" && !strings.HasPrefix(strings.TrimSpace(line), "$ ")
		if match != nil && !isOutput && slices.Contains([]string{"sh", "console", "bash"}, language) {
			command := splitCommand(match[1])
			command.runnable = language != "bash"
			commands = append(commands, command)
		}
	}
	return commands
}

func splitCommand(line string) (command shownCommand) {
	words := shellWord.FindAllString(line, -1)
	for k, word := range words {
		if word == ">" && k+1 < len(words) {
			command.redirect = words[k+1]
		}
		if strings.ContainsAny(word[:1], "#|<>&") {
			break
		}
		command.args = append(command.args, strings.NewReplacer(`"`, "", "'", "").Replace(word))
	}
	return command
}

// parse is everything that happens before a command runs.
func (c shownCommand) parse() error {
	root := rootCommand()
	new(cpuProfile).register(root)
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	cmd, rest, err := root.Find(c.args)
	if err != nil {
		return err
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	err = cmd.Flags().ParseAll(rest, func(flag *pflag.Flag, value string) error {
		if strings.Contains(value, "$") { // the shell's to fill in
			return nil
		}
		return flag.Value.Set(value)
	})
	if help, _ := cmd.Flags().GetBool("help"); err != nil || help {
		return err
	}
	return cmd.ValidateArgs(cmd.Flags().Args())
}

// run reads paths as from the repository's root, and writes to the working directory.
func (c shownCommand) run(t *testing.T) {
	args := slices.Clone(c.args)
	for k, arg := range args {
		if arg == "instances" { // the manual's name for a clone of the authors' repository
			args[k] = testenv.Data(t)
		} else if info, err := os.Stat(filepath.Join(testenv.Root(), arg)); err == nil && info.Mode().IsRegular() && strings.Contains(arg, "/") {
			args[k] = filepath.Join(testenv.Root(), arg)
		}
	}
	if slices.Contains(args, "highs") && os.Getenv("FIRSTMOVER_HIGHS") == "" {
		testenv.Missing(t, "FIRSTMOVER_HIGHS to name the HiGHS library")
	}
	if output := outputOf(t, args...); c.redirect != "" {
		putFile(t, ".", c.redirect, output)
	}
}

func TestTheCommandsInTheManual(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	readme, _ := filepath.Glob(filepath.Join(testenv.Root(), "README.md"))
	found := 0
	for _, page := range append(readme, pages...) {
		commands := commandsIn(textOf(t, page))
		found += len(commands)
		t.Run(filepath.Base(page), func(t *testing.T) { checkPage(t, commands) })
	}
	if found == 0 {
		t.Error("found no command in the manual")
	}
}

func checkPage(t *testing.T, commands []shownCommand) {
	t.Chdir(t.TempDir())
	for _, command := range commands {
		if err := command.parse(); err != nil {
			t.Errorf("%q: %v", command.args, err)
		}
	}
	for _, command := range commands {
		if command.runnable && !testing.Short() {
			command.run(t)
		}
	}
}

func TestTheManualsCommandsAreFoundAndJudged(t *testing.T) {
	commands := commandsIn("firstmover outside\n```sh\ngo run . generate \\\n  -m '5' > a.csv # five\n```\n" +
		"```console\n$ firstmover solve a.csv --quick\nfirstmover version 1\n```\n```bash\nfirstmover solve | less\n```\n")
	if len(commands) != 3 || !slices.Equal(commands[0].args, []string{"generate", "-m", "5"}) || commands[0].redirect != "a.csv" {
		t.Fatalf("found %+v", commands)
	}
	if commands[0].parse() != nil || commands[1].parse() == nil || commands[2].parse() == nil || !commands[1].runnable || commands[2].runnable {
		t.Errorf("misjudged %+v", commands)
	}
}

func TestTheManualNamesEveryCommandAndFlag(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	manual := ""
	for _, page := range pages {
		manual += textOf(t, page)
	}
	root := rootCommand()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		wantTexts(t, textOf(t, filepath.Join(testenv.Root(), "docs", "commands.md")), cmd.CommandPath())
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !regexp.MustCompile(`--`+flag.Name+`[^-\w]`).MatchString(manual) {
				t.Errorf("no page of docs/ has %s's --%s", cmd.Name(), flag.Name)
			}
		})
	}
}

func TestTheExamplesInHelpParse(t *testing.T) {
	root := rootCommand()
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		for _, command := range commandsIn("```bash\n" + cmd.Example + "\n```") {
			if err := command.parse(); err != nil {
				t.Errorf("%q: %v", command.args, err)
			}
		}
	}
}
