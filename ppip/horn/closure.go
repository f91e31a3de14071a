package horn

// rules are implications, indexed for forward chaining.
type rules struct {
	lines    []Implication
	watchers [][]int32 // for each element, the lines that have it in their premise
}

// newRules keeps the lines, whose premises must be free of repeats.
func newRules(elements int, lines []Implication) rules {
	r := rules{lines, make([][]int32, elements)}
	for k, line := range lines {
		for _, e := range line.Premise {
			r.watchers[e] = append(r.watchers[e], int32(k))
		}
	}
	return r
}

// chainer holds one closed set, which can grow and shrink back. Either step
// costs only as much as the lines that mention the elements that come or go.
type chainer struct {
	rules
	missing []int32 // for each line, how much of its premise is not in trail[:counted]
	has     []bool
	trail   []int // the members, in the order in which they came
	counted int
	broken  int // an improper line whose premise is in the set, or -1
}

// start returns a chainer that holds the closure of the empty set, unless it is broken.
func (r rules) start() *chainer {
	c := &chainer{rules: r, missing: make([]int32, len(r.lines)), has: make([]bool, len(r.watchers)), broken: -1}
	for k, line := range r.lines {
		if c.missing[k] = int32(len(line.Premise)); c.missing[k] == 0 {
			c.fire(k)
		}
	}
	c.add()
	return c
}

func (c *chainer) fire(line int) {
	conclusion := c.lines[line].Conclusion
	if len(conclusion) == 0 {
		c.broken = line
	}
	c.enqueue(conclusion)
}

func (c *chainer) enqueue(elements []int) {
	for _, e := range elements {
		if !c.has[e] {
			c.has[e], c.trail = true, append(c.trail, e)
		}
	}
}

// add puts in the elements and all that follows. It reports whether the closure exists.
func (c *chainer) add(elements ...int) bool {
	c.enqueue(elements)
	for ; c.counted < len(c.trail) && c.broken < 0; c.counted++ {
		for _, k := range c.watchers[c.trail[c.counted]] {
			if c.missing[k]--; c.missing[k] == 0 {
				c.fire(int(k))
			}
		}
	}
	return c.broken < 0
}

// undo goes back to the closed set that had the given number of members.
func (c *chainer) undo(size int) {
	for _, e := range c.trail[size:c.counted] {
		for _, k := range c.watchers[e] {
			c.missing[k]++
		}
	}
	for _, e := range c.trail[size:] {
		c.has[e] = false
	}
	c.trail, c.counted, c.broken = c.trail[:size], size, -1
}

// try returns what add would put in, and leaves the set as it is. The result is valid until the next call.
func (c *chainer) try(elements ...int) (added []int, ok bool) {
	size := len(c.trail)
	ok = c.add(elements...)
	added = c.trail[size:]
	c.undo(size)
	return added, ok
}
