package yamledit

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// maxDepth limits the nesting of what the API accepts. No section of a site file comes near it.
const maxDepth = 16

// MarshalJSON keeps the order of keys and the digits of numbers.
func (v Value) MarshalJSON() ([]byte, error) {
	return []byte(syntax{isJSON: true, asShown: true}.inline(v)), nil
}

// UnmarshalJSON reads a Value from JSON. Each string is literal, as with Text, so a ${NAME} in it is not
// expanded.
func (v *Value) UnmarshalJSON(data []byte) (err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	*v, err = decodeJSON(decoder, 0)
	return err
}

func decodeJSON(decoder *json.Decoder, depth int) (Value, error) {
	token, err := decoder.Token()
	switch token := token.(type) {
	case string:
		return Text(token), nil
	case json.Number:
		return Word(token.String()), nil
	case bool:
		return Bool(token), nil
	case json.Delim:
		if depth == maxDepth {
			return Value{}, fmt.Errorf("the value is nested more than %d deep", maxDepth)
		}
		return decodeCollection(decoder, token == '{', depth+1)
	}
	return Value{}, err
}

func decodeCollection(decoder *json.Decoder, isMap bool, depth int) (Value, error) {
	var values []Value
	for decoder.More() {
		value, err := decodeJSON(decoder, depth)
		if err != nil {
			return Value{}, err
		}
		values = append(values, value)
	}
	if _, err := decoder.Token(); err != nil || !isMap {
		return List(values...), err
	}

	var pairs []Pair
	given := map[string]bool{}
	for i := 0; i+1 < len(values); i += 2 {
		key := values[i].written
		if given[key] {
			return Value{}, errors.New("a key is given twice")
		}
		given[key] = true
		pairs = append(pairs, Pair{key, values[i+1]})
	}
	return Map(pairs...), nil
}
