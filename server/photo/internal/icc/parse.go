package icc

import (
	"encoding/binary"
	"math"
	"slices"
)

const (
	headerLength = 128
	entryLength  = 12
	// A tag's content starts with its type and four zeros.
	typeLength = 8
)

func parse(profile []byte) (s *space, ok bool) {
	if len(profile) < headerLength+4 || string(profile[16:24]) != "RGB XYZ " || string(profile[36:40]) != "acsp" {
		return nil, false
	}
	s = new(space)
	for i, channel := range []string{"r", "g", "b"} {
		kind, content := findTag(profile, channel+"XYZ")
		curve := parseCurve(findTag(profile, channel+"TRC"))
		if kind != "XYZ " || len(content) < 12 || curve == nil {
			return nil, false
		}
		s.primaries[i] = vector(numbers(content[:12]))
		for level := range s.curves[i] {
			s.curves[i][level] = clamp(curve(float64(level) / 255))
		}
		if s.curves[i][255] <= s.curves[i][0] {
			return nil, false
		}
	}
	// Primaries that do not add up to white would tint the picture.
	for i, white := range s.primaries.mix(vector{1, 1, 1}) {
		if math.Abs(white-d50[i]) > 0.05 {
			return nil, false
		}
	}
	return s, true
}

func findTag(profile []byte, name string) (kind string, content []byte) {
	count, table := binary.BigEndian.Uint32(profile[headerLength:]), profile[headerLength+4:]
	for ; count > 0 && len(table) >= entryLength; count, table = count-1, table[entryLength:] {
		start, length := int64(binary.BigEndian.Uint32(table[4:])), int64(binary.BigEndian.Uint32(table[8:]))
		if string(table[:4]) == name && length >= typeLength && start+length <= int64(len(profile)) {
			return string(profile[start : start+4]), profile[start+typeLength : start+length]
		}
	}
	return "", nil
}

// parseCurve returns nil for a broken curve.
func parseCurve(kind string, content []byte) func(float64) float64 {
	switch {
	case len(content) < 4:
		return nil
	case kind == "curv":
		return sampledCurve(int64(binary.BigEndian.Uint32(content)), content[4:])
	case kind == "para":
		return parametricCurve(int(binary.BigEndian.Uint16(content)), content[4:])
	}
	return nil
}

func sampledCurve(count int64, samples []byte) func(float64) float64 {
	sample := func(i float64) float64 { return float64(binary.BigEndian.Uint16(samples[2*int(i):])) }
	switch {
	case 2*count > int64(len(samples)):
		return nil
	case count == 0:
		return func(x float64) float64 { return x }
	case count == 1:
		return func(x float64) float64 { return math.Pow(x, sample(0)/256) }
	}
	return func(x float64) float64 {
		at := x * float64(count-1)
		below, above := sample(math.Floor(at)), sample(math.Ceil(at))
		return (below + (above-below)*(at-math.Floor(at))) / math.MaxUint16
	}
}

// parametricCurve treats each of the five function types as a case of the last.
func parametricCurve(function int, parameters []byte) func(float64) float64 {
	counts := []int{1, 3, 4, 5, 7}
	if function >= len(counts) || len(parameters) < 4*counts[function] {
		return nil
	}
	p := [7]float64{1: 1}
	copy(p[:], numbers(parameters[:4*counts[function]]))
	g, a, b, c, d, e, f := p[0], p[1], p[2], p[3], p[4], p[5], p[6]
	if function == 2 {
		c, e = 0, c
	}
	return func(x float64) float64 {
		if x < d {
			return c*x + f
		}
		return math.Pow(max(a*x+b, 0), g) + e
	}
}

// numbers reads fixed-point numbers, each with 16 bits before and after the point.
func numbers(content []byte) (values []float64) {
	for field := range slices.Chunk(content, 4) {
		values = append(values, float64(int32(binary.BigEndian.Uint32(field)))/(1<<16))
	}
	return values
}
