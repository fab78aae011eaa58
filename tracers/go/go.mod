module raftrace

go 1.15
