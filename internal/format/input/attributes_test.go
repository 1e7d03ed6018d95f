package input

import (
	"reflect"
	"testing"
)

func TestEachPlaceKeepsItsOwnColumns(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "towns", "Towns\nid,x,y,note,note\n01,0,0,a,b\n02,1,1,c,\n")
	writeFile(t, "ours", "id,x,y,rent\nA,0,1,007\n")
	writeFile(t, "theirs", "y,x,id,street\n0,1,B,High\n")
	loaded, err := Load(t.Context(), Request{File: "towns", Sites: ListOf("ours", "theirs")})
	must(t, err)
	got := []Attributes{loaded.CustomerAttributes, loaded.SiteAttributes}
	want := []Attributes{
		{[]string{"id", "x", "y", "note", "note_"}, [][]string{{"01", "0", "0", "a", "b"}, {"02", "1", "1", "c", ""}}},
		{[]string{"id", "x", "y", "rent", "street"}, [][]string{{"A", "0", "1", "007", ""}, {"B", "1", "0", "", "High"}}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
