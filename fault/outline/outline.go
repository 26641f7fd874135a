// Package outline describes the statements of a rewritten package, for those who explain its
// failures. It travels as text in [stress.Program.Outline], which costs the compiler nothing.
package outline

import (
	"encoding/json"
	"maps"
)

// Outline is the shape of a package.
type Outline struct {
	Functions  []Function  `json:",omitempty"`
	Statements []Statement `json:",omitempty"` // in the order of the source
	// Variables has the fields and the package variables.
	Variables map[Name]Variable `json:",omitempty"`
}

// Name is "x" for a variable, and ".x" for a field.
type Name string

// Place is a line of the source.
type Place struct {
	File string
	Line int
}

// Function is a declared function or method.
type Function struct {
	Place
	Name string
	// Copies names its receiver, if that is a struct passed by value. Loses says that the copy
	// is assigned to, or has a lock or an atomic variable in it.
	Copies string `json:",omitempty"`
	Loses  bool   `json:",omitempty"`
}

// Variable is a declaration.
type Variable struct {
	Place
	Global bool `json:",omitempty"`
	// Bits is the width of an integer type of fewer than 32, and Length that of an array.
	Bits   int   `json:",omitempty"`
	Length int64 `json:",omitempty"`
}

// Kind is the sort of a statement.
type Kind uint8

// The kinds of statement.
const (
	Simple Kind = iota
	If          // or a case
	Loop
	Return
	Go
	Defer
	// Field is one field of a struct literal.
	Field
)

// Statement is a simple statement, or the header of one that has a body.
type Statement struct {
	Place
	Kind Kind `json:",omitempty"`
	// Parent indexes Statements, and is -1 at the top of a function. Else says which branch of it this is in.
	Parent int
	Else   bool `json:",omitempty"`
	// Function indexes Functions, and Block the Blocks of the program.
	Function, Block int

	Sets []Name `json:",omitempty"`
	Uses []Name `json:",omitempty"`
	// Calls has the calls of functions and methods that have a name.
	Calls []Call `json:",omitempty"`
	// Numbers are its integer constants, and Bits the width of the narrowest type under 32 that it converts to.
	Numbers []int64 `json:",omitempty"`
	Bits    int     `json:",omitempty"`
}

// Call is a call in a statement.
type Call struct {
	Name string
	// Own says that the package declares the function.
	Own bool `json:",omitempty"`
	// On is the variable or field that it acts on.
	On Name `json:",omitempty"`
}

// String is the text that Parse reads.
func (o *Outline) String() string {
	text, _ := json.Marshal(o) // it holds nothing that cannot be marshalled
	return string(text)
}

// Parse returns the outline in text, or an empty one if there is none.
func Parse(text string) *Outline {
	var o Outline
	if json.Unmarshal([]byte(text), &o) != nil {
		return new(Outline)
	}
	return &o
}

// Add appends the outline of another package.
func (o *Outline) Add(other *Outline) {
	statements, functions := len(o.Statements), len(o.Functions)
	for _, s := range other.Statements {
		if s.Function += functions; s.Parent >= 0 {
			s.Parent += statements
		}
		o.Statements = append(o.Statements, s)
	}
	o.Functions = append(o.Functions, other.Functions...)
	if o.Variables == nil {
		o.Variables = map[Name]Variable{}
	}
	maps.Copy(o.Variables, other.Variables)
}
