package raftrace

import (
	"encoding/json"
	"io/ioutil"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

type end struct{ isCut bool }

type args struct{ Term, Command uint64 }

// call stands in for a lab's network.
func (e *end) call(method string, _, reply interface{}) bool {
	if e.isCut {
		return false
	}
	name, handled := Handle(method)
	*reply.(*string) = name
	handled(reply)
	return true
}

// recorded returns the text that run writes, and its kinds of line.
func recorded(t *testing.T, run func()) (string, string) {
	path := filepath.Join(t.TempDir(), "run.ndjson")
	file = open(path)
	defer func() { file.Close(); file = nil }()
	Test(t.Name())
	run()
	text, _ := ioutil.ReadFile(path)
	var kinds []string
	for _, row := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var fields struct{ Ev string }
		if err := json.Unmarshal([]byte(row), &fields); err != nil {
			t.Fatal(row, err)
		}
		kinds = append(kinds, fields.Ev)
	}
	return string(text), strings.Join(kinds, " ")
}

func expect(t *testing.T, got, wanted interface{}) {
	t.Helper()
	if got != wanted {
		t.Fatalf("got %v, wanted %v", got, wanted)
	}
}

func TestACallHasFourLinesALostOneHasOneAndAClientsNone(t *testing.T) {
	var reply string
	text, kinds := recorded(t, func() {
		ends := []*end{{}, {}, {isCut: true}}
		Start(0, ends)
		for _, it := range []*end{{}, ends[2], ends[1]} {
			expect(t, Call(it, "Raft.Vote", args{1, 1<<64 - 1}, &reply, it.call), !it.isCut)
		}
	})
	expect(t, kinds, "start send send recv reply return")
	expect(t, reply, "Raft.Vote")
	expect(t, strings.Contains(text, `"Command":18446744073709551615`), true)
	expect(t, strings.Contains(text, `"rpc":"Raft.Vote","to":1`), true)
}

func TestAKilledInstanceReportsNothing(t *testing.T) {
	text, kinds := recorded(t, func() {
		old := Start(12, nil)
		old.State(State{Term: 1})
		Crash("server-0-12")
		old.State(State{Term: 2})
		Start(12, nil).ApplySnapshot(4)
		old.Apply(1, "x")
	})
	expect(t, kinds, "start state crash start apply")
	expect(t, strings.Count(text, `"node":12`), 5)
}

func TestThreadsWriteWholeLinesWithIdsOfTheirOwn(t *testing.T) {
	var ids sync.Map
	_, kinds := recorded(t, func() {
		var threads sync.WaitGroup
		for i := 0; i < 200; i++ {
			threads.Add(1)
			go func() {
				defer threads.Done()
				if _, isTaken := ids.LoadOrStore(Send(0, 1, "Raft.Vote", args{}), true); isTaken {
					t.Error("an id is given twice")
				}
			}()
		}
		threads.Wait()
	})
	expect(t, strings.Count(kinds, "send"), 200)
}

func TestWithoutAFileCallsPassUnchanged(t *testing.T) {
	ends := []*end{{}}
	Start(0, ends).State(State{})
	isPlain := func(method string, _, _ interface{}) bool { return method == "Raft.Vote" }
	expect(t, Call(ends[0], "Raft.Vote", nil, nil, isPlain), true)
}
