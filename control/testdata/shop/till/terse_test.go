package till

import ("os"; "testing"; "github.com/synclab-kit/synclab/control"; "shop/ticker")

var (unused = os.Args; used = 1)

func TestPackageTicker(t *testing.T) {
	control.Run(t, func(control.T) { ticker.Wait(used) }, control.Schedules(50))
}
