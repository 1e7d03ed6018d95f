package sep

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"firstmover/engine/bnc"
	"firstmover/engine/internal/oracle"
	"firstmover/engine/internal/players"
)

func TestTheWorkingPoolStaysBoundedAndForgetsNoReply(t *testing.T) {
	leader, follower := players.Of(t, oracle.Case{Market: oracle.Plain(1, 50, 300), P: 3, R: 4})
	pool, dice := newPool(leader, follower), rand.New(rand.NewPCG(1, 2))
	plan := leader.AllAt(leader.AttractionOf([]int{0, 1, 2}))
	var added [][]int
	least := math.Inf(1)
	for range 3 * maxWorkingPool {
		r := pool.add(pool.plain(dice.Perm(300)), bnc.FromSwap)
		added, least = append(added, r.Sites), min(least, pool.value(plan, r).value)
		// To be the strongest counts as a use, so that reply is never the one to go.
		if got := pool.strongest(plan, 2, false)[0].value; got != least {
			t.Fatalf("after %d replies the strongest leaves %v, want %v", len(added), got, least)
		}
	}
	if len(pool.working) != maxWorkingPool || !slices.EqualFunc(pool.Sites(), added, slices.Equal) {
		t.Errorf("the working pool holds %d replies, and the pool lists %d of %d", len(pool.working), pool.Size(), len(added))
	}
	if again := pool.add(pool.plain(added[7]), bnc.FromSwap); again.ID != 7 || pool.Size() != len(added) {
		t.Errorf("a reply that comes back has the number %d, in a pool of %d", again.ID, pool.Size())
	}
}
