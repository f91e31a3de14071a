package horn

import "context"

// forest hangs each element under one that it implies by itself. The closure of
// a child then only has to be grown from its parent's, which in a deep order with
// many lines is far less work than starting afresh.
type forest struct {
	roots    []int
	children [][]int
}

// newForest places an element after those that it implies, and under the last of them, which is among the highest.
func newForest(r rules) forest {
	count := len(r.watchers)
	impliedBy, waiting := make([][]int, count), make([]int, count)
	for _, line := range r.lines {
		for _, f := range line.Conclusion {
			if len(line.Premise) == 1 && line.Premise[0] != f {
				impliedBy[f] = append(impliedBy[f], line.Premise[0])
				waiting[line.Premise[0]]++
			}
		}
	}
	var queue []int
	for e := range count {
		if waiting[e] == 0 {
			queue = append(queue, e)
		}
	}
	f, unplaced := forest{append([]int{}, queue...), make([][]int, count)}, 0
	for k := range count {
		if k == len(queue) { // all that are left wait for a cycle
			for waiting[unplaced] <= 0 {
				unplaced++
			}
			waiting[unplaced], queue, f.roots = 0, append(queue, unplaced), append(f.roots, unplaced)
		}
		parent := queue[k]
		for _, e := range impliedBy[parent] {
			if waiting[e]--; waiting[e] == 0 {
				queue, f.children[parent] = append(queue, e), append(f.children[parent], e)
			}
		}
	}
	return f
}

// walk calls visit for each element that is not dead, while c holds its closure.
// The first inherited members of c's trail are the closure of its parent.
func (f forest) walk(ctx context.Context, c *chainer, visit func(e, inherited int) error) error {
	type step struct{ element, inherited int }
	var stack []step
	push := func(elements []int) {
		for _, e := range elements {
			stack = append(stack, step{e, len(c.trail)})
		}
	}
	defer c.undo(len(c.trail))
	for push(f.roots); len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return err
		}
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if c.undo(next.inherited); c.add(next.element) {
			if err := visit(next.element, next.inherited); err != nil {
				return err
			}
			push(f.children[next.element])
		}
	}
	return nil
}
