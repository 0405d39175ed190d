package work

import "testing"

func spendForever(m *Meter) {
	for {
		m.Spend(7)
	}
}

func TestInnerAllowanceEndsOnlyTheInnerFunction(t *testing.T) {
	var m Meter
	inner := true
	outer := m.Within(1000, func() { inner = m.Within(100, func() { spendForever(&m) }) })
	if inner || !outer || m.Used() != 105 {
		t.Errorf("inner %v, outer %v, used %d", inner, outer, m.Used())
	}
}

func TestOuterAllowanceEndsBoth(t *testing.T) {
	var m Meter
	finished := m.Within(100, func() {
		m.Within(1000, func() { spendForever(&m) })
		t.Error("the outer function went on")
	})
	if finished {
		t.Error("the outer function finished")
	}
}

func TestLimitPassesThroughAnAllowance(t *testing.T) {
	var m Meter
	m.Reset(100)
	defer func() {
		if _, stopped := recover().(Stop); !stopped {
			t.Error("the solve was not stopped")
		}
	}()
	m.Within(100, func() { spendForever(&m) })
}
