// Package raftrace records a run of Raft for Raftlab. Copy this file into your project; Raftlab's
// docs/traces.md says where its calls go. It is licensed under MIT OR Apache-2.0.
//
// It appends to the file that the environment variable RAFTRACE names, and without that does nothing.
// Each line is one write, so the processes of a cluster can share the file, and a crash loses nothing.
package raftrace

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

type line map[string]interface{}

// A route says between which two servers an end-point carries calls.
type route struct{ from, to int }

var (
	file  = open(os.Getenv("RAFTRACE"))
	calls int64

	mu      sync.Mutex // Guards the two maps, and keeps the lines in order.
	routes  = map[interface{}]route{}
	running = map[int]*Server{}
)

func open(path string) *os.File {
	if path == "" {
		return nil
	}
	opened, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
	if err != nil {
		log.Fatalf("raftrace: %v", err)
	}
	return opened
}

// write needs mu to be held.
func write(fields line) {
	if file == nil {
		return
	}
	fields["us"] = time.Now().UnixNano() / 1000
	text, err := json.Marshal(fields)
	if err == nil {
		_, err = file.Write(append(text, '\n'))
	}
	if err != nil {
		// A trace that lacks a line could put the blame in the wrong place.
		log.Fatalf("raftrace: %v", err)
	}
}

func record(fields line) {
	mu.Lock()
	defer mu.Unlock()
	write(fields)
}

// Test says that a new cluster begins. What is left of the old one is no longer recorded.
func Test(name string) {
	mu.Lock()
	defer mu.Unlock()
	routes = map[interface{}]route{}
	running = map[int]*Server{}
	write(line{"ev": "test", "name": name})
}

// A Server is one instance of a server, from its start to its crash.
type Server struct{ me int }

// Start says that server me starts or restarts. peers is its slice of end-points, one for each
// server, by which Call knows whom a request is from and to. It may be nil if you use Send.
func Start(me int, peers interface{}) *Server {
	mu.Lock()
	defer mu.Unlock()
	if ends := reflect.ValueOf(peers); file != nil && ends.Kind() == reflect.Slice {
		for to := 0; to < ends.Len(); to++ {
			routes[ends.Index(to).Interface()] = route{me, to}
		}
	}
	running[me] = &Server{me}
	write(line{"ev": "start", "node": me})
	return running[me]
}

// Crash says that a server is cut off. It takes its number, or a name that ends in that.
func Crash(server interface{}) {
	name := fmt.Sprint(server)
	number := name[len(strings.TrimRight(name, "0123456789")):]
	if me, err := strconv.Atoi(number); err == nil {
		mu.Lock()
		defer mu.Unlock()
		delete(running, me)
		write(line{"ev": "crash", "node": me})
	}
}

// Send says that a request is about to leave, and returns the id for the call's other three lines.
func Send(from, to int, rpc string, args interface{}) int64 {
	id := int64(os.Getpid())*1e9 + atomic.AddInt64(&calls, 1)
	record(line{"ev": "send", "id": id, "from": from, "to": to, "rpc": rpc, "body": args})
	return id
}

// Recv says that a handler is about to begin.
func Recv(id int64) { record(line{"ev": "recv", "id": id}) }

// Reply says that a handler has returned.
func Reply(id int64, reply interface{}) { record(line{"ev": "reply", "id": id, "body": reply}) }

// Return says that the caller has the reply, and is about to act on it.
func Return(id int64) { record(line{"ev": "return", "id": id}) }

// Call makes a call through an end-point, with its Send and Return. The id travels in the method's
// name, where Handle finds it. Calls through other end-points than Start's, such as a client's, are
// not recorded.
func Call(end interface{}, method string, args, reply interface{}, call func(string, interface{}, interface{}) bool) bool {
	mu.Lock()
	way, isKnown := routes[end]
	mu.Unlock()
	if !isKnown {
		return call(method, args, reply)
	}
	id := Send(way.from, way.to, method, args)
	ok := call(fmt.Sprintf("%s#%d", method, id), args, reply)
	if ok {
		Return(id)
	}
	return ok
}

// Handle is the other end of Call. It returns the method's own name, and a function to call with the
// handler's reply.
func Handle(method string) (string, func(reply interface{})) {
	mark := strings.LastIndex(method, "#")
	id, err := strconv.ParseInt(method[mark+1:], 10, 64)
	if mark < 0 || err != nil {
		return method, func(interface{}) {}
	}
	Recv(id)
	return method[:mark], func(reply interface{}) { Reply(id, reply) }
}

// A State is what messages cannot show. Its indexes count as prevLogIndex does.
type State struct {
	Term         int
	VotedFor     int // -1 for nobody.
	CommitIndex  int
	LastLogIndex int
	LastLogTerm  int
}

// State records the server's state. Call it with the server's lock held: after a restart has read
// the disk, and whenever the state is saved.
func (s *Server) State(state State) {
	s.report(line{
		"ev": "state", "term": state.Term, "votedFor": state.VotedFor, "commitIndex": state.CommitIndex,
		"lastLogIndex": state.LastLogIndex, "lastLogTerm": state.LastLogTerm,
	})
}

// Apply says that the server hands an entry to its state machine.
func (s *Server) Apply(index int, command interface{}) {
	s.report(line{"ev": "apply", "index": index, "command": command})
}

// ApplySnapshot says that it hands over a snapshot, which ends at this index.
func (s *Server) ApplySnapshot(index int) {
	s.report(line{"ev": "apply", "index": index, "snapshot": true})
}

// report drops what a killed instance says, which would be taken for its successor's word.
func (s *Server) report(fields line) {
	mu.Lock()
	defer mu.Unlock()
	if running[s.me] == s {
		fields["node"] = s.me
		write(fields)
	}
}
