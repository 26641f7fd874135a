// Package slog stands in for the plain logging functions of log/slog.
package slog

import "github.com/synclab-kit/synclab/fault/standin/log"

// Debug does nothing: it is below the default level.
func Debug(string, ...any) {}

// Info writes a line to the standard logger.
func Info(msg string, args ...any) { write("INFO", msg, args) }

// Warn writes a line to the standard logger.
func Warn(msg string, args ...any) { write("WARN", msg, args) }

// Error writes a line to the standard logger.
func Error(msg string, args ...any) { write("ERROR", msg, args) }

func write(level, msg string, args []any) {
	format, values := "%s %s", []any{level, msg}
	for len(args) > 0 {
		if _, isKey := args[0].(string); isKey && len(args) > 1 {
			format, values, args = format+" %s=%v", append(values, args[:2]...), args[2:]
		} else {
			format, values, args = format+" %v", append(values, args[0]), args[1:]
		}
	}
	log.Printf(format, values...)
}
