package matching

import "math"

// Blocks is the finest block upper triangular form of a pattern. Block 0 is the
// wide tail, 1 to Squares are square, and Squares+1 is the tall tail. A tail may be empty.
type Blocks struct {
	OfRow, OfCol []int
	Squares      int
}

// These follow every visit number, so that rows already placed never lower one.
const (
	wide = math.MaxInt32 - iota
	tall
	firstComponent // counts down
)

// Blocks returns the form, given a maximum matching.
func (g *Graph) Blocks(m *Matching) Blocks {
	state := make([]int32, g.rows())
	if m.Size < g.cols {
		for j := range g.transposed().reached(m.RowOf, m.ColOf) {
			if i := m.RowOf[j]; i != None {
				state[i] = wide
			}
		}
	}
	if m.Size < g.rows() {
		for i := range g.reached(m.ColOf, m.RowOf) {
			state[i] = tall
		}
	}
	b := Blocks{make([]int, g.rows()), make([]int, g.cols), g.components(m, state)}
	for i, s := range state {
		switch s {
		case wide:
		case tall:
			b.OfRow[i] = b.Squares + 1
		default: // the first component to be finished points at no other, so it comes last
			b.OfRow[i] = b.Squares - int(firstComponent-s)
		}
		if j := m.ColOf[i]; j != None {
			b.OfCol[j] = b.OfRow[i]
		}
	}
	return b
}

// reached yields the rows on alternating paths from unmatched ones.
func (g *Graph) reached(colOf, rowOf []int32) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		labels := make([]int32, g.rows())
		g.distances(colOf, rowOf, labels, nil)
		for i, label := range labels {
			if int(label) < g.rows() && !yield(i) {
				return
			}
		}
	}
}

// components is Tarjan's algorithm on the rows whose state is 0, where a row
// points at the partners of its columns. As in Pearce's version, one number
// serves as visit order, low link and component. It returns their count.
func (g *Graph) components(m *Matching, state []int32) (count int) {
	type frame struct{ row, edge, order int32 }
	var path []frame
	var open []int32
	for root := range int32(len(state)) {
		enter := func(i int32) {
			open = append(open, i)
			state[i] = int32(len(open))
			path = append(path, frame{i, g.starts[i], state[i]})
		}
		if state[root] == 0 {
			enter(root)
		}
	search:
		for len(path) > 0 {
			top := &path[len(path)-1]
			low := state[top.row]
			for edge, end := top.edge, g.starts[top.row+1]; edge < end; edge++ {
				next := m.RowOf[g.edges[edge]]
				if state[next] == 0 {
					top.edge, state[top.row] = edge, low // the edge is read again on return
					enter(next)
					continue search
				}
				low = min(low, state[next])
			}
			if state[top.row] = low; low == top.order {
				for _, i := range open[low-1:] {
					state[i] = firstComponent - int32(count)
				}
				open = open[:low-1]
				count++
			}
			path = path[:len(path)-1]
		}
	}
	return count
}
