package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// certified solves a sample with these flags, and returns the certificate's path and the result.
func certified(t *testing.T, sample string, flags ...string) (string, certifiedResult) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "solve.cert")
	return path, jsonOf[certifiedResult](t, append([]string{"solve", sample, "--certificate", path}, flags...)...)
}

type certifiedResult struct {
	Status           string
	Objective, Bound float64
	Leader           []string
}

func TestVerifyConfirmsAnOptimum(t *testing.T) {
	const sample = "sample:harbour-city"
	path, result := certified(t, sample)
	got := jsonOf[verdictJSON](t, "verify", sample, path)
	if got.Status != "optimal" || !slices.Equal(got.Leader, result.Leader) || got.Upper-got.Lower > got.Tolerance {
		t.Errorf("got %+v, want %+v confirmed", got, result)
	}
	wantNear(t, "the value", got.Value, result.Objective)
	wantTexts(t, outputOf(t, "verify", sample, path), "Verified optimal: the leader keeps 85,299", "the optimum is "+demandText(result.Objective))
}

func TestVerifyDoesNotCallAnIntervalOptimal(t *testing.T) {
	const sample = "sample:river-towns"
	path, result := certified(t, sample, "--method", "sf", "--textbook", "--threads", "1", "--gap", "20%")
	got := jsonOf[verdictJSON](t, "verify", sample, path)
	if result.Status != "gap_limit" || got.Status != "interval" || got.Upper > result.Bound+got.Tolerance {
		t.Errorf("got %+v, want the interval of %+v", got, result)
	}
	wantNear(t, "the lower bound", got.Lower, result.Objective)
	wantTexts(t, outputOf(t, "verify", sample, path), "not proven optimal", "No plan keeps more than", " to "+demandText(got.Upper))
}

func TestVerifyRejectsAProofOfAnotherProblem(t *testing.T) {
	const sample = "sample:hotelling"
	_, free := certified(t, sample, "-p", "2", "-r", "1")
	pinned, banned := free.Leader[0], free.Leader[1]
	path, _ := certified(t, sample, "-p", "2", "-r", "1", "--open", pinned, "--ban", banned)

	wantTexts(t, outputOf(t, "verify", sample, path), "Pinned: "+pinned, "Banned: "+banned)
	outputOf(t, "verify", sample, path, "-p", "2", "-r", "1", "--open", pinned, "--ban", banned)
	for reason, flags := range map[string][]string{
		"it is for p = 2, not 3": {"-p", "3"},
		"it is for r = 1, not 2": {"-r", "2"},
		"--open gives none":      {"-p", "2", "-r", "1"},
		"--ban gives none":       {"--open", pinned},
		"for another market":     {"--decay", "exp:0.123"},
	} {
		invoke(t, append([]string{"verify", sample, path}, flags...)...).wantFailure(t, exitFailure, reason)
	}
}

func TestVerifyExplainsARejectionInJSONToo(t *testing.T) {
	const sample = "sample:hotelling"
	path, _ := certified(t, sample)
	whole := textOf(t, path)
	got := invoke(t, "verify", sample, putFile(t, t.TempDir(), "short.cert", whole[:len(whole)-1]), "--json")
	got.wantFailure(t, exitFailure, "short.cert is rejected")
	if answer := decodeAs[rejectionJSON](t, got.stdout); answer.Status != "rejected" || !strings.Contains(answer.Reason, "cut short") {
		t.Errorf("got %+v", answer)
	}
}

func TestVerifyReadsStandardInput(t *testing.T) {
	const sample = "sample:hotelling"
	path, _ := certified(t, sample)
	var out strings.Builder
	run(t.Context(), []string{"verify", sample, "-"}, strings.NewReader(textOf(t, path)), &out, &out)
	wantTexts(t, out.String(), "Verified optimal")
}

func TestVerifyTellsBadInputFromARejection(t *testing.T) {
	const sample = "sample:hotelling"
	path, _ := certified(t, sample)
	for reason, args := range map[string][]string{
		"needs a CERTIFICATE":                   {sample},
		"cannot read the certificate gone.cert": {sample, "gone.cert"},
		"cannot read the certificate .":         {sample, "."},
		"not both":                              {"-", "-"},
		"no site has the id":                    {sample, path, "--ban", "nowhere"},
	} {
		invoke(t, append([]string{"verify"}, args...)...).wantFailure(t, exitBadInput, reason)
	}
}
