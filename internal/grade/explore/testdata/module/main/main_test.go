package main

import (
	"os"
	"testing"
)

var ready, racy bool

func init() {
	done := make(chan bool)
	go func() { racy = true; close(done) }() // want init: fail data-race: .*racy
	racy = true
	<-done
}

func TestMain(m *testing.M) {
	ready = true
	os.Exit(m.Run())
}

// want: pass $
func TestAfterTestMain(t *testing.T) {
	if !ready {
		t.Fail()
	}
}

// want: fail deadlock: test sleeps
func TestDeadlock(t *testing.T) { select {} }
