package spec

import (
	"github.com/synclab-kit/synclab/spec/suite"
)

// FutexSemaphore is the suite for a counting semaphore whose waiters sleep on a futex.
func FutexSemaphore(factory func(n int) CountingSemaphore) {
	m := semaphoreModel(factory)
	m.Returned = expectNoFutexCall
	suite.Declare(m.Suite("futex semaphore", promises(semaphoreBasics, permits, keepsEveryV, wakesWaiters, suite.Sleeps, spurious, noFutexCall)...))
}
