package plaintext

import "testing"

func TestLine(t *testing.T) {
	for text, want := range map[string]string{
		"São Brás 東京 👩\u200d🔬":   "São Brás 東京 👩\u200d🔬",
		"\x1b[31mred\x1b[0m":     `\x1b[31mred\x1b[0m`,
		"\x1b]0;title\a":         `\x1b]0;title\x07`,
		"a\tb\r\nc\u2028d":       "a b  c d",
		"\u009b2J\x7f":           `\u009b2J\x7f`,
		"\x9b2J":                 `\x9b2J`,
		"abc\u202efed\u2066\x00": `abc\u202efed\u2066\x00`,
	} {
		if got := Line(text); got != want || Line(got) != got {
			t.Errorf("Line(%q) = %q, want %q, and the same again", text, got, want)
		}
	}
}

func TestCell(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+A1": "'+A1", "-2+3": "'-2+3", "@SUM(A1)": "'@SUM(A1)", "\t=1": "' =1", "a;=1": "a;'=1", "＝1": "'＝1",
		"": "", "-12.5": "-12.5", "Stoke-on-Trent": "Stoke-on-Trent", "a=b": "a=b",
	} {
		if got := Cell(text); got != want {
			t.Errorf("Cell(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestExcerpt(t *testing.T) {
	for text, want := range map[string]string{"": "", "東京都": "東京都", "東京都庁": "東京都…", "a\x1bbc": `a\x1bb…`} {
		if got := Excerpt(text, 3); got != want {
			t.Errorf("Excerpt(%q, 3) = %q, want %q", text, got, want)
		}
	}
}
