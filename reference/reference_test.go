// Package reference_test runs the model answers natively: not rewritten, on real
// goroutines and the real futex, under goleak, and under -race when that is asked
// for. They share one test, because each Ginkgo binary takes a second to link. A
// file for each answer declares its suite.
package reference_test

import (
	"testing"

	"github.com/onsi/ginkgo/v2"
)

func TestReferencesNatively(t *testing.T) { ginkgo.RunSpecs(t, "references") }
