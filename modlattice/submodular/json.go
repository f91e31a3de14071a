package submodular

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/blocktri/blocktri/internal/jsonform"
	"github.com/blocktri/blocktri/internal/limit"
	"github.com/blocktri/blocktri/internal/textio"
	"github.com/blocktri/blocktri/modlattice"
)

// word is a string or a number, as it was written.
type word string

func (w *word) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, (*string)(w))
	}
	*w = word(text)
	return nil
}

type fileJSON struct {
	Lattice *struct {
		Elements []word   `json:"elements"`
		Covers   [][]word `json:"covers"`
	} `json:"lattice"`
	Variables *int       `json:"variables"`
	Terms     []termJSON `json:"terms"`
}

type termJSON struct {
	Scope   []int `json:"scope"`
	Default *word `json:"default"`
	Values  []struct {
		At   []word `json:"at"`
		Cost *word  `json:"cost"`
	} `json:"values"`
}

// ReadJSON reads the arguments of [New] from a file such as
//
//	{"lattice": {"elements": ["0", "a", "b"], "covers": [["0", "a"], ["0", "b"]]},
//	 "variables": 2,
//	 "terms": [{"scope": [0, 1], "default": "inf", "values": [{"at": ["0", "0"], "cost": 0.5}]}]}
//
// A cost is a number or a string for [ParseCost]. A term that lists every tuple needs no default.
func ReadJSON(ctx context.Context, r io.Reader) (modlattice.Product, []Term, error) {
	text, err := textio.ReadAll(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	var file fileJSON
	if err := jsonform.Unmarshal(text, &file); err != nil {
		return nil, nil, err
	}
	if err := checkKeys(text); err != nil {
		return nil, nil, err
	}
	switch {
	case file.Lattice == nil || file.Variables == nil || file.Terms == nil:
		return nil, nil, errors.New(`the file needs "lattice", "variables" and "terms"`)
	case *file.Variables < 0:
		return nil, nil, fmt.Errorf(`"variables" cannot be %d`, *file.Variables)
	}
	l, err := readLattice(file.Lattice.Elements, file.Lattice.Covers)
	if err != nil {
		return nil, nil, fmt.Errorf(`"lattice" cannot carry a submodular function: %w`, err)
	}
	if most := MaxColumns / l.Len(); *file.Variables > most {
		return nil, nil, limit.Errorf("there are %d variables, and the most with %d elements is %d", *file.Variables, l.Len(), most)
	}
	terms := make([]Term, len(file.Terms))
	for k, t := range file.Terms {
		if terms[k], err = t.read(l); err != nil {
			return nil, nil, fmt.Errorf("term %d: %w", k, err)
		}
	}
	return slices.Repeat(modlattice.Product{l}, *file.Variables), terms, nil
}

func readLattice(elements []word, covers [][]word) (*modlattice.Semilattice, error) {
	names, index := make([]string, len(elements)), map[word]int{}
	for x, name := range elements {
		names[x], index[name] = string(name), x
	}
	pairs := make([][2]int, len(covers))
	for k, cover := range covers {
		if len(cover) != 2 {
			return nil, fmt.Errorf("cover %d is not a pair [lower, upper]", k)
		}
		for side, name := range cover {
			var ok bool
			if pairs[k][side], ok = index[name]; !ok {
				return nil, fmt.Errorf(`cover %d has %.40q, which is not among the "elements"`, k, name)
			}
		}
	}
	l, err := modlattice.FromCovers(names, pairs)
	if err != nil {
		return nil, err
	}
	return l, l.CheckModular()
}

func (t termJSON) read(l *modlattice.Semilattice) (term Term, err error) {
	if t.Scope == nil {
		return Term{}, errors.New(`it has no "scope"`)
	}
	term = Term{Scope: t.Scope, Default: Inf(), Values: make([]Value, len(t.Values))}
	for n, v := range t.Values {
		if v.Cost == nil || len(v.At) != len(t.Scope) {
			return Term{}, fmt.Errorf(`value %d needs a "cost", and an "at" with one element for each of the %d places of the scope`, n, len(t.Scope))
		}
		if term.Values[n].Cost, err = ParseCost(string(*v.Cost)); err != nil {
			return Term{}, fmt.Errorf("value %d: %w", n, err)
		}
		for _, name := range v.At {
			x, ok := l.Index(string(name))
			if !ok {
				return Term{}, fmt.Errorf(`value %d is at %.40q, which is not among the "elements"`, n, name)
			}
			term.Values[n].At = append(term.Values[n].At, x)
		}
	}
	if t.Default != nil {
		term.Default, err = ParseCost(string(*t.Default))
		return term, err
	}
	listed := map[string]bool{}
	for _, v := range term.Values {
		listed[keyOf(v.At)] = true
	}
	if all := (&table{factors: slices.Repeat(modlattice.Product{l}, len(t.Scope))}); all.sizeUpTo(len(listed)+1) > len(listed) {
		return Term{}, errors.New(`it does not list every tuple, so it needs a "default"`)
	}
	return term, nil
}

var (
	// keysUnder has the keys of the objects found under each key.
	keysUnder = map[string][]string{
		"":        {"lattice", "variables", "terms"},
		"lattice": {"elements", "covers"},
		"terms":   {"scope", "default", "values"},
		"values":  {"at", "cost"},
	}
	depthUnder = map[string]int{"elements": 1, "covers": 2, "terms": 1, "scope": 1, "values": 1, "at": 1}
	remarks    = []string{"name", "comment", "note", "description"}
)

// checkKeys refuses what encoding/json would pass in silence: unknown and repeated keys, and null.
func checkKeys(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := checkValue(decoder, "", 0); err != nil {
		return fmt.Errorf("line %d: %w", 1+bytes.Count(text[:decoder.InputOffset()], []byte("\n")), err)
	}
	return nil
}

func checkValue(decoder *json.Decoder, key string, depth int) error {
	token, err := decoder.Token()
	switch {
	case err != nil:
		return err
	case token == nil:
		return errors.New("null stands where a value belongs")
	case token == json.Delim('[') && depth < depthUnder[key]:
		for err == nil && decoder.More() {
			err = checkValue(decoder, key, depth+1)
		}
	case token == json.Delim('{') && keysUnder[key] != nil:
		err = checkObject(decoder, keysUnder[key])
	case token == json.Delim('[') || token == json.Delim('{'):
		return fmt.Errorf("%q has a list or an object where a name or a number belongs", key)
	default:
		return nil
	}
	if err == nil {
		_, err = decoder.Token()
	}
	return err
}

func checkObject(decoder *json.Decoder, allowed []string) error {
	var seen []string
	for decoder.More() {
		token, err := decoder.Token()
		switch key, _ := token.(string); {
		case err != nil:
		case slices.Contains(remarks, key):
			err = decoder.Decode(new(json.RawMessage))
		case !slices.Contains(allowed, key):
			err = fmt.Errorf("the key %.40q is not one of %s", key, strings.Join(allowed, ", "))
		case slices.Contains(seen, key):
			err = fmt.Errorf("the key %q comes twice", key)
		default:
			seen, err = append(seen, key), checkValue(decoder, key, 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
