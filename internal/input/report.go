package input

// Report says what was read. All of its text is safe for a terminal.
type Report struct {
	Warnings []string `json:"warnings"`
}

// Fact is one line of a report.
type Fact struct{ Label, Text string }

// Facts is the report, apart from its warnings, as lines to show.
func (r Report) Facts() []Fact { return nil }

// Choices says which columns were used, in one line for each table.
func (r Report) Choices() []string { return nil }
