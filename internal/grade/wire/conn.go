package wire

import (
	"encoding/json"
	"fmt"
	"os"
)

// Conn is the child's end of the protocol.
type Conn struct {
	Request Request
	events  *json.Encoder
}

// Accept reads the request for one of so many subjects, or exits.
func Accept(subjects int) *Conn {
	var c Conn
	if err := json.NewDecoder(os.Stdin).Decode(&c.Request); err != nil || c.Request.Subject < 0 || c.Request.Subject >= subjects {
		fmt.Fprintln(os.Stderr, "this program is run by the grader, which sends it a request")
		os.Exit(2)
	}
	c.events = json.NewEncoder(os.NewFile(c.Request.Pipe, "events"))
	return &c
}

// Send writes an event, or exits if the grader has gone.
func (c *Conn) Send(e Event) {
	e.Secret = c.Request.Secret
	if c.events.Encode(e) != nil {
		os.Exit(2)
	}
}
