package log

import (
	"io"
	"log"
	"os"

	"github.com/synclab-kit/synclab/stress"
)

var standard = stress.Local[Logger]{Reset: func(l *Logger) { *l = Logger{out: os.Stderr, flags: log.LstdFlags} }}

// Default returns the standard logger, which every schedule starts afresh.
func Default() *Logger { return standard.Get(stress.Current()) }

// Print calls the standard logger.
func Print(v ...any) { Default().Print(v...) }

// Printf calls the standard logger.
func Printf(format string, v ...any) { Default().Printf(format, v...) }

// Println calls the standard logger.
func Println(v ...any) { Default().Println(v...) }

// Fatal calls the standard logger.
func Fatal(v ...any) { Default().Fatal(v...) }

// Fatalf calls the standard logger.
func Fatalf(format string, v ...any) { Default().Fatalf(format, v...) }

// Fatalln calls the standard logger.
func Fatalln(v ...any) { Default().Fatalln(v...) }

// Panic calls the standard logger.
func Panic(v ...any) { Default().Panic(v...) }

// Panicf calls the standard logger.
func Panicf(format string, v ...any) { Default().Panicf(format, v...) }

// Panicln calls the standard logger.
func Panicln(v ...any) { Default().Panicln(v...) }

// Output calls the standard logger.
func Output(calldepth int, s string) error { return Default().Output(calldepth, s) }

// Flags calls the standard logger.
func Flags() int { return Default().Flags() }

// SetFlags calls the standard logger.
func SetFlags(flag int) { Default().SetFlags(flag) }

// Prefix calls the standard logger.
func Prefix() string { return Default().Prefix() }

// SetPrefix calls the standard logger.
func SetPrefix(prefix string) { Default().SetPrefix(prefix) }

// Writer calls the standard logger.
func Writer() io.Writer { return Default().Writer() }

// SetOutput calls the standard logger.
func SetOutput(w io.Writer) { Default().SetOutput(w) }
