module workspace

go 1.26.0

require (
	github.com/synclab-kit/synclab v0.0.0
	golang.org/x/sys v0.50.0 // indirect
)

replace github.com/synclab-kit/synclab => ./.synclab
