package memory

import (
	"strings"
	"testing"
)

const petabyte = 1e15

func TestCheckGoesByTheTightestLimit(t *testing.T) {
	system := capacities
	t.Cleanup(func() { capacities = system })
	capacities = func() []room { return []room{{petabyte, "on this machine"}, {200e6, "under this cgroup's limit"}} }
	if err := CheckMarket(100, 100); err != nil {
		t.Errorf("a small market is refused: %v", err)
	}
	err := CheckMarket(10_000, 10_000)
	if err == nil || !strings.Contains(err.Error(), "MB is left under this cgroup's limit; use fewer") {
		t.Errorf("got %v, want a refusal that names the cgroup", err)
	}
}

func TestMeterStopsAtTheMachinesSize(t *testing.T) {
	var meter Meter
	if err := meter.Reach(8 << 20); err != nil {
		t.Errorf("8 MB is refused: %v", err)
	}
	if meter.Reach(petabyte) == nil {
		t.Error("a petabyte is accepted")
	}
}
